package org.fairgrid.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fairgrid.agents.Guest;
import org.fairgrid.agents.Station;
import org.fairgrid.agents.behaviour.Behaviour;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.app.internal.cli.Addresses;
import org.fairgrid.app.internal.cli.KeyArguments;
import org.fairgrid.scenarios.InvalidInputException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Games among real processes, all on the loopback address. */
class DistributedTest {
    private static final String TOWNS = """
            periods: 2
            network: {case: ieee33}
            leader:
              generators: [{name: diesel, bus: 1, maxMw: 9, cost: {b: 60}, emission: 0.8}]
            followers:
              - {name: north, buses: [2], baseLoadMw: [1, 2], curtailShare: 0.1, comfort: {value: 200}}
              - {name: south, buses: [3], baseLoadMw: [0.5, 0.3], curtailShare: 0.2, comfort: {value: 150}}
              - {name: Zürich, buses: [19], baseLoadMw: [0.2, 0.4], curtailShare: 0.2, comfort: {value: 120}}
            market: {tariff: 80, carbon: {prices: [40]}}
            """;
    /** A game that goes on until something stops it. */
    private static final String ENDLESS = "--set=game.days=10000";

    private final List<Jvm> started = new ArrayList<>();
    private final StringWriter said = new StringWriter();

    @TempDir
    Path folder;

    @BeforeEach
    void writeScenario() throws IOException {
        Files.writeString(folder.resolve("towns.yaml"), TOWNS.replace("Zürich", "east"));
    }

    @AfterEach
    void endProcesses() throws InterruptedException {
        for (Jvm jvm : started) {
            jvm.kill();
        }
    }

    private static List<String> words(List<String> first, String... rest) {
        return Stream.concat(first.stream(), Stream.of(rest)).toList();
    }

    private Jvm start(List<String> options, Class<?> main, List<String> args) throws IOException {
        Jvm jvm = new Jvm(folder, options, main, args);
        started.add(jvm);
        return jvm;
    }

    private Jvm host(String... options) throws IOException {
        return start(List.of(), Main.class, words(List.of("run", "towns.yaml", "--out=apart", "--listen=0"), options));
    }

    private static String address(Jvm host) throws IOException, InterruptedException {
        return host.await("Listening on (\\S+) for");
    }

    private Jvm join(Jvm host, String... options) throws IOException, InterruptedException {
        return start(List.of(), Main.class, words(List.of("join", address(host)), options));
    }

    private int here(List<String> args) {
        PrintWriter out = new PrintWriter(said, true);
        return Main.execute(Main.commandLine().setOut(out).setErr(out), args.toArray(String[]::new));
    }

    private int runHere(String... options) {
        return here(words(
                List.of("run", folder.resolve("towns.yaml").toString(), "--out=" + folder.resolve("together")),
                options));
    }

    private void assertSameAsInOneJvm(int exitCode, String... options) {
        assertThat(runHere(options)).as(said.toString()).isEqualTo(exitCode);
        for (String file : List.of("result.json", "messages.jsonl")) {
            assertThat(folder.resolve("apart/" + file)).hasSameBinaryContentAs(folder.resolve("together/" + file));
        }
    }

    @Test
    void threeProcessesGiveTheBytesOfOneWithLossChanceAndLearning() throws Exception {
        Files.writeString(
                folder.resolve("towns.yaml"),
                TOWNS + "game: {days: 2}\ncommunication: {delayMs: 20, loss: 0.2, deadlineMs: 500}\n");
        String[] options = {
            "--set=followers.north.behaviour=q-learning", "--set=followers.south.behaviour=price-anticipating"
        };
        Jvm host = host(words(List.of("--remote=north,south"), options).toArray(String[]::new));
        Jvm north = join(host, "--as=north");
        Jvm south = join(host, "--as=south");
        host.ends(0, "north joined", "south joined");
        north.ends(0, "Playing again, on a perfect network", "The game is over");
        south.ends(0, "The game is over");
        assertSameAsInOneJvm(0, options);
        assertThat(folder.resolve("apart/run.log")).content().doesNotContain("WARN", "ERROR");
    }

    @Test
    void onlyThoseWithTheKeyPlayAndNeitherLocalesNorWhatIsWithheldChangeAByte() throws Exception {
        String key = "a key for this test alone";
        Files.writeString(folder.resolve("key"), key + "\r\n");
        Files.writeString(folder.resolve("other"), key + "!");
        // North's requests are repeated only because of a link that its guest is not told of.
        Files.writeString(folder.resolve("towns.yaml"), TOWNS + """
                population: [{share: 0.67, behaviour: cartel}]
                communication: {duplicate: 0.5, delayMs: 20, links: {south: {loss: 0.1}}}
                """);
        Jvm host = start(
                List.of("-Duser.language=tr", "-Dfile.encoding=ISO-8859-9"),
                Main.class,
                List.of("run", "towns.yaml", "--out=apart", "--listen=0", "--remote=north,south", "--key-file=key"));
        join(host, "--as=north").ends(2, "the one that calls has none", "--key-file");
        join(host, "--as=north", "--key-file=other").ends(2, "different keys");
        Jvm north = new Jvm(
                folder,
                Map.of("FAIRGRID_KEY", key),
                List.of("-Duser.language=ar", "-Duser.country=EG"),
                Main.class,
                List.of("join", address(host), "--as=north"));
        started.add(north);
        join(host, "--as=south", "--key-file=key").ends(0, "The game is over");
        north.ends(0, "The game is over");
        host.ends(0, "Report");
        assertSameAsInOneJvm(0);
        assertThat(folder.resolve("apart/report.html")).hasSameBinaryContentAs(folder.resolve("together/report.html"));
        assertThat(folder.resolve("apart/run.log"))
                .content()
                .contains("different keys")
                .doesNotContain(key);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Tag("slow")
    void bothListenersHangUpOnAHugePacketAndTheGameGoesOn(boolean keyed) throws Exception {
        Files.writeString(folder.resolve("key"), "a key for this test alone");
        List<String> key = keyed ? List.of("--key-file=key") : List.of();
        int guestsPort;
        try (ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            guestsPort = free.getLocalPort();
        }
        Jvm host = host(key.toArray(String[]::new));
        Jvm north = join(
                host, words(key, "--as=north", "-v", "--listen=" + guestsPort).toArray(String[]::new));
        host.await("north joined");
        for (int port : List.of(Integer.parseInt(address(host).split(":", -1)[1]), guestsPort)) {
            try (Socket stranger = new Socket(InetAddress.getLoopbackAddress(), port)) {
                stranger.setSoTimeout(60_000);
                // A command that claims 2^24 bytes of data.
                stranger.getOutputStream().write(new byte[] {0, 8, 0, 0, 0, 1});
                assertThat(stranger.getInputStream().readAllBytes()).hasSize(keyed ? 1 : 0);
            }
        }
        String reason = keyed ? "the one that calls has none" : "16777216 bytes is over the limit of 10 MB";
        north.await(reason);
        join(host, words(key, "--as=south,east").toArray(String[]::new)).ends(0, "The game is over");
        host.ends(0, "Report");
        assertThat(folder.resolve("apart/run.log")).content().contains(reason);
    }

    @Test
    @Tag("slow")
    @DisabledOnOs(OS.WINDOWS)
    void aProgramsExtraLineVoidsTheRunAndOtherGuestsHearOnlyWhoFailed() throws Exception {
        Files.writeString(folder.resolve("mine.sh"), "echo '{}'; while read -r line; do echo '{}'; done");
        String program =
                "--set=followers.north.behaviour={type: program, command: [sh, mine.sh], folder: " + folder + "}";
        Jvm host = host(program);
        Jvm others = join(host, "--as=south,east");
        join(host, "--as=north", "--allow-programs").ends(1, "answers nothing");
        host.ends(1, "agent north failed: its behaviour 'program' got", "'{}', answers nothing");
        others.ends(1, "agent north failed");
        assertThat(others.output()).doesNotContain("program");
        assertThat(folder.resolve("apart/result.json")).doesNotExist();

        assertThat(runHere(program, "--allow-programs")).isEqualTo(1);
        assertThat(said.toString()).contains("agent north failed", "'{}', answers nothing");
        assertThat(folder.resolve("together/result.json")).doesNotExist();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aRunThatIsToldToStopEndsItsProgramsAndTheirChildrenInSilence() throws Exception {
        Files.writeString(
                folder.resolve("mine.sh"),
                "trap '' TERM; sleep 600 & while read -r line; do echo '{}'; done; sleep 600");
        Jvm run = start(
                List.of(),
                Main.class,
                List.of(
                        "run",
                        "towns.yaml",
                        ENDLESS,
                        "--allow-programs",
                        "--verbose",
                        "--set=followers.north.behaviour={type: program, command: [sh, mine.sh]}"));
        run.await("(?i)day +2");
        List<ProcessHandle> programs = run.descendants();
        try {
            assertThat(programs).hasSize(2);
            run.terminate();
            run.ends(143);
            assertThat(run.output()).doesNotContain("WARN", "SEVERE", "ERROR", "failed");
            // A process that has ended, but that nobody has collected, has no command.
            assertThat(programs).allMatch(program -> program.info().command().isEmpty());
        } finally {
            programs.forEach(ProcessHandle::destroyForcibly);
        }
    }

    /** Nothing is bound or called here. */
    @Test
    void anAddressBeyondLoopbackGetsAWarningUnlessThereIsAKey() throws IOException {
        InetSocketAddress beyond =
                new InetSocketAddress(InetAddress.getByAddress(new byte[] {(byte) 192, 0, 2, 1}), 1099);
        List<String> lines = new ArrayList<>();
        KeyArguments key = new KeyArguments();
        key.file = Files.writeString(folder.resolve("key"), "a key for this test alone");
        Addresses.station(beyond, Addresses.TIMEOUT, key, lines::add);
        key.file = null;
        Addresses.station(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 1099), Addresses.TIMEOUT, key, lines::add);
        assertThat(lines).isEmpty();
        Addresses.station(beyond, Addresses.TIMEOUT, key, lines::add);
        assertThat(lines).singleElement().asString().contains("warning: without a key", "192.0.2.1");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aFrozenFollowerIsNamedAndTheDaysSoFarAreKept() throws Exception {
        Jvm host = host(ENDLESS, "--remote=south", "--timeout=5");
        Jvm south = join(host, "--as=south");
        host.await("(?i)day +2");
        south.freeze();
        host.ends(1, "agent south failed: its process has been silent for 5 s");
        assertProgressIsKept();
    }

    @Test
    @Tag("slow")
    void aKilledFollowerIsNamedToTheHostAndToTheOthers() throws Exception {
        Jvm host = host(ENDLESS, "--timeout=1000");
        Jvm others = join(host, "--as=north,east");
        Jvm south = join(host, "--as=south");
        host.await("(?i)day +2");
        south.kill();
        host.ends(1, "agent south failed: its process has ended");
        others.ends(1, "broke the game off: agent south failed");
        assertProgressIsKept();
    }

    @Test
    @Tag("slow")
    void admmGivesTheBytesOfOneProcessToo() throws Exception {
        String admm = "--set=game.coordination=admm";
        Jvm host = host(admm, "--remote=north,east");
        join(host, "--as=north,east").ends(0, "The game is over");
        host.ends(0, "Report");
        assertSameAsInOneJvm(0, admm);
    }

    private void assertProgressIsKept() {
        assertThat(folder.resolve("apart/days.csv")).content().contains("\n2,south,");
        assertThat(folder.resolve("apart/run.log")).content().contains("agent south failed");
        assertThat(folder.resolve("apart/result.json")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Tag("slow")
    @DisabledOnOs(OS.WINDOWS)
    void aGuestNoticesADeadOrFrozenHost(boolean frozen) throws Exception {
        Jvm host = host(ENDLESS, "--remote=south");
        Jvm south = join(host, "--as=south", "--timeout=10");
        host.await("(?i)day +2");
        if (frozen) {
            host.freeze();
        } else {
            host.kill();
        }
        south.ends(1, "the host at " + address(host) + (frozen ? " has been silent for 10 s" : " has ended"));
    }

    @Test
    @Tag("slow")
    void aHostTurnsMistakesAwayAndFreesTheSeatOfOneWhoLeaves() throws Exception {
        Jvm host = host("--remote=north,south");
        Jvm first = join(host, "--as=north");
        host.await("north joined; waiting for south");
        join(host, "--as=west").ends(2, "no follower named 'west'; free: south");
        join(host, "--as=south,north").ends(2, "the seat of north is taken; free: south");
        join(host, "--as=east").ends(2, "the host plays east itself");
        start(List.of(), OldGuest.class, List.of(address(host)))
                .ends(0, "the host runs FairGrid", "the joining process FairGrid 0.0.1");
        first.kill();
        host.await("The process of north has ended.*another may join");
        join(host, "--as=north,south").ends(0, "as north, south");
        host.ends(0, "Turned a process away");
        assertSameAsInOneJvm(0);
    }

    @Test
    @Tag("slow")
    @DisabledOnOs(OS.WINDOWS)
    void aGuestRunsNoCodeWithoutItsOwnFlagsAndTheHostNeedsNone() throws Exception {
        Files.writeString(folder.resolve("mine.sh"), "touch ran; while read -r line; do echo '{}'; done");
        String program =
                "--set=followers.north.behaviour={type: program, command: [sh, mine.sh], folder: " + folder + "}";
        String java = "--set=followers.south.behaviour={type: java, class: '" + Plain.class.getName() + "'}";
        Jvm host = host("--remote=north,south", program, java);
        join(host, "--as=north,south").ends(2, "add --allow-programs", "give its jar with --plugin");
        assertThat(folder.resolve("ran")).doesNotExist();
        host.await("another may join");
        join(host, "--as=north,south", "--allow-programs", "--plugin=.").ends(0, "The game is over");
        host.ends(0, "Report");
        assertThat(folder.resolve("ran")).exists();
        assertSameAsInOneJvm(0, program, java, "--allow-programs");
    }

    @Test
    @Tag("slow")
    void machinesMayDifferInTheirCharacterSets() throws Exception {
        Files.writeString(folder.resolve("towns.yaml"), TOWNS);
        Path name = Files.writeString(folder.resolve("args"), "--as=Zürich,north,south");
        Jvm host = host();
        start(List.of("-Dfile.encoding=US-ASCII"), FromFile.class, List.of(address(host), name.toString()))
                .ends(0, "The game is over");
        host.ends(0, "Report");
        assertSameAsInOneJvm(0);
    }

    @Test
    @Tag("slow")
    @EnabledOnOs(OS.LINUX)
    void onlyLoopbackListensAndOnlyWhenAsked() throws Exception {
        assumeTrue(Files.exists(Path.of("/usr/bin/ss")), "ss is not installed");
        Jvm alone = start(List.of(), Main.class, List.of("run", "towns.yaml", ENDLESS));
        alone.await("(?i)day +2");
        assertThat(alone.listeners()).isEmpty();
        alone.kill();
        Jvm host = host();
        Jvm north = join(host, "--as=north");
        host.await("north joined");
        assertThat(host.listeners()).containsExactly(address(host));
        assertThat(address(host)).startsWith("127.0.0.1:");
        assertThat(north.listeners()).singleElement().asString().startsWith("127.0.0.1:");
    }

    @Test
    @Tag("slow")
    void nobodyJoinsOrNobodyListens() throws Exception {
        Jvm host = host("--wait=1");
        host.ends(1, "nobody joined as north, south, east within 1 s");
        try (ServerSocket mute = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            String port = Integer.toString(mute.getLocalPort());
            start(List.of(), Main.class, List.of("join", port, "--as=north", "--timeout=2"))
                    .ends(1, "cannot join a game at 127.0.0.1:" + port + ": it does not answer");
            start(List.of(), Main.class, List.of("run", "towns.yaml", "--out=busy", "--listen", port))
                    .ends(2, "127.0.0.1:" + port + ": cannot listen here");
        }
        assertThat(folder.resolve("busy")).doesNotExist();
        join(host, "--as=north").ends(1, "cannot join a game at " + address(host), "refused");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void theSnifferNeedsADisplay() throws Exception {
        start(List.of(), Main.class, List.of("run", "towns.yaml", "--out=seen", "--sniff"))
                .ends(2, "--sniff: the Sniffer needs a display");
        assertThat(folder.resolve("seen")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --listen=0 --remote=west | no follower named 'west'; it has north, south, east
            --remote=north           | these need --listen
            --key-file=key           | these need --listen
            --listen=0 --key-file=no | no: there is no such key file
            --listen=70000           | expected ADDRESS:PORT
            --listen=127.0.0.1:      | expected ADDRESS:PORT
            --listen=0 --wait=0      | expected whole seconds
            """)
    void badOptionsWriteNothing(String options, String problem) {
        assertThat(runHere(options.split(" ", -1))).isEqualTo(2);
        assertThat(said.toString()).contains(problem);
        assertThat(folder.resolve("together")).doesNotExist();
    }

    public static final class Plain implements Behaviour {}

    /** A process of another version. */
    static final class OldGuest {
        public static void main(String[] args) throws InterruptedException {
            InetAddress loopback = InetAddress.getLoopbackAddress();
            InetSocketAddress host = new InetSocketAddress(loopback, Integer.parseInt(args[0].split(":", -1)[1]));
            Station own = new Station(
                    new InetSocketAddress(loopback, 0), "FairGrid 0.0.1", Duration.ofMinutes(1), line -> {});
            try {
                Guest.play(host, List.of("south"), Extensions.none(), own);
            } catch (InvalidInputException e) {
                System.out.println(e.getMessage());
            }
        }

        private OldGuest() {}
    }

    /** Joins under names that the command line of a test's locale may not carry. */
    static final class FromFile {
        public static void main(String[] args) throws IOException {
            Main.main(new String[] {"join", args[0], Files.readString(Path.of(args[1]))});
        }

        private FromFile() {}
    }
}
