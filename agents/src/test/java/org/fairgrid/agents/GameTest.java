package org.fairgrid.agents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairgrid.agents.internal.outcome.TotalsFormulas;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GameTest {
    private static final Scenario SMALL = Games.small(1, 1, 3);

    static void assertBooksBalance(Settlement settlement) {
        double billed = TotalsFormulas.sum(settlement.followers(), FollowerOutcome::emissionsT);
        double other = TotalsFormulas.sum(settlement.carbonFlow().toOtherLoadT(), Series::sum);
        double exported = TotalsFormulas.sum(settlement.carbonFlow().toExportsT(), Series::sum);
        assertThat(billed + other + exported).isCloseTo(settlement.totals().emissionsT(), withinPercentage(1e-7));
    }

    /** Shifting lands only in the cheap first step, which never gains by shifting itself, so finer periods change nothing. */
    @ParameterizedTest
    @CsvSource({"0.001, 1", "1000, 1", "1, 0.5", "1, 2"})
    void unitsAndPeriodLengthDoNotChangeTheGame(double sizeMw, double periodHours) {
        Settlement expected = Games.play(SMALL).settlement();

        Outcome outcome = Games.play(Games.small(sizeMw, periodHours, 3));

        assertThat(outcome.status()).isEqualTo(Status.CONVERGED);
        Settlement actual = outcome.settlement();
        assertThat(actual.totals().jointCost() / sizeMw)
                .isCloseTo(expected.totals().jointCost(), withinPercentage(0.01));
        assertThat(actual.totals().emissionsT() / sizeMw)
                .isCloseTo(expected.totals().emissionsT(), withinPercentage(0.01));
        for (int r = 0; r < 3; r++) {
            assertThat(actual.followers().get(r).costs().total() / sizeMw)
                    .isCloseTo(expected.followers().get(r).costs().total(), withinPercentage(0.01));
        }
    }

    /** The directory lists 100 agents unless told otherwise. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 10, 110})
    void anyNumberOfFollowersCanPlay(int followers) {
        Outcome outcome = Games.play(Games.small(1, 2, followers));

        assertThat(outcome.status()).isEqualTo(Status.CONVERGED);
        assertThat(outcome.settlement().followers()).hasSize(followers);
        assertBooksBalance(outcome.settlement());
    }

    @Test
    void gamesPlayedAtOnceEqualOnePlayedAloneMessageForMessage() {
        List<Object> alone = transcript();

        List<CompletableFuture<List<Object>>> together = Stream.generate(
                        () -> CompletableFuture.supplyAsync(GameTest::transcript, task -> new Thread(task).start()))
                .limit(3)
                .toList();

        assertThat(together.stream().map(CompletableFuture::join).toList()).containsOnly(alone);
    }

    @Test
    void pricesFollowOnlyASchedulePastTheGridAndCostsStayPrivate() {
        List<Transmission> messages = transcript().stream()
                .filter(Transmission.class::isInstance)
                .map(Transmission.class::cast)
                .toList();

        assertThat(messages.stream().map(message -> message.kind() + " ").collect(Collectors.joining()))
                .matches(
                        "(declaration ){3}(loads schedule approval dispatch ((prices ){3}(reply ){3})?)+(invoice ){3}closed closed ");
        assertThat(messages)
                .noneMatch(message -> message.content().contains("curtailCost")
                        || message.content().contains("maxRounds"));
    }

    @Test
    void theBuiltInFeederConvergesAndItsBatterySavesSolarPower() {
        Outcome stored = Games.play(Games.load("feeder-69"));
        Outcome spilled = Games.play(Games.load("feeder-69", "leader.storage=[]"));

        assertThat(stored.status()).isEqualTo(Status.CONVERGED);
        assertThat(stored.settlement().totals().unservedMwh()).isZero();
        assertThat(stored.settlement().totals().renewableUse())
                .isLessThan(0.99)
                .isGreaterThan(spilled.settlement().totals().renewableUse() + 0.05);
        assertBooksBalance(stored.settlement());
    }

    @Test
    void theRoundLimitEndsWithAProofAndBalancedBooks() {
        Outcome outcome = Games.play(Games.load("paper-33-fixed", "game.maxRounds=2"));

        assertThat(outcome.status()).isEqualTo(Status.ROUND_LIMIT);
        assertThat(outcome.reason()).contains("game.maxRounds", "Allow more rounds");
        assertThat(outcome.rounds()).hasSize(2);
        assertThat(outcome.settlement().dispatch().gap()).isNotNull();
        assertThat(outcome.settlement().dispatch().schedule().loadMw().get(0))
                .isEqualTo(outcome.settlement().followers().get(0).response().netLoadMw());
        assertBooksBalance(outcome.settlement());
    }

    @Test
    void anObserversExceptionEndsTheGame() {
        RuntimeException full = new UncheckedIOException(new IOException("disk full"));
        Games.silenceJade();

        assertThatThrownBy(() -> Game.play(SMALL, new GameObserver() {
                    @Override
                    public void roundEnded(Round round) {
                        throw full;
                    }
                }))
                .isSameAs(full);
    }

    @Test
    void aGameOpensNoSocketAndLeavesNoThreadOrFile() throws IOException {
        Set<Thread> threads = Thread.getAllStackTraces().keySet();
        List<String> sockets = sockets();
        List<List<String>> socketsInPlay = new ArrayList<>();
        Games.silenceJade();

        Game.play(Games.load("paper-33-fixed", "game.maxRounds=1"), new GameObserver() {
            @Override
            public void roundEnded(Round round) {
                socketsInPlay.add(sockets());
            }
        });

        assertThat(socketsInPlay).containsOnly(sockets);
        assertThat(Thread.getAllStackTraces().keySet()).isSubsetOf(threads);
        assertThat(Path.of("APDescription.txt")).doesNotExist();
        try (Stream<Path> files = Files.list(Path.of(System.getProperty("java.io.tmpdir")))) {
            assertThat(files)
                    .noneMatch(file -> file.toString()
                            .contains("fairgrid-jade-" + ProcessHandle.current().pid() + "-"));
        }
    }

    /** This process's sockets, where the system shows them. */
    private static List<String> sockets() {
        Path descriptors = Path.of("/proc/self/fd");
        if (!Files.isDirectory(descriptors)) {
            return List.of();
        }
        try (Stream<Path> open = Files.list(descriptors)) {
            return open.map(GameTest::target)
                    .filter(target -> target.startsWith("socket:"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String target(Path descriptor) {
        try {
            return Files.readSymbolicLink(descriptor).toString();
        } catch (IOException closedMeanwhile) {
            return "";
        }
    }

    private static List<Object> transcript() {
        List<Object> events = new ArrayList<>();
        Games.silenceJade();
        Outcome outcome = Game.play(SMALL, new GameObserver() {
            @Override
            public void roundEnded(Round round) {
                events.add(round);
            }

            @Override
            public void transmitted(Transmission message) {
                events.add(message);
            }
        });
        events.add(outcome);
        return events;
    }
}
