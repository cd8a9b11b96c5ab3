package org.fairgrid.agents.internal.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fairgrid.agents.behaviour.Desk.OFFER;
import static org.fairgrid.agents.behaviour.Desk.assertMw;
import static org.fairgrid.agents.behaviour.Desk.begin;
import static org.fairgrid.agents.behaviour.Desk.curtailed;

import java.util.List;
import java.util.Random;
import org.fairgrid.agents.behaviour.Conduct;
import org.fairgrid.agents.behaviour.Desk;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.market.Response;
import org.fairgrid.scenarios.BehaviourSpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LearningTest {
    private static final Policy.State LOW = new Policy.State(0, 0, 0.2);
    private static final Policy.State HIGH = new Policy.State(1, 0.5, 0.9);

    private final Random random = new Random(1);

    @Test
    void rothErevForgetsAndReinforces() {
        RothErev policy =
                new RothErev(BehaviourSpec.parse("{type: roth-erev, levels: 3, recency: 0.5, experimentation: 0.2}"));
        // The best payoff so far reinforces by 1, and the next, a quarter of it, by 0.25.
        policy.update(List.of(new Policy.Step(LOW, 2, 4, null)), random);
        assertMw(policy.propensities(LOW), 0.6, 0.6, 1.3);
        policy.update(List.of(new Policy.Step(LOW, 0, 1, null)), random);
        assertMw(policy.propensities(LOW), 0.5, 0.325, 0.675);
        assertMw(policy.propensities(HIGH), 1, 1, 1);
    }

    @Test
    void theTableFollowsWatkinssRule() {
        QTable policy = new QTable(
                BehaviourSpec.parse("{type: q-learning, levels: 2, rate: 0.5, discount: 0.5, exploration: 0}"));
        policy.update(twoSteps(), random);
        policy.update(twoSteps(), random);
        // High: 0.4, then 0.6. Low: 0.1, then 0.1 + 0.5·(0.2 + 0.5·0.4 − 0.1).
        assertMw(policy.values(HIGH), 0, 0.6);
        assertMw(policy.values(LOW), 0.25, 0);
        assertThat(policy.choose(HIGH, 1, random)).isEqualTo(1);
    }

    @Test
    void theNetworkReachesBellmansValuesAndRepeatsItself() {
        double[][] low = new double[2][];
        for (int run = 0; run < 2; run++) {
            Random seeded = new Random(5);
            QNetwork policy = new QNetwork(BehaviourSpec.parse("{type: deep-q, levels: 2, discount: 0.5}"), seeded);
            for (int day = 0; day < 5; day++) {
                policy.update(twoSteps(), seeded);
            }
            low[run] = policy.values(LOW);
            assertThat(policy.values(HIGH)[1]).isCloseTo(0.8, within(1e-3));
        }
        assertThat(low[0][0]).isCloseTo(0.2 + 0.5 * 0.8, within(1e-3));
        assertThat(low[1]).isEqualTo(low[0]);
    }

    @Test
    void aLearnerHoldsItsPlanThroughADay() {
        Conduct conduct = begin("{type: random, levels: 101}");
        double[] first = curtailed(conduct, 1, OFFER);
        assertThat(curtailed(conduct, 2, OFFER.withCarbonPricesTimes(2))).isEqualTo(first);
        conduct.declare();
        assertThat(curtailed(conduct, 1, OFFER)).isNotEqualTo(first);
    }

    @ParameterizedTest
    @ValueSource(strings = {"roth-erev", "q-learning", "{type: deep-q, replays: 100}"})
    void learnersBeatTheRandomPolicy(String behaviour) {
        // Uniform levels 0, 1.25, …, 5 have a variance of 3.125 about 2.5, and each MW² away from (4, 2) costs 5.
        double blind = 5 * (2 * 3.125 + 1.5 * 1.5 + 0.5 * 0.5);
        assertThat(lateExcessCost("random")).isCloseTo(blind, withinPercentage(15));
        assertThat(lateExcessCost(behaviour)).isLessThan(0.6 * blind);
    }

    /** The mean over days 21 to 30, and over seeds that played no part in choosing the defaults. */
    private static double lateExcessCost(String behaviour) {
        double sum = 0;
        for (int seed = 101; seed <= 120; seed++) {
            Conduct conduct = Desk.conduct(Desk.scenario(behaviour, "seed=" + seed), Extensions.none());
            for (int day = 1; day <= 30; day++) {
                conduct.declare();
                Response plan = conduct.answer(1, OFFER, null).delivered();
                conduct.settle(plan, OFFER, OFFER.intensityTPerMwh(), 0);
                sum += day > 20 ? conduct.problem().costs(plan, OFFER).total() - 2500 : 0;
            }
        }
        return sum / 200;
    }

    private static List<Policy.Step> twoSteps() {
        return List.of(new Policy.Step(LOW, 0, 0.2, HIGH), new Policy.Step(HIGH, 1, 0.8, null));
    }
}
