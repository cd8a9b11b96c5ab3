package org.fairgrid.agents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairgrid.agents.behaviour.Behaviour;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.agents.behaviour.Turn;
import org.fairgrid.agents.internal.outcome.TotalsFormulas;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Offer;
import org.fairgrid.scenarios.BehaviourSpec;
import org.fairgrid.scenarios.BuiltIns;
import org.fairgrid.scenarios.Scenario;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole games with behaviours. */
class DeviationsTest {
    private static final Scenario SMALL = Games.small(10, 2, 3);
    private static final Outcome RATIONAL = Games.play(SMALL);
    private static final Map<String, String> RATIONAL_SETTINGS = new TreeMap<>(Map.ofEntries(
            Map.entry("rational", ""),
            Map.entry("inattentive", "attention: 1"),
            Map.entry("inertia", "weight: 0"),
            Map.entry("satisficing", "threshold: 0"),
            Map.entry("loss-averse", "aversion: 1"),
            Map.entry("logit", "temperature: 0"),
            Map.entry("forecast-error", "sigma: 0"),
            Map.entry("level-k", "k: 50"),
            Map.entry("price-anticipating", "weight: 0"),
            Map.entry("overstate-flexibility", "factor: 1"),
            Map.entry("overstate-devices", "factor: 1"),
            Map.entry("inflate-baseline", "factor: 1"),
            Map.entry("non-compliant", "delivery: 1"),
            Map.entry("cartel", "weight: 0"),
            Map.entry("random", "reliance: 0"),
            Map.entry("roth-erev", "reliance: 0"),
            Map.entry("q-learning", "reliance: 0"),
            Map.entry("deep-q", "reliance: 0")));

    private static Scenario everyone(String behaviour) {
        return SMALL.withFollowers(SMALL.followers().stream()
                .map(follower -> follower.withBehaviour(List.of(BehaviourSpec.parse(behaviour))))
                .toList());
    }

    @Test
    void everyBehaviourHasASettingAtWhichItIsRational() {
        assertThat(BuiltIns.behaviours().keySet())
                .filteredOn(type -> !RATIONAL_SETTINGS.containsKey(type))
                .containsExactly("human", "java", "program");
        RATIONAL_SETTINGS.forEach(
                (type, setting) -> assertThat(Games.play(everyone("{type: " + type + ", " + setting + "}")))
                        .as(type)
                        .isEqualTo(RATIONAL));
    }

    @Test
    void thoseSettingsAlsoLeaveAHubRational() {
        Function<String, Settlement> play = behaviour -> Game.play(
                        Games.load(
                                "src/test/resources/hubs.yaml",
                                "game={maxRounds: 3, days: 1, method: play}",
                                "followers.*.behaviour=" + behaviour),
                        new GameObserver() {},
                        Extensions.none(),
                        GameRuntime.DIRECT)
                .settlement();
        Settlement rational = play.apply("[]");

        RATIONAL_SETTINGS.forEach((type, setting) -> assertThat(play.apply("{type: " + type + ", " + setting + "}"))
                .as(type)
                .isEqualTo(rational));
    }

    @ParameterizedTest
    @ValueSource(strings = {"logit", "forecast-error"})
    void randomPlayEndsStationaryAndRepeatsItself(String behaviour) {
        Outcome outcome = Games.play(everyone(behaviour));

        assertThat(outcome.status()).isEqualTo(Status.STATIONARY);
        assertThat(outcome.rounds().size()).isGreaterThanOrEqualTo(20);
        GameTest.assertBooksBalance(outcome.settlement());
        assertThat(Games.play(everyone(behaviour))).isEqualTo(outcome);
    }

    @Test
    void whatIsDeliveredIsDispatchedAndTheDifferenceIsCharged() {
        Settlement settlement = Games.play(Games.load(
                        "paper-33-fixed",
                        "market.imbalancePrice=25",
                        "market.shapley.basis=delivered",
                        "followers.RIES2.behaviour={type: non-compliant, delivery: 0}"))
                .settlement();

        Series baseMw =
                Games.load("paper-33-fixed").followers().get(1).flexibility().baseLoadMw();
        FollowerOutcome shirker = settlement.followers().get(1);
        double unkeptMwh = Series.generate(
                        24, t -> Math.abs(baseMw.get(t) - shirker.promisedMw().get(t)))
                .sum();
        assertThat(unkeptMwh).isGreaterThan(100);
        assertThat(settlement.dispatch().schedule().loadMw().get(1)).isEqualTo(baseMw);
        assertThat(shirker.costs().imbalance()).isCloseTo(25 * unkeptMwh, within(1e-6));
        assertThat(shirker.costs().own()).isZero();
        assertThat(shirker.shapleyT()).isCloseTo(0, within(1e-9));
        assertThat(settlement.followers().get(0).costs().imbalance()).isZero();
        assertThat(settlement.grid().approved()).isTrue();
        GameTest.assertBooksBalance(settlement);
    }

    @Test
    void aCartelGainsAndItsMembersGainAlike() {
        Scenario scenario =
                Games.load("paper-33-fixed", "followers.RIES1.behaviour=cartel", "followers.RIES2.behaviour=cartel");
        Outcome outcome = Games.play(scenario);
        List<Comparison.Pair> pairs = Comparison.of(scenario, outcome, Games.play(scenario.allRational()))
                .orElseThrow()
                .followers();

        assertThat(outcome.status()).isEqualTo(Status.CONVERGED);
        assertThat(pairs.get(0).gain()).isPositive().isCloseTo(pairs.get(1).gain(), within(1e-6));
        assertThat(pairs.get(0).transfer() + pairs.get(1).transfer()).isCloseTo(0, within(1e-6));
        assertThat(pairs.get(2).transfer()).isZero();
    }

    @Test
    void aFailingBehaviourEndsTheGameAndIsClosed() {
        List<String> closed = Collections.synchronizedList(new ArrayList<>());
        Extensions extensions = Extensions.none().with("Mine", () -> new Behaviour() {
            @Override
            public Offer perceive(Offer offer, Turn turn) {
                return turn.round() == 2 && turn.self().name().endsWith("1")
                        ? offer.withCarbonPricesTimes(Double.NaN)
                        : offer;
            }

            @Override
            public void close() {
                closed.add("closed");
            }
        });

        assertThatThrownBy(() -> Game.play(everyone("{type: java, class: Mine}"), new GameObserver() {}, extensions))
                .isInstanceOf(AgentFailureException.class)
                .hasMessage(
                        "agent follower 1 failed: its behaviour 'java Mine', in perceive on day 1, round 2, answered"
                                + " nonsense: carbonPricesPerT is NaN in period 1");
        assertThat(closed).hasSize(3);
    }

    /** The seeds played no part in choosing the defaults. It prints the figures of docs/behaviours.md. */
    @Test
    @Tag("slow")
    void inWholeGamesLearnersBeatTheRandomPolicyOnEverySeed() {
        List<String> learners = List.of("roth-erev", "q-learning", "deep-q");
        double[][] mean = new double[2][3];
        for (int seed = 101; seed <= 105; seed++) {
            double[] blind = lateRegret(seed, Collections.nCopies(3, "random"));
            double[] learnt = lateRegret(seed, learners);
            for (int r = 0; r < 3; r++) {
                assertThat(learnt[r]).as("%s, seed %d", learners.get(r), seed).isLessThan(blind[r]);
                mean[0][r] += 100 * learnt[r] / 5;
                mean[1][r] += 100 * blind[r] / 5;
            }
        }
        System.out.println("Regret in % of " + learners + ", then of random: " + Arrays.deepToString(mean));
    }

    private static double[] lateRegret(int seed, List<String> behaviours) {
        String[] overrides = Stream.concat(
                        Stream.of("seed=" + seed),
                        IntStream.range(0, 3)
                                .mapToObj(r -> "followers.RIES" + (r + 1) + ".behaviour=" + behaviours.get(r)))
                .toArray(String[]::new);
        List<Day> late =
                Games.play(Games.load("paper-33-fixed", overrides)).days().subList(20, 30);
        return Series.generate(
                        3,
                        r -> TotalsFormulas.sum(
                                        late, day -> day.followers().get(r).regret())
                                / 10)
                .toArray();
    }
}
