package org.fairgrid.app.internal.cli;

import java.io.PrintWriter;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.fairgrid.agents.Guest;
import org.fairgrid.agents.behaviour.Extensions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "join", description = "Plays followers in a game that 'run --listen' hosts in another process.")
public final class JoinCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(
            paramLabel = "ADDRESS:PORT",
            arity = "0..1",
            converter = Addresses.OfHost.class,
            description = "Where the host listens. Default: 127.0.0.1:1099.")
    InetSocketAddress host = InetSocketAddress.createUnresolved(Addresses.LOOPBACK, Addresses.HOST_PORT);

    @Option(names = "--as", paramLabel = "NAME", split = ",", required = true, description = "The followers to play.")
    List<String> followers = new ArrayList<>();

    @Option(
            names = "--listen",
            paramLabel = "ADDRESS:PORT",
            converter = Addresses.OfGuest.class,
            description = "Where the host calls this process back. Default: a free port of 127.0.0.1.")
    InetSocketAddress own = InetSocketAddress.createUnresolved(Addresses.LOOPBACK, 0);

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            converter = Addresses.Seconds.class,
            description = Addresses.TIMEOUT_HELP)
    Duration timeout = Addresses.TIMEOUT;

    @Mixin
    KeyArguments key = new KeyArguments();

    @Mixin
    ExtensionArguments extensions = new ExtensionArguments();

    @Option(
            names = {"-v", "--verbose"},
            description = "Shows JADE's log on standard error.")
    boolean verbose;

    @Override
    public Integer call() throws InterruptedException {
        // Without a plug-in, the host cannot even choose among the behaviours on this process's class path.
        Extensions allowed = extensions.plugins.isEmpty()
                ? extensions.load().withClasses(ClassLoader.getPlatformClassLoader())
                : extensions.load();
        PrintWriter out = spec.commandLine().getOut();
        JadeNoise.divert();
        try (Logs logs = new Logs(entry -> {}, verbose ? spec.commandLine().getErr() : null)) {
            Guest.play(
                    Addresses.resolve(host),
                    followers.stream().distinct().toList(),
                    allowed,
                    Addresses.station(Addresses.resolve(own), timeout, key, out::println));
        }
        return ExitCode.DONE;
    }
}
