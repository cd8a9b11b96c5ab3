package org.fairgrid.analysis.follower;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Objects;
import org.fairgrid.agents.FollowerOutcome;
import org.fairgrid.agents.Game;
import org.fairgrid.agents.GameObserver;
import org.fairgrid.agents.Settlement;
import org.fairgrid.agents.behaviour.Behaviour;
import org.fairgrid.agents.behaviour.Conduct;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.agents.behaviour.Turn;
import org.fairgrid.analysis.rolling.Operation;
import org.fairgrid.analysis.rolling.RollingDay;
import org.fairgrid.analysis.rolling.RollingPlan;
import org.fairgrid.analysis.rolling.RollingRules;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Response;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A second kind of follower, {@link GeneratorOwner}, takes part in everything with no change to the product. Its base
 * load is 10 MW. At a price p it generates (p − 50)/20, so at the tariffs of 70 and 90 it generates 1 and 2 MW.
 */
class FollowerKindTest {
    private static Scenario scenario(String... overrides) {
        return ScenarioFile.load("src/test/resources/cases/generator-owner.yaml", List.of(overrides))
                .scenario();
    }

    private static Settlement play(String... overrides) {
        return Objects.requireNonNull(
                Game.play(scenario(overrides), new GameObserver() {}).settlement());
    }

    private static void assertLoad(Response plan, double... expectedMw) {
        assertThat(plan.netLoadMw().toArray()).containsExactly(expectedMw, within(1e-2));
    }

    /** Its own cost is 60 + 140. It could avoid 3 MW at 0.5 t/MWh for two hours, and its consumers give up nothing. */
    @Test
    void theGameUsesItsPlansCostsAndLimits() {
        Settlement game = play();
        FollowerOutcome owner = game.followers().get(0);
        assertLoad(owner.response(), 9, 8);
        assertThat(owner.costs().own()).isCloseTo(200, within(1e-9));
        assertThat(owner.regret()).isZero();
        assertThat(owner.shapleyT()).isCloseTo(3, within(1e-4));
        assertThat(game.totals().satisfaction()).isCloseTo(1, within(1e-6));
    }

    /** The leader's power costs 80, so the joint optimum generates 1.5 MW. */
    @ParameterizedTest
    @CsvSource({"central, tariff, 8.5", "admm, tariff, 8.5", "central, none, 10", "admm, none, 10"})
    void cooperationUsesItsPartOfTheJointProgram(String coordination, String scheme, double loadMw) {
        Settlement game = play("game.coordination=" + coordination, "market.scheme=" + scheme);
        assertLoad(game.followers().get(0).response(), loadMw, loadMw);
    }

    /** Half the output saves 7.5 and 30 where all of it saves 10 and 40, out of 1,600 without any. */
    @Test
    void aBehaviourScalesItsPlan() {
        FollowerOutcome owner = play("followers.owner.behaviour={type: non-compliant, delivery: 0.5}")
                .followers()
                .get(0);
        assertLoad(owner.response(), 9.5, 9);
        assertThat(owner.regret()).isCloseTo(12.5 / 1562.5, within(1e-9));
    }

    /** Of the four levels of 0 to 3 MW, the best are the rational ones. */
    @Test
    void aLearnerFindsItsLever() {
        Scenario scenario =
                scenario("followers.owner.behaviour={type: q-learning, levels: 4, exploration: 1, decay: 0.95}");
        Offer offer = new Offer(Series.of(70, 90), Series.of(0, 0), List.of(), List.of());
        try (Conduct owner = new Conduct(scenario, scenario.followers().get(0), Extensions.none())) {
            Response plan = owner.problem().none();
            for (int day = 0; day < 200; day++) {
                owner.declare();
                plan = owner.answer(1, offer, null).delivered();
                owner.settle(plan, offer, offer.intensityTPerMwh(), 0);
            }
            assertLoad(plan, 9, 8);
        }
    }

    @Test
    void aUsersPlanIsHeldToItsLimits() {
        Behaviour greedy = new Behaviour() {
            @Override
            public Response decide(Response plan, Turn turn) {
                return new Response(plan.curtailMw(), plan.shiftOutMw(), Series.of(6, 6));
            }
        };
        Scenario scenario = scenario("followers.owner.behaviour={type: java, class: greedy}");
        assertThatThrownBy(() -> Game.play(
                        scenario, new GameObserver() {}, Extensions.none().with("greedy", () -> greedy)))
                .hasMessageContaining("the generator cannot give 4.0 MW");
    }

    @Test
    void aRollingDayCarriesItsPlanFromWindowToWindow() {
        RollingDay day = RollingDay.run(
                new RollingPlan(scenario(), new RollingRules(60, 1, 0, 0, 6)),
                game -> Game.play(game, new GameObserver() {}),
                games -> {});
        Operation rolled = Objects.requireNonNull(day.rolled());
        assertThat(rolled.faults()).isEmpty();
        assertLoad(rolled.responses().get(0), 9, 8);
        assertThat(rolled.responseCost()).isCloseTo(200, within(1e-3));
        assertThat(rolled.owedMwh().get(0).toArray()).containsExactly(0, 0);
    }
}
