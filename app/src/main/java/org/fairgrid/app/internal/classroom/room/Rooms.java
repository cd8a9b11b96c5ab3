package org.fairgrid.app.internal.classroom.room;

import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.fairgrid.agents.GameRuntime;
import org.fairgrid.app.internal.classroom.http.Refusal;
import org.fairgrid.app.internal.classroom.http.Secrets;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.ScenarioFile;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Every room of a server, and the folder in which they are saved. */
public final class Rooms {
    public static final int MAX_ROOMS = 12;

    private static final Logger LOG = LoggerFactory.getLogger(Rooms.class);

    private final Path folder;
    private final ScenarioFile builtInTown;
    private final GameRuntime runtime;
    private final LongSupplier nanos;
    private final LongSupplier seeds;
    private final FileChannel lock;
    private final Map<String, Room> byCode = new ConcurrentHashMap<>();
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
    private final Future<?> ticking;

    /** Resumes the rooms in the folder. A file that cannot be read is reported, and left as it is. */
    public Rooms(
            Path folder,
            ScenarioFile builtInTown,
            GameRuntime runtime,
            LongSupplier nanos,
            LongSupplier seeds,
            Consumer<String> warnings) {
        this.folder = folder;
        this.builtInTown = builtInTown;
        this.runtime = runtime;
        this.nanos = nanos;
        this.seeds = seeds;
        List<Path> files;
        try {
            lock = claim(folder);
            try (Stream<Path> all = Files.list(folder)) {
                files = all.filter(file -> file.toString().endsWith(Journal.SUFFIX))
                        .sorted()
                        .toList();
            }
        } catch (IOException e) {
            throw InvalidInputException.ofOption(
                    folder.toString(), "cannot keep rooms here (" + e + "); name another folder with --rooms");
        }
        for (Path file : files) {
            try {
                resume(file);
            } catch (IOException | InvalidInputException e) {
                warnings.accept("The room in " + file + " is not resumed, and is left as it is. " + e.getMessage());
            }
        }
        ticking = clock.scheduleWithFixedDelay(this::tick, 0, 200, TimeUnit.MILLISECONDS);
    }

    private static FileChannel claim(Path folder) throws IOException {
        Files.createDirectories(folder);
        FileChannel channel =
                FileChannel.open(folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            if (channel.tryLock() != null) {
                return channel;
            }
        } catch (OverlappingFileLockException expected) {
            // The other server is in this process.
        }
        channel.close();
        throw InvalidInputException.ofOption(
                folder.toString(), "another server keeps its rooms here; name another with --rooms");
    }

    private void resume(Path file) throws IOException {
        Saved saved = new Saved();
        Journal journal = Journal.open(file, saved);
        Event.Opened opened = Objects.requireNonNull(saved.opened);
        Town town = new Town(opened, runtime);
        if (town.scenario().followers().size() != opened.setup().seats()
                || town.scenario().horizon().periods() != Town.PERIODS.size()) {
            throw new IOException(
                    "Its scenario needs a follower for each seat, and " + Town.PERIODS.size() + " periods.");
        }
        Room room = new Room(opened, town, Objects.requireNonNull(saved.ledger), journal, nanos);
        if (byCode.putIfAbsent(opened.code(), room) != null) {
            throw new IOException("Another file holds the room " + opened.code() + ".");
        }
    }

    private static final class Saved implements Consumer<Event> {
        private Event.@Nullable Opened opened;
        private @Nullable Ledger ledger;

        @Override
        public void accept(Event event) {
            if (ledger != null) {
                ledger.check(event);
                ledger.add(event);
            } else if (event instanceof Event.Opened first) {
                opened = first;
                ledger = new Ledger(first.setup());
            }
        }
    }

    synchronized Room open(RoomSetup setup) throws IOException {
        if (byCode.size() >= MAX_ROOMS) {
            throw new Refusal(
                    HttpStatus.TOO_MANY_REQUESTS,
                    "This server has its " + MAX_ROOMS
                            + " rooms. Delete one, or keep them all and start it with another --rooms folder.");
        }
        String code = Stream.generate(Secrets::code)
                .filter(drawn -> !byCode.containsKey(drawn))
                .findFirst()
                .orElseThrow();
        Event.Opened opened = new Event.Opened(
                Event.FORMAT, code, Secrets.token(), setup, Town.draw(builtInTown, setup, seeds.getAsLong()));
        Town town = new Town(opened, runtime);
        Journal journal = Journal.create(folder.resolve(code + Journal.SUFFIX), opened);
        Room room = new Room(opened, town, new Ledger(setup), journal, nanos);
        byCode.put(code, room);
        return room;
    }

    Optional<Room> withCode(String code) {
        return Optional.ofNullable(byCode.get(code));
    }

    public List<Room> all() {
        return List.copyOf(byCode.values());
    }

    void delete(Room room) throws IOException {
        room.delete();
        byCode.remove(room.code());
    }

    private void tick() {
        for (Room room : all()) {
            try {
                room.tick();
            } catch (RuntimeException e) {
                LOG.error("The timer of room {} failed.", room.code(), e);
            }
        }
    }

    public void close() {
        ticking.cancel(false);
        clock.shutdown();
        all().forEach(Room::shut);
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
