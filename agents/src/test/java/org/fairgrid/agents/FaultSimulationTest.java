package org.fairgrid.agents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fairgrid.agents.internal.equilibrium.Convergence;
import org.fairgrid.grid.Series;
import org.fairgrid.market.DemandResponse;
import org.fairgrid.scenarios.Communication;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Whole games under random faults. A failure names its schedule's number, from which it replays. */
class FaultSimulationTest {
    private static final Scenario GAME = Games.small(1, 2, 3);

    private final Outcome perfect = Games.play(GAME);

    private record Played(Outcome outcome, List<Transmission> log) {}

    @Test
    @Timeout(600)
    void fortySchedules() {
        play(40);
    }

    @Test
    @Tag("slow")
    @Timeout(7200)
    void aThousandSchedules() {
        play(1000);
    }

    private void play(int schedules) {
        Map<Status, Integer> endings = new TreeMap<>();
        int stale = 0;
        double farthest = 0;
        for (int number = 1; number <= schedules; number++) {
            Scenario scenario = FaultSchedules.draw(GAME, number);
            try {
                Outcome outcome = check(scenario);
                endings.merge(outcome.status(), 1, Integer::sum);
                if (outcome.status().isEquilibrium()) {
                    stale += usedStaleLoads(outcome) ? 1 : 0;
                    farthest = Math.max(farthest, Convergence.distance(loadMw(outcome), loadMw(perfect)));
                }
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError("schedule " + number + ": " + scenario.communication(), e);
            }
        }
        System.out.println(endings + "; " + stale + " converged through stale rounds; loads within " + farthest);
        assertThat(endings).containsKeys(Status.CONVERGED, Status.TIMEOUT);
        assertThat(stale).isPositive();
    }

    private Outcome check(Scenario scenario) {
        Played played = play(scenario);
        assertThat(play(scenario).equals(played))
                .as("the replay is the same, message for message")
                .isTrue();
        Outcome outcome = played.outcome();
        Communication communication = scenario.communication();
        assertThat(played.log().stream().filter(message -> !message.fate().arrives()))
                .hasSize((int) outcome.messages().lost());
        Integer bound = communication.waiting().maxStaleness();
        if (bound != null && outcome.status() != Status.TIMEOUT) {
            assertThat(outcome.rounds()).flatMap(Round::staleness).allMatch(behind -> behind <= bound);
        }
        if (communication.waiting().timeoutMs() == null
                && communication.outages().stream().allMatch(outage -> Double.isFinite(outage.toMs()))) {
            assertThat(outcome.status()).as("faults that end are outlasted").isNotEqualTo(Status.TIMEOUT);
        }
        if (outcome.settlement() != null) {
            assertBooksBalance(outcome);
        }
        if (outcome.status().isEquilibrium()) {
            assertEquilibrium(played);
        }
        return outcome;
    }

    private static void assertBooksBalance(Outcome outcome) {
        Settlement settlement = outcome.settlement();
        GameTest.assertBooksBalance(settlement);
        assertThat(settlement.followers())
                .map(follower -> follower.response().netLoadMw())
                .isEqualTo(loadMw(outcome));
    }

    private void assertEquilibrium(Played played) {
        Outcome outcome = played.outcome();
        for (int r = 0; r < GAME.followers().size(); r++) {
            Follower follower = GAME.followers().get(r);
            FollowerOutcome ended = outcome.settlement().followers().get(r);
            assertThat(played.log())
                    .anyMatch(message -> message.sender().equals(follower.name())
                            && message.round() == outcome.rounds().size()
                            && message.fate().arrives());
            // Asked afresh, at the intensity that its load really causes, it would do the same.
            Series best = new DemandResponse(GAME.horizon(), follower.flexibility(), follower.costs())
                    .best(ended.offer().withIntensity(ended.settledIntensityTPerMwh()))
                    .netLoadMw();
            assertThat(Convergence.distance(List.of(ended.response().netLoadMw()), List.of(best)))
                    .isLessThan(1e-3);
            assertThat(ended.regret()).isCloseTo(0, within(1e-6));
        }
        Totals totals = outcome.settlement().totals();
        assertThat(totals.jointCost()).isCloseTo(perfect.settlement().totals().jointCost(), withinPercentage(0.1));
        assertThat(totals.emissionsT()).isCloseTo(perfect.settlement().totals().emissionsT(), withinPercentage(0.1));
        if (!usedStaleLoads(outcome)) {
            assertThat(outcome.settlement()).isEqualTo(perfect.settlement());
        }
    }

    private static boolean usedStaleLoads(Outcome outcome) {
        return outcome.rounds().stream()
                .flatMap(round -> round.staleness().stream())
                .anyMatch(behind -> behind > 0);
    }

    private static List<Series> loadMw(Outcome outcome) {
        return outcome.settlement().dispatch().schedule().loadMw();
    }

    private static Played play(Scenario scenario) {
        List<Transmission> log = new ArrayList<>();
        Outcome outcome = Game.play(scenario, new GameObserver() {
            @Override
            public void transmitted(Transmission message) {
                log.add(message);
            }
        });
        return new Played(outcome, log);
    }
}
