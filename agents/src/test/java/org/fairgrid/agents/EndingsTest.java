package org.fairgrid.agents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.fairgrid.grid.Branch;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.CarbonTiers;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.Network;
import org.fairgrid.grid.Renewable;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Zone;
import org.fairgrid.market.Attribution;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.MarketRules;
import org.fairgrid.market.ResponseCosts;
import org.fairgrid.market.Scheme;
import org.fairgrid.scenarios.Communication;
import org.fairgrid.scenarios.Coordination;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.GameSettings;
import org.fairgrid.scenarios.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Whole games of one hour that can be solved on paper. The follower has 1 MW, and at a carbon price p and an intensity e
 * it curtails p·e/200, or 0.3 at most.
 */
class EndingsTest {
    private static final Bus SOURCE = new Bus(1, true, 0, 0, 0, 0, 0.9, 1.1);
    private static final Network ONE_BUS = new Network(1, List.of(SOURCE), List.of());

    /**
     * Starting the coal unit saves 100(L − 0.3)² − 36, so it pays above 0.9 MW. Without it the load is 1, at a gap of
     * 13%. With it, 1 − L = (L − 0.3)/4L, which is below 0.9 and has the smaller gap.
     */
    @ParameterizedTest
    @CsvSource({"0.1, APPROXIMATE", "0.01, GAP_LIMIT"})
    void withNoExactEquilibriumTheCommitmentWithTheSmallestGapIsKept(double acceptGap, Status status) {
        Leader leader = leader(
                unit("clean", 0, 2, new Generator.Cost(100, 0, 0, 0), 0),
                unit("coal", 0.1, 2, new Generator.Cost(0, 60, 36, 0), 1));

        Outcome outcome = Games.play(scenario(ONE_BUS, leader, 50, acceptGap, 0));

        double coalMw = (0.75 + Math.sqrt(0.8625)) / 2 - 0.3;
        assertThat(outcome.status()).as(outcome.reason()).isEqualTo(status);
        assertThat(outcome.reason()).contains("cycle of 2");
        assertThat(outcome.settlement().totals().emissionsT()).isCloseTo(coalMw, within(1e-4));
        assertThat(outcome.settlement().dispatch().gap())
                .isCloseTo((36 - 100 * coalMw * coalMw) / (45 + 60 * coalMw), within(1e-3));
    }

    /** Coal covers what is above 0.85 MW. Answers overshoot the fixed point, where 1 − L = 2(L − 0.85)/L. */
    @Test
    void anOvershootIsACycleThatDampingCures() {
        Leader leader = leader(
                unit("clean", 0, 0.85, new Generator.Cost(0, 10, 0, 0), 0),
                unit("coal", 0, 2, new Generator.Cost(0, 60, 0, 0), 1));

        Outcome undamped = Games.play(scenario(ONE_BUS, leader, 400, 0.01, 0));
        Outcome damped = Games.play(scenario(ONE_BUS, leader, 400, 0.01, 0.5));
        Outcome automatic = Games.play(scenario(
                ONE_BUS, leader, 400, new GameSettings(1e-4, 50, 1e-3, 0.01, 0, true, 1000, 10, 1, Coordination.GAME)));

        assertThat(automatic.status()).isEqualTo(Status.CONVERGED);
        assertThat(automatic
                        .settlement()
                        .followers()
                        .get(0)
                        .response()
                        .netLoadMw()
                        .get(0))
                .isCloseTo((Math.sqrt(7.8) - 1) / 2, within(1e-4));
        assertThat(undamped.status()).isEqualTo(Status.CYCLE);
        assertThat(undamped.cycleLength()).isEqualTo(2);
        GameTest.assertBooksBalance(undamped.settlement());
        assertThat(damped.status()).isEqualTo(Status.CONVERGED);
        assertThat(damped.settlement().followers().get(0).response().netLoadMw().get(0))
                .isCloseTo((Math.sqrt(7.8) - 1) / 2, within(1e-4));
    }

    /** The penalty on curtailment pays the relaxation to burn wind in the line, which can really lose only r·I². */
    @Test
    void falseLossesAreCorrectedBeforeAnyPriceIsPosted() {
        Network line = new Network(
                1,
                List.of(SOURCE, new Bus(2, false, 1, 0, 0, 0, 0.9, 1.1)),
                List.of(new Branch(1, 2, 0.01, 0.01, 0, 0, 1, 0, 0, 0)));
        Leader leader = new Leader(
                Series.of(60),
                200,
                3000,
                CarbonTiers.FREE,
                List.of(),
                List.of(),
                List.of(new Renewable("wind", 1, 1, Series.of(2))));
        List<String> kinds = new ArrayList<>();
        Games.silenceJade();

        Outcome outcome = Game.play(scenario(line, leader, 50, 0.01, 0), new GameObserver() {
            @Override
            public void transmitted(Transmission message) {
                kinds.add(message.kind());
            }
        });

        assertThat(outcome.status()).isEqualTo(Status.CONVERGED);
        assertThat(String.join(" ", kinds))
                .matches("declaration loads (schedule rejection )+schedule approval dispatch prices .*");
        assertThat(outcome.settlement().totals().lossMwh()).isBetween(0.01 / (1.1 * 1.1), 0.01 / (0.9 * 0.9));
    }

    @Test
    void aDayThatCostsNothingHasNoGapToSpeakOf() {
        Outcome outcome = Games.play(
                Games.load("town", "leader.renewables.wind.availableMw=100", "leader.renewables.wind.maxMvar=50"));

        assertThat(outcome.status()).isEqualTo(Status.CONVERGED);
        assertThat(outcome.settlement().totals().leaderCost()).isCloseTo(0, within(0.01));
        assertThat(outcome.reason()).doesNotContain("nodeLimit");
    }

    @ParameterizedTest
    @CsvSource({"1", "2"})
    void aFollowerOfAnyLevelIsRationalWhenAlone(int k) {
        String file = "src/test/resources/cases/levelk.yaml";

        Outcome outcome = Games.play(Games.load(file, "followers.town.behaviour={type: level-k, k: " + k + "}"));

        assertThat(outcome.settlement()
                        .followers()
                        .get(0)
                        .response()
                        .curtailMw()
                        .get(0))
                .isCloseTo(0.150, within(1e-4));
    }

    @Test
    void aProofThatRunsOutOfWorkSaysSoAndKeepsItsBoundBelowTheOptimum() {
        Outcome full = Games.play(Games.load("paper-33", "market.scheme=none"));
        Outcome cut = Games.play(Games.load("paper-33", "market.scheme=none", "game.workLimit=1"));

        double cost = cut.settlement().totals().leaderCost();
        double bound = cost
                - cut.settlement().dispatch().gap()
                        * cut.settlement().dispatch().gapScale();
        assertThat(cut.status()).isIn(Status.APPROXIMATE, Status.GAP_LIMIT);
        assertThat(cut.reason()).contains("game.workLimit").doesNotContain("nodeLimit");
        assertThat(bound).isLessThan(full.settlement().totals().leaderCost());
    }

    @Test
    void aUnitThatMustRunAboveTheLoadIsNamed() {
        Generator.Initial justStarted = new Generator.Initial(true, 1, 2);
        Generator big =
                new Generator("big", 1, 2, 3, -1, 1, 9, 9, new Generator.Cost(0, 10, 0, 0), 1, 5, 0, justStarted, null);

        Outcome outcome = Games.play(scenario(ONE_BUS, leader(big), 50, 0.01, 0));

        assertThat(outcome.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(outcome.reason()).contains("round 1", "big");
        assertThat(outcome.settlement()).isNull();
    }

    private static Generator unit(String name, double minMw, double maxMw, Generator.Cost cost, double emission) {
        return new Generator(
                name, 1, minMw, maxMw, -1, 1, 9, 9, cost, emission, 0, 0, new Generator.Initial(true, 8, 0.5), null);
    }

    private static Leader leader(Generator... units) {
        return new Leader(Series.of(0), 0, 3000, CarbonTiers.FREE, List.of(units), List.of(), List.of());
    }

    private static Scenario scenario(
            Network network, Leader leader, double carbonPrice, double acceptGap, double damping) {
        return scenario(
                network,
                leader,
                carbonPrice,
                new GameSettings(1e-4, 50, 1e-3, acceptGap, damping, false, 1000, 10, 1, Coordination.GAME));
    }

    private static Scenario scenario(Network network, Leader leader, double carbonPrice, GameSettings settings) {
        Follower follower = new Follower(
                new Zone("town", List.of(network.buses().size())),
                new Flexibility(Series.of(1), Series.of(0.3), Series.of(0), 0, Series.of(1)),
                new ResponseCosts(100, 0, 100, 1, 1));
        MarketRules market = new MarketRules(
                Scheme.FIXED,
                Series.of(100),
                List.of(carbonPrice),
                List.of(),
                0,
                new MarketRules.PeriodFactor(1, 0, 0),
                new MarketRules.RoundFactor(0, 1, 1),
                0,
                0,
                new MarketRules.Responsibility(0, 1),
                Attribution.PAPER,
                0,
                null);
        return new Scenario(
                "hour",
                1,
                new Horizon(1, 1),
                network,
                leader,
                List.of(follower),
                market,
                settings,
                Communication.PERFECT);
    }
}
