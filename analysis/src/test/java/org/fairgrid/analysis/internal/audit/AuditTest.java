package org.fairgrid.analysis.internal.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.apache.commons.csv.CSVRecord;
import org.fairgrid.agents.Game;
import org.fairgrid.agents.GameObserver;
import org.fairgrid.agents.Totals;
import org.fairgrid.analysis.Audit;
import org.fairgrid.analysis.AuditPlan;
import org.fairgrid.analysis.Played;
import org.fairgrid.analysis.ReportFolder;
import org.fairgrid.analysis.internal.batch.MethodUsed;
import org.fairgrid.analysis.internal.batch.Replay;
import org.fairgrid.analysis.internal.batch.SharedMethod;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Attribution.Basis;
import org.fairgrid.market.Fairness;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;
import org.fairgrid.scenarios.SearchSettings.Method;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuditTest {
    private static final Scenario SMALL = Played.small().scenario();
    private static final Replay CYCLE = new Replay("cycle", "It goes round.", 9, null, MethodUsed.NONE);

    @TempDir
    Path folder;

    private static Replay costing(double town, double mill, double shedShare) {
        return costing(town, mill, shedShare, List.of());
    }

    private static Replay costing(double town, double mill, double shedShare, List<List<String>> commitments) {
        Totals totals = new Totals(0, 0, 0, 1, 0, 0, 1, 0, 1, new Fairness(1, 1, 0, 0, 0));
        Series cost = Series.of(town, mill);
        return new Replay(
                "converged",
                "",
                1,
                new Replay.Result(totals, cost, cost, Series.of(shedShare, 0), commitments),
                MethodUsed.NONE);
    }

    /** A made-up market, in which the best lies are known. */
    private static AuditSearch madeUp(Function<Trial, Replay> game) {
        return AuditSearch.of(new AuditScope(SMALL, List.of(), 2), SharedMethod.PLAY, game, 2, (games, planned) -> {});
    }

    private Played played(ScenarioFile file, List<String> followers, int threads) throws IOException {
        Path path = folder.resolve("threads-" + threads);
        try (ReportFolder out = ReportFolder.at(path, file, ReportFolder.Use.AUDIT)) {
            out.write(Audit.run(
                    new AuditPlan(file.scenario(), followers, 2),
                    game -> Game.play(game, new GameObserver() {}),
                    threads,
                    (games, planned) -> {}));
        }
        return new Played(path);
    }

    /** The town saves most at steps that the first scan leaves out, and the mill pays it twice over. */
    @Test
    void theSearchFindsAnInnerOptimumAndPlaysNoGameTwice() {
        Set<Trial> seen = ConcurrentHashMap.newKeySet();
        AuditSearch audit = madeUp(trial -> {
            assertThat(seen.add(trial)).isTrue();
            double saving = trial.basis() == Basis.DELIVERED
                    ? 0
                    : 5
                            - Math.abs(trial.lie().step(0, LieKind.OVERSTATE) - 4)
                            - Math.abs(trial.lie().step(0, LieKind.INFLATE) - 1);
            return costing(100 - saving, 100 + 2 * saving, 0);
        });

        Finding town = audit.findings().get(0);
        assertThat(town.lie().words(SMALL, town.group())).isEqualTo("overstate-flexibility 2.5, inflate-baseline 1.05");
        assertThat(town.gain()).isCloseTo(0.05, within(1e-12));
        assertThat(AuditTables.othersChange(town)).isEqualTo(10);
        assertThat(audit.largestGain(Basis.DELIVERED)).isEmpty();
        assertThat(new AuditVerdict(audit).lines().get(0)).contains("can be gamed", "5.00%");
    }

    @Test
    void aCartelMayLetOneMemberLieAlone() {
        AuditSearch audit = madeUp(trial -> costing(
                100 - trial.lie().step(0, LieKind.OVERSTATE),
                100 + 9 * trial.lie().movesOf(1).size(),
                0));

        Finding cartel = audit.findings().get(2);
        assertThat(cartel.lie().words(SMALL, cartel.group())).isEqualTo("town: overstate-flexibility 4");
        assertThat(cartel.gain()).isCloseTo(6 / 200.0, within(1e-12));
    }

    @Test
    void noiseAndGamesWithoutAnEquilibriumAreNoGain() {
        AuditSearch audit = madeUp(trial -> {
            if (trial.lie().step(0, LieKind.OVERSTATE) > 0) {
                return CYCLE;
            }
            return costing(100 - 0.001 * trial.lie().moves().size(), 100, 0);
        });

        assertThat(audit.findings()).noneMatch(Finding::pays);
        assertThat(new AuditVerdict(audit).verdict().tone()).isEqualTo("caution");
        assertThat(AuditReport.html(audit)).contains("No lie that was tried pays", "did not count");
    }

    /**
     * An inflated baseline tips the leader to another commitment, under which the town pays 90 and the mill 120 if both
     * are honest. The town's lie saves it 0.9 more. The mill's leaves it at 110, which is worse than the first 100.
     */
    @Test
    void aLieThatTipsTheCommitmentCountsAgainstTheHonestEquilibriumThatIsBestForTheLiar() {
        List<List<String>> first = List.of(List.of("1111"));
        List<List<String>> other = List.of(List.of("1110"));
        Function<Trial, Replay> game = trial -> {
            assertThat(trial.lie().equals(Lie.NONE) || trial.start().equals(first))
                    .isTrue();
            boolean town = trial.lie().step(0, LieKind.INFLATE) > 0;
            boolean mill = trial.lie().step(1, LieKind.INFLATE) > 0;
            return town || mill || trial.start().equals(other)
                    ? costing(town ? 89.1 : 90, mill ? 110 : 120, 0, other)
                    : costing(100, 100, 0, first);
        };

        AuditSearch audit = AuditSearch.of(
                new AuditScope(SMALL, List.of(), 1), new SharedMethod(Method.SEARCH, true), game, 2, (a, b) -> {});

        Finding town = audit.findings().get(0);
        assertThat(town.gain()).isCloseTo(0.01, within(1e-12));
        assertThat(town.saving()).isCloseTo(0.9, within(1e-12));
        assertThat(town.best().tieEffect()).isCloseTo(0.109 - 0.01, within(1e-12));
        assertThat(audit.findings().get(1).pays()).isFalse();
        assertThat(String.join("\n", new AuditVerdict(audit).lines()))
                .contains("saves up to 1.00%", "seems to save 10.90%")
                .doesNotContain("may be chance");
    }

    @Test
    void aGameThatIsCutShortHasNoResultHoweverCheapItWas() {
        Scenario cut = Played.small("game.maxRounds=2").scenario();

        AuditSearch audit = AuditSearch.run(
                new AuditScope(cut, List.of(), 1), game -> Game.play(game, new GameObserver() {}), 2, (a, b) -> {});

        assertThat(audit.isComplete()).isFalse();
        assertThat(audit.findings()).isEmpty();
        assertThat(AuditReport.html(audit)).contains("No answer", "round-limit");
    }

    @Test
    void aReportedLiePlaysAgainToTheSameCost() throws IOException {
        ScenarioFile file = Played.small("game.tolerance=0.001", "market.scheme=ladder");
        Played audit = played(file, List.of(), 3);

        List<CSVRecord> cartel = audit.table("payers.csv").subList(4, 6);
        List<String> overrides = new ArrayList<>();
        cartel.forEach(row -> overrides.add("followers." + row.get("follower") + ".behaviour=" + row.get("behaviour")));
        Played again = Played.into(
                folder.resolve("again"),
                ScenarioFile.load(audit.path().resolve("scenario.yaml").toString(), overrides));
        assertThat(again.result().at("/followers/0/cost").asDouble())
                .isEqualTo(Double.parseDouble(cartel.get(0).get("cost")))
                .isLessThan(Double.parseDouble(cartel.get(0).get("honestCost")));
    }

    @Test
    void theNumberOfThreadsChangesNothing() {
        Function<Trial, Replay> game = trial -> costing(
                100 - trial.lie().step(0, LieKind.INFLATE), 90 - trial.lie().step(1, LieKind.RENEGE), 0);
        AuditSearch alone =
                AuditSearch.of(new AuditScope(SMALL, List.of(), 2), SharedMethod.PLAY, game, 1, (games, planned) -> {});

        assertThat(madeUp(game).findings()).isEqualTo(alone.findings());
        assertThat(madeUp(game).replays()).containsExactlyEntriesOf(alone.replays());
    }

    @Test
    void unknownNamesAndEmptyCartelsAreRefused() {
        assertThatThrownBy(() -> new AuditPlan(SMALL, List.of("twon"), 1))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("--follower", "twon", "town, mill");
        assertThatThrownBy(() -> new AuditPlan(SMALL, List.of(), 0)).hasMessageContaining("--cartel");
        assertThat(new AuditScope(SMALL, List.of(), 9).groups()).containsExactly(List.of(0), List.of(1), List.of(0, 1));
    }

    /** An independent implementation has RIES3's cost fall from 154,521 to 149,800 when it declares twice its shares. */
    @Test
    @Tag("slow")
    void thePapersMechanismCanBeGamed() throws IOException {
        Played audit = played(ScenarioFile.load("paper-33-fixed", List.of()), List.of("RIES3"), 2);

        assertThat(audit.sum(
                        "replays.csv",
                        "gain",
                        row -> row.get("basis").equals("declared")
                                && row.get("lie").equals("overstate-flexibility 2")))
                .isCloseTo(1 - 149_800.1292 / 154_521.1608, within(1e-4));
        assertThat(Double.parseDouble(audit.table("audit.csv").get(0).get("gain")))
                .isGreaterThan(0.03);
    }
}
