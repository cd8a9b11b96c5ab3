package org.fairgrid.agents.internal.game;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import org.fairgrid.agents.Day;
import org.fairgrid.agents.GameObserver;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Settlement;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.agents.internal.behaviour.BehaviourChain;
import org.fairgrid.agents.internal.network.SimulatedNetwork;
import org.fairgrid.agents.internal.outcome.Recorder;
import org.fairgrid.agents.internal.protocol.MessageKind;
import org.fairgrid.agents.internal.runtime.AgentRuntime;
import org.fairgrid.agents.internal.runtime.PartyFailureException;
import org.fairgrid.agents.internal.runtime.Simulation;
import org.fairgrid.agents.platform.Party;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.Seeds;
import org.jspecify.annotations.Nullable;

/**
 * One game of a scenario, over all its days. Each day has fresh parties and a fresh network; only the followers'
 * behaviours remember earlier days.
 *
 * <p>Either hand the whole game to a runtime with {@link #play}, or advance it yourself: {@link #beginDay}, step that
 * simulation until it is over, {@link #endDay}, and so on until there is an outcome; then {@link #close}.
 */
public final class GameSession implements AutoCloseable {
    private record OpenDay(List<Party> parties, SimulatedNetwork network, Recorder recorder) {}

    private final Scenario scenario;
    private final GameObserver observer;
    private final UnaryOperator<Party> substitute;
    private final List<BehaviourChain> followers;
    private final List<Day> days = new ArrayList<>();
    private @Nullable OpenDay today;

    /** Checks that the users' code which the scenario asks for is present and allowed, but starts none of it. */
    public GameSession(Scenario scenario, GameObserver observer, Extensions extensions) {
        this(scenario, observer, extensions, UnaryOperator.identity());
    }

    /** {@code substitute} may replace any party, for example by the stand-in for a follower in another process. */
    public GameSession(
            Scenario scenario, GameObserver observer, Extensions extensions, UnaryOperator<Party> substitute) {
        extensions.check(scenario);
        this.scenario = scenario;
        this.observer = observer;
        this.substitute = substitute;
        followers = scenario.followers().stream()
                .map(follower -> new BehaviourChain(scenario, follower, extensions))
                .toList();
    }

    /**
     * Plays every day on this runtime, and closes the followers.
     *
     * @throws PartyFailureException if a party throws, dies or stops answering
     * @throws CancellationException if the calling thread is interrupted; it stays interrupted
     */
    public Outcome play(AgentRuntime runtime) {
        return FollowerCleanup.of(followers).after(() -> {
            Optional<Outcome> outcome = Optional.empty();
            while (outcome.isEmpty()) {
                OpenDay day = openDay();
                runtime.runOrThrow(day.parties(), day.network());
                outcome = endDay();
            }
            return outcome.get();
        });
    }

    /** Sets up the next day, for the caller to step through. */
    public Simulation beginDay() {
        OpenDay day = openDay();
        return new Simulation(day.parties(), day.network());
    }

    /** Records the day that is over. Returns the game's outcome if that day was the last, or had no dispatch. */
    public Optional<Outcome> endDay() {
        OpenDay ended = Objects.requireNonNull(today, "no day has begun");
        today = null;
        Outcome outcome = ended.recorder()
                .outcome(ended.network().endMicros(), ended.network().counts());
        if (scenario.game().days() == 1) {
            return Optional.of(outcome);
        }
        boolean last = isLastDay();
        Settlement settlement = outcome.settlement();
        if (settlement != null) {
            Day day = summary(days.size() + 1, outcome, settlement);
            days.add(day);
            observer.dayEnded(day);
        }
        return last || settlement == null ? Optional.of(withDays(outcome)) : Optional.empty();
    }

    /**
     * Stops the users' behaviours and programs, whether or not the game is over.
     *
     * @throws PartyFailureException if that shows that a program's answers were out of step, which voids the outcome
     */
    @Override
    public void close() {
        FollowerCleanup.of(followers).close();
    }

    private boolean isLastDay() {
        return days.size() + 1 == scenario.game().days();
    }

    private OpenDay openDay() {
        GameObserver listener = isLastDay() ? observer : new GameObserver() {};
        Recorder recorder = new Recorder(scenario, listener);
        SimulatedNetwork network = new SimulatedNetwork(
                scenario.communication(),
                Seeds.stream(scenario.seed(), "network", days.size() + 1).nextLong(),
                letter -> recorder.take(MessageKind.unpack(letter)),
                listener::transmitted);
        List<Party> parties = Parties.of(scenario, followers, observer, days.size() + 1).stream()
                .map(substitute)
                .toList();
        today = new OpenDay(parties, network, recorder);
        return today;
    }

    private static Day summary(int number, Outcome outcome, Settlement settlement) {
        return new Day(
                number,
                outcome.status(),
                outcome.rounds().size(),
                settlement.totals().jointCost(),
                settlement.totals().emissionsT(),
                settlement.followers().stream()
                        .map(follower -> new Day.Score(follower.costs().total(), follower.regret()))
                        .toList());
    }

    private Outcome withDays(Outcome last) {
        return new Outcome(
                last.status(),
                last.reason(),
                last.cycleLength(),
                last.rounds(),
                last.virtualMs(),
                last.messages(),
                last.settlement(),
                days,
                last.search());
    }
}
