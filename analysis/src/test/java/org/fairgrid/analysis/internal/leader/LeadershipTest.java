package org.fairgrid.analysis.internal.leader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairgrid.agents.Game;
import org.fairgrid.agents.GameObserver;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Settlement;
import org.fairgrid.agents.Status;
import org.fairgrid.analysis.LeaderPlan;
import org.fairgrid.analysis.Leadership;
import org.fairgrid.analysis.Played;
import org.fairgrid.analysis.ReportFolder;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.measure.Measures;
import org.fairgrid.analysis.internal.version.ProductVersion;
import org.fairgrid.grid.Series;
import org.fairgrid.market.MarketRules;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LeadershipTest {
    private static final List<String> NONE = List.of();
    /** The mill curtails more as carbon grows dearer, which saves the leader fuel and raises every bill. */
    private static final List<String> TINY = List.of("market.scheme=ladder");

    @TempDir
    Path folder;

    private static ScenarioFile read(List<String> overrides) {
        return Played.small(Stream.concat(TINY.stream(), overrides.stream()).toArray(String[]::new));
    }

    private static Outcome play(Scenario scenario) {
        return Game.play(scenario, new GameObserver() {});
    }

    private static Settlement settle(ScenarioFile file) {
        return Objects.requireNonNull(play(file.scenario()).settlement());
    }

    private static LeaderPlan plan(List<String> vary, List<String> max) {
        return new LeaderPlan(read(List.of()), vary, "leaderCost", max, List.of("jainBurden=none"));
    }

    private static boolean billsKept(Settlement game, Settlement own) {
        return IntStream.range(0, 2)
                .allMatch(r -> game.followers().get(r).costs().total()
                        <= 1.050001 * own.followers().get(r).costs().total());
    }

    private Played written(String name, Leadership search) throws IOException {
        try (ReportFolder out = ReportFolder.at(folder.resolve(name), read(NONE), ReportFolder.Use.LEAD)) {
            out.write(search);
        }
        return new Played(folder.resolve(name));
    }

    @Test
    void theBestScenarioKeepsTheLimitsAndBeatsEveryPointOfAGrid() throws IOException {
        Settlement own = settle(read(NONE));
        double gridBest = Double.POSITIVE_INFINITY;
        int refused = 0;
        for (int i = 0; i < 7; i++) {
            for (double threshold : new double[] {0.15, 0.3, 0.45, 0.6}) {
                double scale = 0.5 + 0.25 * i;
                Settlement game = settle(read(List.of("market.carbon={prices: [" + 40 * scale + ", " + 60 * scale
                        + "], thresholds: [" + threshold + "]}")));
                if (billsKept(game, own)
                        && game.totals().emissionsT() <= own.totals().emissionsT()) {
                    gridBest = Math.min(gridBest, game.totals().leaderCost());
                } else {
                    refused++;
                }
            }
        }
        assertThat(refused).isPositive();
        assertThat(gridBest).isLessThan(own.totals().leaderCost() - 1);

        LeaderPlan plan = plan(List.of("carbonPrice=0.5..2", "thresholds=0.5..2"), List.of("billRatio=+5%"));
        Played out = written("a", Leadership.run(plan, LeadershipTest::play, 28, 2, games -> {}));
        Settlement best =
                settle(ScenarioFile.load(out.path().resolve("best.yaml").toString(), NONE));
        assertThat(billsKept(best, own)).isTrue();
        assertThat(best.totals().emissionsT()).isLessThan(own.totals().emissionsT());
        assertThat(best.totals().leaderCost()).isLessThanOrEqualTo(gridBest);
        assertThat(out.sum("games.csv", "leaderCost", row -> row.get("best").equals("true")))
                .isEqualTo(best.totals().leaderCost());
        assertThat(out.text("report.html"))
                .contains("Anticipation gains "
                        + Format.number(
                                own.totals().leaderCost() - best.totals().leaderCost()));
    }

    @Test
    void aGameThatHasNotSettledIsNeverTheBestOnAnyNumberOfThreads() throws IOException {
        Function<Scenario, Outcome> restless = scenario -> {
            Outcome real = play(scenario);
            return scenario.market().carbonPricesPerT().get(0) <= 60
                    ? real
                    : new Outcome(
                            Status.CYCLE,
                            "It goes round.",
                            2,
                            real.rounds(),
                            0,
                            real.messages(),
                            real.settlement(),
                            List.of());
        };
        LeaderPlan plan = plan(List.of("carbonPrice"), List.of("billRatio=none"));
        LeaderProblem problem = new LeaderProblem(
                read(NONE),
                List.of("carbonPrice"),
                "leaderCost",
                List.of("billRatio=none"),
                List.of("jainBurden=none"),
                Measures.STANDARD);
        LeaderSearch search = LeaderSearch.run(problem, restless, 9, 1, games -> {});
        LeaderSearch.Attempt best = search.best().orElseThrow();
        assertThat(best.values().get(0)).isBetween(1.0, 1.5);
        assertThat(search.attempts()).anyMatch(attempt -> search.gain(attempt) > search.gain(best));
        assertThat(written("one", Leadership.run(plan, restless, 9, 1, games -> {}))
                        .text("games.csv"))
                .isEqualTo(written("three", Leadership.run(plan, restless, 9, 3, games -> {}))
                        .text("games.csv"));
    }

    @Test
    void limitsThatNoGameKeepsLeaveNoBestScenario() throws IOException {
        Played out = written(
                "a", Leadership.run(plan(NONE, List.of("emissionsT=-90%")), LeadershipTest::play, 3, 1, games -> {}));
        assertThat(out.path().resolve("best.yaml")).doesNotExist();
        assertThat(out.path().resolve("version.txt")).hasContent(ProductVersion.withBuild());
        assertThat(out.text("report.html")).contains("No parameters that were tried keep the limits", "in 0 games");
    }

    /** One price for all makes bills per tonne equal, so their deviation is 0 whatever the price. */
    @Test
    void roundingErrorIsNoGain() {
        ScenarioFile town = ScenarioFile.load("town", List.of("market.scheme=fixed"));
        LeaderPlan plan =
                new LeaderPlan(town, List.of("carbonPrice"), "proportionality", List.of("emissionsT=none"), NONE);

        Leadership search = Leadership.run(plan, LeadershipTest::play, 8, 2, games -> {});

        assertThat(search.bestScenario()).containsSame(town);
    }

    private static Leadership cleanest(ScenarioFile file, String range) {
        LeaderPlan plan = new LeaderPlan(file, List.of(range), "emissionsT", List.of("billRatio=none"), NONE);
        return Leadership.run(plan, LeadershipTest::play, 9, 2, games -> {});
    }

    /**
     * From 2.55 times the price, the town curtails all of its 0.3 MW, and gas takes over from coal: 0.35 t in place of 1.
     * But the scenario's own price has an equilibrium with gas too, at 0.5 t. So the price earns 0.15 t.
     */
    @Test
    void whatATieWouldGiveAnywayIsNoGain() throws IOException {
        ScenarioFile file = Played.example("tie");
        assertThat(cleanest(file, "carbonPrice=1..4").summary().get(0)).contains("gains 0.65");

        Leadership search = cleanest(file.autoUnlessSet(), "carbonPrice=1..4");

        assertThat(search.summary().get(0)).contains("gains 0.15");
        Played out = written("a", search);
        assertThat(out.sum("games.csv", "tieEffect", row -> row.get("best").equals("true")))
                .isCloseTo(0.5, within(1e-3));
        assertThat(out.table("games.csv")).allMatch(row -> row.get("method").equals("search"));
        assertThat(out.text("best.yaml")).contains("method: \"search\"");
    }

    /** Up to twice the price the town never curtails under gas, so each game ends on 1 t or 0.5 t. */
    @Test
    void aTieAloneLeavesTheScenariosParameters() {
        Leadership search = cleanest(Played.example("tie").autoUnlessSet(), "carbonPrice=1..2");

        assertThat(search.summary().get(0)).contains("gains nothing");
    }

    /**
     * Hydro alone saves 15 at its limit of 1 MW, so it ties with coal where the load is 15 / 200,000 MW above that. The
     * leader mixes the two once the carbon price is above 20.
     */
    @Test
    void theTraceThatAMixtureShedsDoesNotRuleAPriceOut() throws IOException {
        ScenarioFile file = Played.example(
                "mixed",
                "leader.generators.hydro={name: hydro, bus: 1, maxMw: 1, cost: {b: 45}}",
                "leader.unservedPenalty=200000",
                "market.carbon.prices=[15]",
                "game.method=search");

        assertThat(written("a", cleanest(file, "carbonPrice=1..4")).table("games.csv"))
                .anyMatch(row -> row.get("kind").equals("mixed"))
                .noneMatch(row -> row.get("whyNotAllowed").equals("sheds more load"));
    }

    @Test
    void everyParameterReachesItsKey() {
        MarketRules rules = Played.small().scenario().market();
        for (PriceParameter parameter : PriceParameter.values()) {
            MarketRules changed = Played.small(parameter.overrides(rules, 0.5).toArray(String[]::new))
                    .scenario()
                    .market();
            switch (parameter) {
                case CARBON_PRICE -> assertThat(changed.carbonPricesPerT()).containsExactly(20.0, 30.0);
                case THRESHOLDS -> assertThat(changed.thresholdsTPerMwh()).containsExactly(0.15);
                case TARIFF_SPREAD ->
                    assertThat(changed.tariff()).isEqualTo(Series.of(75.625, 95.625, 95.625, 118.125));
                default -> assertThat(parameter.valueIn(changed)).isEqualTo(0.5);
            }
        }
    }

    @Test
    void badOptionsAreNamedBeforeAnyGame() {
        Map.of(
                        "price", "expected one of carbonPrice",
                        "carbonPrice=2..1", "LOW must be below HIGH",
                        "carbonPrice=-1..2", "at -1, market.carbon.prices",
                        "carbonPrice=1", "NAME=LOW..HIGH",
                        "shapleyWeight", "whose scheme is ladder")
                .forEach((vary, message) -> assertThatThrownBy(() -> plan(List.of(vary), NONE))
                        .hasMessageContainingAll("--vary " + vary, message));
        assertThatThrownBy(() -> plan(NONE, List.of("emissionsT=90%"))).hasMessageContaining("a signed change");
        assertThatThrownBy(() -> plan(NONE, List.of("smoke=1"))).hasMessageContaining("emissionsT");
    }
}
