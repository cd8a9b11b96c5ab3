package org.fairgrid.agents;

import java.util.Locale;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.agents.internal.runtime.AgentRuntime;
import org.fairgrid.agents.internal.runtime.DirectRuntime;
import org.fairgrid.agents.platform.Platform;
import org.fairgrid.scenarios.Scenario;

/** What runs the parties of a game. The choice changes no result, and no error. */
public enum GameRuntime {
    /** Each party is a JADE agent with a thread of its own. {@link Host}, {@link Guest} and {@link Sniffing} need JADE. */
    JADE,
    /** A plain loop shares the parties' work among a few threads. It is faster, above all with many followers. */
    DIRECT;

    /** The name on the command line. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    AgentRuntime create(Scenario scenario) {
        return switch (this) {
            case JADE -> Platform::run;
            case DIRECT -> new DirectRuntime(Runtime.getRuntime().availableProcessors() + withUsersCode(scenario));
        };
    }

    /** A user's code may wait for a program or a person. Such a follower gets an extra worker, so that waits overlap. */
    private static int withUsersCode(Scenario scenario) {
        return (int) scenario.followers().stream()
                .filter(follower -> follower.behaviour().stream().anyMatch(Extensions::isNeededBy))
                .count();
    }
}
