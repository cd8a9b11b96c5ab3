package org.fairgrid.agents;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.agents.internal.game.GameSession;
import org.fairgrid.agents.internal.runtime.PartyFailureException;
import org.fairgrid.agents.platform.Platform;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.Scenario;

/** Plays a scenario. Games share nothing that affects their outcomes, so any number may be played at once. */
public final class Game {
    private Game() {}

    /**
     * Plays to the end, on JADE. The game waits while the observer is being called, and an exception from the observer
     * ends it and is thrown from here.
     *
     * @throws AgentFailureException if an agent throws, dies or stops answering
     * @throws CancellationException if the calling thread is interrupted; it stays interrupted
     */
    public static Outcome play(Scenario scenario, GameObserver observer) {
        return play(scenario, observer, Extensions.none());
    }

    /**
     * Plays a scenario that may have users' own behaviours.
     *
     * @throws InvalidInputException if it asks for code that is missing or not allowed
     */
    public static Outcome play(Scenario scenario, GameObserver observer, Extensions extensions) {
        return play(scenario, observer, extensions, GameRuntime.JADE);
    }

    /** Plays on the given runtime. For many games, or many followers, choose {@link GameRuntime#DIRECT}. */
    public static Outcome play(Scenario scenario, GameObserver observer, Extensions extensions, GameRuntime runtime) {
        try {
            GameSession session = new GameSession(scenario, observer, extensions);
            Supplier<Outcome> allDays = () -> session.play(runtime.create(scenario));
            return runtime == GameRuntime.JADE ? Platform.keepUpDuring(allDays) : allDays.get();
        } catch (PartyFailureException e) {
            throw new AgentFailureException(e);
        }
    }
}
