package org.fairgrid.app.internal.cli;

import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.fairgrid.agents.GameRuntime;
import org.fairgrid.analysis.Text;
import org.fairgrid.app.classroom.Server;
import org.fairgrid.scenarios.ScenarioFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "serve", description = "Starts the lab, the lessons and the class game, for a browser.")
public final class ServeCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "SCENARIO", description = "Your own YAML files, for the lab to offer.")
    List<String> scenarios = new ArrayList<>();

    @Option(
            names = "--host",
            paramLabel = "H",
            description = "The address to listen on; 0.0.0.0 lets other machines join. Default: ${DEFAULT-VALUE}.")
    String host = "127.0.0.1";

    @Option(names = "--port", paramLabel = "P", description = "0 takes any free port. Default: ${DEFAULT-VALUE}.")
    int port = 7070;

    @Option(names = "--name", paramLabel = "NAME", description = "A host name by which browsers may call the server.")
    List<String> names = new ArrayList<>();

    @Option(
            names = "--url",
            paramLabel = "URL",
            description = "Where students reach the server through a proxy of yours.")
    @Nullable
    URI url;

    @Option(names = "--rooms", paramLabel = "DIR", description = "Where rooms are saved. Default: ${DEFAULT-VALUE}.")
    Path rooms = Path.of("runs", "rooms");

    @Mixin
    RuntimeArguments runtime = new RuntimeArguments(GameRuntime.DIRECT);

    @Override
    public Integer call() throws InterruptedException {
        Server.Settings settings = settings();
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        try (Logs logs = new Logs(entry -> {}, err).onlyWarnings();
                Server server = new Server(settings, runtime.chosen, warning -> err.println(Text.printable(warning)))) {
            List<String> shared = server.sharedAddresses();
            out.println("Lab and lessons:  " + server.address());
            out.println("Open a room:      " + server.teachingLink());
            shared.forEach(address -> out.println("Students join at: " + address));
            if (shared.isEmpty() && settings.host().isLoopbackAddress()) {
                out.println("Only this machine can connect. For a class, add --host 0.0.0.0.");
            }
            server.roomLinks().forEach((code, link) -> out.println("Room " + code + ":      " + link));
            out.println("Rooms are saved in "
                    + Text.printable(rooms.toAbsolutePath().toString()) + ". Ctrl-C stops the server.");
            out.flush();
            // Every decision is on the disk already, so the process can end at any moment.
            new CountDownLatch(1).await();
        }
        return ExitCode.DONE;
    }

    Server.Settings settings() {
        if (port < 0 || port > 65_535) {
            throw new ParameterException(spec.commandLine(), "--port must be from 0 to 65535; found " + port);
        }
        InetAddress address;
        try {
            address = InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            throw new ParameterException(spec.commandLine(), "--host: there is no address for '" + host + "'", e);
        }
        List<String> allNames = new ArrayList<>(names);
        if (!host.matches("[\\d.]*|.*:.*")) {
            allNames.add(host);
        }
        URI proxy = url == null ? null : origin(url);
        if (proxy != null) {
            allNames.add(proxy.getHost());
        }
        List<ScenarioFile> files = scenarios.stream()
                .map(name -> ScenarioFile.load(name, List.of()))
                .toList();
        // A host name suggests a proxy, which lets others in even on loopback. So opening a room then takes the key.
        return new Server.Settings(address, port, allNames, proxy, rooms, files, proxy != null || !names.isEmpty());
    }

    /** The pages find each other from the root, so the proxy cannot put them under a path. */
    private URI origin(URI given) {
        if (given.getHost() == null || !given.toString().matches("https?://[^/?#@]+/?")) {
            throw new ParameterException(
                    spec.commandLine(),
                    "--url must be like https://NAME or https://NAME:PORT, without a path; found '" + given + "'");
        }
        return URI.create(given.getScheme() + "://" + given.getAuthority());
    }
}
