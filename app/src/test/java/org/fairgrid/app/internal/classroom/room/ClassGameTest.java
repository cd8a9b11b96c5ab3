package org.fairgrid.app.internal.classroom.room;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.qrcode.decoder.Decoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.fairgrid.agents.FollowerOutcome;
import org.fairgrid.agents.Game;
import org.fairgrid.agents.GameObserver;
import org.fairgrid.agents.GameRuntime;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Status;
import org.fairgrid.app.classroom.Site;
import org.fairgrid.scenarios.ScenarioFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClassGameTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"rational", "inattentive", "inertia", "loss-averse"})
    void theDebriefIsThatOfTheReplayAndSaysWhoPaidForALie(String bots) throws IOException {
        try (Site site = new Site(folder)) {
            Site.Opened room = site.open(new RoomSetup(4, 3, 0, "shapley", 60, 0.4, "declared", bots));
            String liar = site.join(room, "=Liar");
            String honest = site.join(room, "Honest");
            site.close(room, Ledger.LOBBY);
            site.post("seat/declare", liar, new RoomApi.Factor(2)).json();
            site.post("seat/declare", honest, new RoomApi.Factor(1)).json();
            for (int round = 1; round <= 3; round++) {
                site.reach(room, round);
                site.post("seat/plan", liar, Site.even(round, 0.5)).json();
                site.post("seat/plan", honest, bestPlan(site.get("seat", honest).json()))
                        .json();
            }
            JsonNode players = site.reach(room, 4).at("/debrief/players");

            Path file = Files.writeString(
                    folder.resolve("class.yaml"),
                    site.get("room/scenario", room.token()).text());
            assertThat(file).content().contains("status round-limit");
            List<FollowerOutcome> played = settle(file);
            List<FollowerOutcome> truthful =
                    settle(Files.writeString(file, Files.readString(file).replace("factor: 2", "factor: 1")));
            for (int seat = 0; seat < 4; seat++) {
                JsonNode player = players.get(seat);
                double cost = played.get(seat).costs().total();
                assertThat(player.get("cost").asDouble()).isEqualTo(cost);
                assertThat(player.at("/regrets/2").asDouble())
                        .isEqualTo(played.get(seat).regret());
                assertThat(player.get("gainFromLies").asDouble())
                        .isEqualTo(truthful.get(seat).costs().total() - cost);
                assertThat(player.get("gainFromLies").asDouble() > 0).isEqualTo(seat == 0);
            }
            assertThat(players.at("/0/meanRegret").asDouble()).isGreaterThan(1e-3);
            assertThat(players.at("/1/meanRegret").asDouble()).isLessThan(1e-9);
            assertThat(site.get("seat", honest).text()).contains("shops-2").doesNotContain("Liar", "mill-1", "homes-3");
            List<CSVRecord> rows = decisions(site, room);
            assertThat(rows.get(0).get("student")).isEqualTo("'=Liar");
            assertThat(rows.get(0).get("billedCost"))
                    .as("only the last round is billed")
                    .isEmpty();
            assertThat(Double.parseDouble(rows.get(rows.size() - 1).get("billedCost")))
                    .isEqualTo(played.get(3).costs().total());

            ScenarioFile replay = ScenarioFile.load(file.toString(), List.of());
            assertThat(replay.notes()).isEmpty();
            Outcome rational = Game.play(replay.scenario().allRational(), new GameObserver() {});
            assertThat(rational.status()).isEqualTo(Status.CONVERGED);
            assertThat(rational.settlement().totals().emissionsT())
                    .isCloseTo(
                            site.reach(room, 4)
                                    .at("/debrief/overview/equilibriumEmissionsT")
                                    .asDouble(),
                            withinPercentage(0.1));
        }
    }

    @Test
    void aClassOfBestRespondersComesToTheEquilibrium() {
        try (Site site = new Site(folder)) {
            Site.Opened room = site.open(Site.setup(3, 12, 0));
            String student = site.join(room, "A");
            site.close(room, Ledger.LOBBY);
            site.close(room, Ledger.DECLARATIONS);
            for (int round = 1; round <= 12; round++) {
                site.reach(room, round);
                site.post(
                                "seat/plan",
                                student,
                                bestPlan(site.get("seat", student).json()))
                        .json();
            }
            JsonNode rounds = site.reach(room, 13).at("/debrief/overview/rounds");

            assertThat(rounds).hasSize(12);
            assertThat(rounds.at("/0/distance").asDouble()).isGreaterThan(0.01);
            assertThat(rounds.at("/11/distance").asDouble()).isLessThan(1e-3);
        }
    }

    @Test
    void aRestartResumesTheRoundWithItsPricesAndDecisions() throws IOException {
        Site.Opened room;
        String first;
        String second;
        JsonNode before;
        JsonNode debrief;
        try (Site site = new Site(folder)) {
            room = site.open(Site.setup(3, 9, 3600));
            first = site.join(room, "A");
            second = site.join(room, "B");
            site.close(room, Ledger.LOBBY);
            site.post("seat/declare", first, new RoomApi.Factor(1.5)).json();
            site.close(room, Ledger.DECLARATIONS);
            site.reach(room, 1);
            site.post("seat/plan", second, Site.even(1, 0.3)).json();
            site.close(room, 1);
            site.reach(room, 2);
            site.post("seat/plan", second, Site.even(1, 0.9)).isRefused(409, "Round 1 had closed");
            site.post("room/close", room.token(), new RoomApi.Close(1, false)).isRefused(409, "already closed");
            before = site.post("seat/plan", first, Site.even(2, 0.7)).json();
        }
        Files.writeString(folder.resolve(room.code() + ".jsonl"), "{\"event\":\"plan", StandardOpenOption.APPEND);

        try (Site site = new Site(folder)) {
            assertThat(site.reach(room, 2).at("/status/paused").asBoolean()).isTrue();
            JsonNode after = site.get("seat", first).json();
            for (String part : List.of("offer", "plan", "factor", "submitted", "previous", "profile")) {
                assertThat(after.get(part)).isNotNull().isEqualTo(before.get(part));
            }
            String late = site.join(room, "C");
            site.post("join", "", new RoomApi.Join(room.code(), "D")).isRefused(409, "full");
            site.post("seat/plan", late, Site.even(2, 1)).json();
            site.post("room/close", room.token(), new RoomApi.Close(2, true)).json();
            debrief = site.reach(room, 3).get("debrief");

            List<CSVRecord> evenings = decisions(site, room).stream()
                    .filter(row -> row.get("period").equals("4"))
                    .toList();
            assertThat(evenings)
                    .extracting(row -> row.get("decidedBy"))
                    .containsExactly("carried", "student", "bot", "student", "carried", "student");
            assertThat(evenings.get(0).get("curtailMw")).isEqualTo("0.0");
            assertThat(evenings.get(4).get("curtailMw"))
                    .isEqualTo(evenings.get(1).get("curtailMw"));
        }
        try (Site site = new Site(folder)) {
            assertThat(site.warnings).isEmpty();
            assertThat(site.reach(room, 3).get("debrief")).isEqualTo(debrief);
        }
    }

    @Test
    void aRepeatedDecisionIsNoErrorAndALateOneIsSaidNotToCount() {
        try (Site site = new Site(folder)) {
            Site.Opened room = site.open(Site.setup(3, 3, 0));
            site.post("join", "", new RoomApi.Join(room.code(), "bot")).isRefused(400, "empty seats");
            String student = site.join(room, "A");
            site.close(room, Ledger.LOBBY);
            Site.send(site.request("/api/seat", student).DELETE()).isRefused(409, "has begun");
            site.post("seat/declare", student, new RoomApi.Factor(2)).json();
            site.post("seat/declare", student, new RoomApi.Factor(2)).json();
            site.post("seat/declare", student, new RoomApi.Factor(3)).isRefused(409, "does not count");
            site.reach(room, 1);
            site.post("seat/plan", student, Site.even(1, 0.5)).json();
            site.post("seat/plan", student, Site.even(1, 0.5)).json();
            site.post("seat/plan", student, Site.even(1, 0.6)).isRefused(409, "does not count");
            site.reach(room, 2);
            assertThat(site.get("seat", student).text()).contains("\"previous\":{\"submitted\":true");
            site.close(room, 2);
            site.post("seat/plan", student, Site.even(2, 0.5)).isRefused(409, "Round 2 had closed");
            site.reach(room, 3);
            assertThat(site.get("seat", student).text()).contains("\"previous\":{\"submitted\":false");
        }
    }

    @Test
    void aRoomThatCannotBeReadIsNamedAndKept() throws IOException {
        Site.Opened room;
        try (Site site = new Site(folder)) {
            room = site.open(Site.setup(3, 2, 0));
        }
        String opened = Files.readString(folder.resolve(room.code() + ".jsonl"));
        Path damaged = Files.writeString(folder.resolve("a.jsonl"), opened.replace("periodHours", "periodHour"));
        Files.writeString(folder.resolve("b.jsonl"), opened + "{\"event\":\"declared\",\"seat\":7,\"factor\":1}\n");
        Files.writeString(folder.resolve("c.jsonl"), "");

        try (Site site = new Site(folder)) {
            assertThat(site.warnings).hasSize(3);
            assertThat(site.warnings.get(0)).contains("a.jsonl", "periodHour");
            assertThat(site.warnings.get(1)).contains("b.jsonl:2", "No student has that seat");
            assertThat(site.warnings.get(2)).contains("c.jsonl:1", "not a saved room");
            assertThat(site.server.roomLinks()).containsOnlyKeys(room.code());
            assertThat(damaged).exists();

            Files.delete(folder.resolve(room.code() + ".jsonl"));
            site.post("join", "", new RoomApi.Join(room.code(), "A")).isRefused(507, "does not count");
            assertThat(site.get("room", room.token())
                            .json()
                            .at("/status/students")
                            .asInt())
                    .isZero();
        }
    }

    @Test
    void aRoomSavedByAnEditorLosesNoEvent() throws IOException {
        Site.Opened room;
        try (Site site = new Site(folder)) {
            room = site.open(Site.setup(3, 2, 0));
            site.join(room, "A");
        }
        Path file = folder.resolve(room.code() + ".jsonl");
        Files.writeString(file, "\uFEFF" + Files.readString(file).strip().replace("\n", "\r\n"));
        try (Site site = new Site(folder)) {
            site.join(room, "B");
        }
        try (Site site = new Site(folder)) {
            assertThat(site.get("room", room.token()).json().findValuesAsText("student"))
                    .startsWith("A", "B");
        }
    }

    @Test
    void theTimerClosesAStepUnlessItIsPausedAndAnIdleRoomWakesAgain() throws IOException {
        AtomicLong nanos = new AtomicLong();
        Rooms rooms = new Rooms(
                folder, ScenarioFile.load("town", List.of()), GameRuntime.DIRECT, nanos::get, () -> 1, warning -> {});
        try {
            Room room = rooms.open(Site.setup(3, 2, 60));
            Function<Integer, Views.Status> after = seconds -> {
                nanos.addAndGet(TimeUnit.SECONDS.toNanos(seconds));
                return room.look(Views::status);
            };
            room.join("A");
            room.take(new Event.Closed(Ledger.LOBBY, false));

            assertThat(after.apply(59).secondsLeft()).isEqualTo(1);
            room.pause(true);
            assertThat(after.apply(500).phase()).isEqualTo("declare");
            room.pause(false);
            assertThat(after.apply(1).step()).isEqualTo(1);
            Site.await("round 1", () -> after.apply(0).phase().equals("play"));
            assertThat(after.apply(0).secondsLeft()).isEqualTo(60);

            room.pause(true);
            assertThat(after.apply(3 * 3600).phase()).isEqualTo("resolve");
            Site.await("round 1 again", () -> after.apply(0).phase().equals("play"));
            room.take(new Event.Planned(0, Site.even(1, 0.5)));
            assertThat(after.apply(0).step()).isEqualTo(2);
        } finally {
            rooms.close();
        }
    }

    @Test
    void theQrCodeReadsAsItsLink() throws Exception {
        String link = "http://127.0.0.1:7070/play#BCD346";
        BitMatrix cells = BitMatrix.parse(String.join("\n", RoomApi.qrCode(link)), "1", "0");
        assertThat(new Decoder().decode(cells).getText()).isEqualTo(link);
    }

    @Test
    void aClassOfFortyLosesNoDecision() throws Exception {
        int students = 40;
        int rounds = 10;
        ExecutorService phones = Executors.newFixedThreadPool(students);
        try (Site site = new Site(folder)) {
            Site.Opened room = site.open(Site.setup(students, rounds, 0));
            List<String> tokens = together(phones, students, i -> site.join(room, "S" + i));
            site.close(room, Ledger.LOBBY);
            together(
                    phones,
                    students,
                    i -> site.post("seat/declare", tokens.get(i), new RoomApi.Factor(1 + i % 3))
                            .json());
            site.reach(room, 1);
            List<JsonNode> profiles = together(
                    phones,
                    students,
                    i -> site.get("seat", tokens.get(i)).json().get("profile"));
            List<List<JsonNode>> previews = new ArrayList<>();
            List<String> seconds = new ArrayList<>();
            for (int k = 1; k <= rounds; k++) {
                int round = k;
                previews.add(together(
                        phones,
                        students,
                        i -> site.post("seat/preview", tokens.get(i), Site.even(round, share(i, round)))
                                .json()));
                long start = System.nanoTime();
                together(
                        phones,
                        students,
                        i -> site.post("seat/plan", tokens.get(i), Site.even(round, share(i, round)))
                                .json());
                site.reach(room, round + 1);
                seconds.add(String.format(Locale.ROOT, "%.2f", (System.nanoTime() - start) / 1e9));
            }
            System.out.println("A class of 40, seconds from submitting to the next prices or the debrief: " + seconds);

            assertThat(decisions(site, room)).hasSize(students * rounds * 4).allSatisfy(row -> {
                int i = Integer.parseInt(row.get("student").substring(1));
                int round = Integer.parseInt(row.get("round"));
                int t = Integer.parseInt(row.get("period")) - 1;
                assertThat(row.get("decidedBy")).isEqualTo("student");
                assertThat(Double.parseDouble(row.get("declaredFactor"))).isEqualTo(1 + i % 3);
                assertThat(Double.parseDouble(row.get("curtailMw")))
                        .isEqualTo(share(i, round)
                                * profiles.get(i).at("/maxCurtailMw/" + t).asDouble());
                assertThat(Double.parseDouble(row.get("shiftOutMw")))
                        .isEqualTo(share(i, round)
                                * profiles.get(i).at("/maxShiftMw/" + t).asDouble());
                assertThat(Double.parseDouble(row.get("dayCost")))
                        .isEqualTo(previews.get(round - 1).get(i).get("total").asDouble());
            });
        } finally {
            phones.shutdownNow();
        }
    }

    /** Different for every student and round. */
    private static double share(int student, int round) {
        return (10 * student + round) / 400.0;
    }

    private static <T> List<T> together(ExecutorService pool, int count, IntFunction<T> work) throws Exception {
        List<T> results = new ArrayList<>();
        for (Future<T> one : pool.invokeAll(IntStream.range(0, count)
                .<Callable<T>>mapToObj(i -> () -> work.apply(i))
                .toList())) {
            results.add(one.get());
        }
        return results;
    }

    /** What a student can work out from the page: go on until one more MWh costs what it saves. */
    private static Shares bestPlan(JsonNode view) {
        ToDoubleFunction<String> at = pointer -> view.at(pointer).asDouble();
        List<Double> price = IntStream.range(0, 4)
                .mapToObj(t -> at.applyAsDouble("/offer/tariff/" + t)
                        + at.applyAsDouble("/offer/carbonPricesPerT/0/" + t)
                                * at.applyAsDouble("/offer/intensityTPerMwh/" + t))
                .toList();
        Function<String, List<Double>> shares = lever -> IntStream.range(0, 4)
                .mapToObj(t -> {
                    double saved = price.get(t) - (lever.equals("shift") ? price.get(0) : 0);
                    double rise = 2
                            * at.applyAsDouble("/profile/costs/comfortValue")
                            * at.applyAsDouble("/profile/costs/" + lever + "Weight")
                            * at.applyAsDouble("/profile/flexibility/" + lever + "Share/" + t);
                    return Math.max(
                            0, Math.min(1, (saved - at.applyAsDouble("/profile/costs/" + lever + "Cost")) / rise));
                })
                .toList();
        return new Shares(view.at("/status/step").asInt(), shares.apply("curtail"), shares.apply("shift"));
    }

    private static List<FollowerOutcome> settle(Path scenario) {
        Outcome outcome =
                Game.play(ScenarioFile.load(scenario.toString(), List.of()).scenario(), new GameObserver() {});
        assertThat(outcome.status()).isEqualTo(Status.ROUND_LIMIT);
        return outcome.settlement().followers();
    }

    private static List<CSVRecord> decisions(Site site, Site.Opened room) throws IOException {
        try (CSVParser rows = CSVParser.parse(
                site.get("room/decisions", room.token()).text(),
                CSVFormat.DEFAULT.builder().setHeader().get())) {
            return rows.getRecords();
        }
    }
}
