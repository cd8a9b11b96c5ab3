package org.fairgrid.app.classroom;

import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.javalin.util.JavalinException;
import java.io.Closeable;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.fairgrid.agents.GameRuntime;
import org.fairgrid.app.internal.classroom.http.Assets;
import org.fairgrid.app.internal.classroom.http.Refusal;
import org.fairgrid.app.internal.classroom.http.Requests;
import org.fairgrid.app.internal.classroom.http.Secrets;
import org.fairgrid.app.internal.classroom.lab.LabApi;
import org.fairgrid.app.internal.classroom.lab.LabScenarios;
import org.fairgrid.app.internal.classroom.room.RoomApi;
import org.fairgrid.app.internal.classroom.room.Rooms;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.ScenarioFile;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The running web application. docs/classroom.md describes its pages and guards. */
public final class Server implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(Server.class);

    /**
     * How to serve.
     *
     * @param port 0 for any that is free
     * @param hostNames by which browsers may call the server, beside localhost and its addresses
     * @param proxy at which others reach the server, without a path; null if they come straight to it
     * @param scenarios the user's own, which the lab offers first
     * @param keyed whether opening a room takes a key; always so beyond loopback
     */
    public record Settings(
            InetAddress host,
            int port,
            List<String> hostNames,
            @Nullable URI proxy,
            Path roomFolder,
            List<ScenarioFile> scenarios,
            boolean keyed) {}

    private final Settings settings;
    private final @Nullable String key;
    private final Rooms rooms;
    private final Semaphore runPlaces = new Semaphore(LabApi.MAX_RUNS);
    private final Javalin web;

    /**
     * Resumes the saved rooms and starts to listen.
     *
     * @param warnings hears of saved rooms that cannot be resumed
     * @throws InvalidInputException if the port or the folder cannot be used, or a scenario runs a user's code
     */
    public Server(Settings settings, Consumer<String> warnings) {
        this(settings, GameRuntime.DIRECT, warnings);
    }

    /**
     * The same, with the runtime for the lab's games and for those that a debrief compares with. A class's own game needs
     * none: its room advances it as the students decide.
     */
    public Server(Settings settings, GameRuntime runtime, Consumer<String> warnings) {
        this(settings, runtime, Secrets::seed, warnings);
    }

    /** Each room draws its seats' private costs from the next of the seeds. */
    Server(Settings settings, GameRuntime runtime, LongSupplier seeds, Consumer<String> warnings) {
        this.settings = settings;
        key = settings.keyed() || !settings.host().isLoopbackAddress() ? Secrets.token() : null;
        LabScenarios labScenarios = new LabScenarios(settings.scenarios());
        rooms = new Rooms(settings.roomFolder(), labScenarios.town(), runtime, System::nanoTime, seeds, warnings);
        web = Javalin.create(config -> configure(config, new LabApi(labScenarios, runtime, runPlaces)));
        try {
            web.start(settings.host().getHostAddress(), settings.port());
        } catch (JavalinException e) {
            close();
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            throw InvalidInputException.ofOption(
                    settings.host().getHostAddress() + ":" + settings.port(),
                    "cannot listen here (" + cause.getMessage() + "); choose another --port or --host");
        }
    }

    private void configure(JavalinConfig config, LabApi lab) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        config.http.compressionStrategy = CompressionStrategy.NONE;
        RoutesConfig routes = config.routes;
        routes.before(new Requests(settings.hostNames())::check);
        Assets.route(routes);
        lab.route(routes);
        new RoomApi(rooms, key, this::sharedAddresses).route(routes);
        routes.exception(Refusal.class, (e, request) -> refuse(request, e.status(), e.getMessage()));
        routes.exception(
                InvalidInputException.class, (e, request) -> refuse(request, HttpStatus.BAD_REQUEST, e.getMessage()));
        routes.exception(Exception.class, (e, request) -> {
            LOG.error("{} failed.", request.path(), e);
            refuse(request, HttpStatus.INTERNAL_SERVER_ERROR, "The server failed; its terminal says why.");
        });
    }

    private static void refuse(Context request, HttpStatus status, @Nullable String reason) {
        Requests.answer(request.status(status), Map.of("error", String.valueOf(reason)));
    }

    /** Holds a permit for each further run that the lab may play at the same time. */
    Semaphore runPlaces() {
        return runPlaces;
    }

    /** Where a browser on this machine finds the server. */
    public String address() {
        return url(settings.host().isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : settings.host());
    }

    /** Where other machines may find it; none while it listens on loopback alone, with no proxy. */
    public List<String> sharedAddresses() {
        if (settings.proxy() != null) {
            return List.of(settings.proxy().toString());
        }
        if (settings.host().isLoopbackAddress()) {
            return List.of();
        }
        Stream<InetAddress> addresses = settings.host().isAnyLocalAddress() ? interfaces() : Stream.of(settings.host());
        return Stream.concat(settings.hostNames().stream().map(this::url), addresses.map(this::url))
                .toList();
    }

    /** The page on which to open a room, with the key if one is needed. */
    public String teachingLink() {
        return address() + "/teach" + (key == null ? "" : "#key=" + key);
    }

    /** The instructor's link of each room, by its code. */
    public Map<String, String> roomLinks() {
        Map<String, String> links = new TreeMap<>();
        rooms.all().forEach(room -> links.put(room.code(), address() + "/teach#room=" + room.token()));
        return links;
    }

    private static Stream<InetAddress> interfaces() {
        try {
            return NetworkInterface.networkInterfaces()
                    .flatMap(NetworkInterface::inetAddresses)
                    .filter(address -> address instanceof Inet4Address
                            && !address.isLoopbackAddress()
                            && !address.isLinkLocalAddress());
        } catch (SocketException e) {
            LOG.warn("Cannot list this machine's addresses.", e);
            return Stream.of();
        }
    }

    private String url(InetAddress address) {
        return url(address instanceof Inet4Address ? address.getHostAddress() : "[" + address.getHostAddress() + "]");
    }

    private String url(String host) {
        return "http://" + host + ":" + web.port();
    }

    @Override
    public void close() {
        web.stop();
        rooms.close();
    }
}
