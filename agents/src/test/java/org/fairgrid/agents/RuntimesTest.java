package org.fairgrid.agents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Phaser;
import org.fairgrid.agents.behaviour.Behaviour;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.agents.behaviour.Turn;
import org.fairgrid.agents.internal.game.GameSession;
import org.fairgrid.agents.internal.runtime.AgentRuntime;
import org.fairgrid.agents.internal.runtime.DirectRuntime;
import org.fairgrid.agents.internal.runtime.Simulation;
import org.fairgrid.agents.platform.Letter;
import org.fairgrid.agents.platform.Party;
import org.fairgrid.market.Response;
import org.fairgrid.scenarios.BehaviourSpec;
import org.fairgrid.scenarios.Scenario;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whoever runs the parties, a game has the same messages, outcome and errors. */
class RuntimesTest {
    private static final GameObserver NOBODY = new GameObserver() {};
    private static final String MINE = "{type: java, class: Mine}";

    /** A third runtime, written from the rules of {@link AgentRuntime} alone. It serves the last party first. */
    private static final AgentRuntime BACKWARDS = (parties, network) -> {
        for (int i = parties.size() - 1; i >= 0; i--) {
            parties.get(i).start().forEach(network::accept);
        }
        for (List<Letter> due = network.advance(); !due.isEmpty(); due = network.advance()) {
            for (int i = parties.size() - 1; i >= 0; i--) {
                Party party = parties.get(i);
                due.stream()
                        .filter(letter -> letter.receiver().equals(party.name()))
                        .forEach(letter ->
                                party.receive(letter, network.nowMicros()).forEach(network::accept));
            }
        }
        return Optional.empty();
    };

    @BeforeAll
    static void quiet() {
        Games.silenceJade();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void everyRuntimeGivesTheSameMessagesAndOutcomeUnderRandomFaults(int schedule) {
        Scenario scenario = FaultSchedules.draw(Games.small(10, 2, 3), schedule);
        List<Object> onJade = transcript(scenario, GameRuntime.JADE.create(scenario));

        for (AgentRuntime runtime : List.of(new DirectRuntime(1), new DirectRuntime(4), BACKWARDS)) {
            assertThat(transcript(scenario, runtime)).isEqualTo(onJade);
        }
    }

    /** A round that the grid approves at once is six hops: to leader, grid, leader, market, followers and market. */
    @Test
    void aThirdRuntimePlaysARoundInSixDelays() {
        Scenario scenario = Games.load("town", "game.maxRounds=3", "communication.delayMs=100");

        List<Round> rounds = new GameSession(scenario, NOBODY, Extensions.none())
                .play(BACKWARDS)
                .rounds();

        assertThat(rounds.get(1).virtualMs() - rounds.get(0).virtualMs()).isEqualTo(600);
    }

    @Test
    void aCallerThatStepsThroughTheDaysGetsTheSameOutcome() {
        Scenario scenario = Games.load("town", "game.days=2", "game.maxRounds=3", "followers.mill.behaviour=roth-erev");
        Optional<Outcome> outcome = Optional.empty();

        try (GameSession game = new GameSession(scenario, NOBODY, Extensions.none())) {
            while (outcome.isEmpty()) {
                Simulation day = game.beginDay();
                while (!day.isOver()) {
                    day.step();
                }
                outcome = game.endDay();
            }
        }

        assertThat(outcome).contains(Games.play(scenario));
        assertThat(outcome.get().days()).hasSize(2);
    }

    @Test
    void theDirectRuntimeNeedsNoThreadForEachFollower() {
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        GameObserver counter = new GameObserver() {
            @Override
            public void roundEnded(Round round) {
                threads.addAll(Thread.getAllStackTraces().keySet());
            }
        };

        new GameSession(Games.small(10, 2, 40), counter, Extensions.none()).play(new DirectRuntime(2));

        threads.removeAll(before);
        assertThat(threads)
                .filteredOn(thread -> thread.getName().startsWith("game"))
                .hasSize(2);
    }

    /** People who play followers may confer, so none answers until all have their prices. */
    @Test
    void usersBehavioursMayWaitForEachOtherOnTheDirectRuntime() {
        int count = Runtime.getRuntime().availableProcessors() + 1;
        List<BehaviourSpec> mine = Games.load("town", "followers.mill.behaviour=" + MINE)
                .followers()
                .get(0)
                .behaviour();
        Scenario small = Games.small(10, 2, count);
        Scenario scenario = small.withFollowers(small.followers().stream()
                .map(follower -> follower.withBehaviour(mine))
                .toList());
        Phaser meeting = new Phaser(count);
        Extensions conferring = deciding(meeting::arriveAndAwaitAdvance);

        Outcome outcome = Game.play(scenario, NOBODY, conferring, GameRuntime.DIRECT);

        assertThat(outcome.status()).isEqualTo(Status.CONVERGED);
        assertThat(meeting.getPhase()).isGreaterThanOrEqualTo(outcome.rounds().size());
    }

    @ParameterizedTest
    @EnumSource
    void aFailedFollowerIsNamed(GameRuntime runtime) {
        Scenario scenario = Games.load("town", "followers.shops.behaviour=" + MINE);
        Extensions broken = deciding(() -> {
            throw new IllegalStateException("no plan");
        });

        assertThatThrownBy(() -> Game.play(scenario, NOBODY, broken, runtime))
                .isInstanceOfSatisfying(
                        AgentFailureException.class, e -> assertThat(e.agent()).isEqualTo("shops"))
                .hasMessageStartingWith("agent shops failed: its behaviour")
                .hasMessageContaining("round 1, threw java.lang.IllegalStateException: no plan");
    }

    @ParameterizedTest
    @EnumSource
    void anObserversExceptionIsThrownAsItIs(GameRuntime runtime) {
        RuntimeException enough = new IllegalStateException("enough");
        GameObserver impatient = new GameObserver() {
            @Override
            public void roundEnded(Round round) {
                throw enough;
            }
        };

        assertThatThrownBy(() -> Game.play(Games.load("town"), impatient, Extensions.none(), runtime))
                .isSameAs(enough);
    }

    private static Extensions deciding(Runnable onDecision) {
        return Extensions.none().with("Mine", () -> new Behaviour() {
            @Override
            public Response decide(Response plan, Turn turn) {
                onDecision.run();
                return plan;
            }
        });
    }

    /** Every message, and then the outcome. */
    private static List<Object> transcript(Scenario scenario, AgentRuntime runtime) {
        List<Object> events = new ArrayList<>();
        GameObserver log = new GameObserver() {
            @Override
            public void transmitted(Transmission message) {
                events.add(message);
            }
        };
        events.add(new GameSession(scenario, log, Extensions.none()).play(runtime));
        return events;
    }
}
