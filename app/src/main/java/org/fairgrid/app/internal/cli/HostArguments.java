package org.fairgrid.app.internal.cli;

import java.awt.AWTError;
import java.awt.GraphicsEnvironment;
import java.awt.HeadlessException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.fairgrid.agents.GameRuntime;
import org.fairgrid.agents.Host;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.ScenarioFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that open a run's JADE platform to other processes, or show it in the Sniffer. */
final class HostArguments {
    private static final Duration WAIT = Duration.ofMinutes(10);

    @Option(
            names = "--listen",
            paramLabel = "ADDRESS:PORT",
            arity = "0..1",
            fallbackValue = Addresses.LOOPBACK,
            converter = Addresses.OfHost.class,
            description = "Waits for followers to 'join' from other processes. Default: 127.0.0.1:1099.")
    @Nullable
    InetSocketAddress listen;

    @Option(
            names = "--remote",
            paramLabel = "NAME",
            split = ",",
            description = "The followers that will join. Default: all.")
    List<String> remote = new ArrayList<>();

    @Option(
            names = "--wait",
            paramLabel = "SECONDS",
            converter = Addresses.Seconds.class,
            description = "How long to wait for them. Default: 600.")
    @Nullable
    Duration patience;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            converter = Addresses.Seconds.class,
            description = Addresses.TIMEOUT_HELP)
    @Nullable
    Duration timeout;

    @Mixin
    KeyArguments key = new KeyArguments();

    @Option(
            names = "--sniff",
            description = "Shows the messages in JADE's Sniffer, and ends when its window is closed.")
    boolean sniff;

    /** Checks all that the run will need, and returns its host if it is to have one. */
    @Nullable
    Host check(ScenarioFile file, Extensions extensions, GameRuntime runtime, Consumer<String> say) {
        if (runtime != GameRuntime.JADE && (listen != null || sniff)) {
            throw InvalidInputException.ofOption(
                    listen != null ? "--listen" : "--sniff", "this needs JADE; leave out --runtime " + runtime);
        }
        if (sniff) {
            Display.require();
        }
        if (listen == null) {
            if (!remote.isEmpty() || patience != null || timeout != null || key.file != null) {
                throw InvalidInputException.ofOption(
                        "--remote, --wait, --timeout and --key-file", "these need --listen");
            }
            extensions.check(file.scenario());
            return null;
        }
        List<String> all =
                file.scenario().followers().stream().map(Follower::name).toList();
        Duration silence = Objects.requireNonNullElse(timeout, Addresses.TIMEOUT);
        return new Host(
                file,
                remote.isEmpty() ? all : remote,
                extensions,
                Addresses.station(Addresses.resolve(listen), silence, key, say));
    }

    Duration patience() {
        return Objects.requireNonNullElse(patience, WAIT);
    }

    /** A class of its own, so that a run without the Sniffer does not load AWT. */
    private static final class Display {
        static void require() {
            System.clearProperty("java.awt.headless");
            try {
                GraphicsEnvironment.getLocalGraphicsEnvironment().getDefaultScreenDevice();
            } catch (HeadlessException | AWTError | LinkageError e) {
                throw InvalidInputException.ofOption(
                        "--sniff",
                        "the Sniffer needs a display, and a Java that is not headless; check DISPLAY,"
                                + " or read messages.jsonl in the run's folder instead");
            }
        }
    }
}
