package org.fairgrid.agents;

import org.jspecify.annotations.Nullable;

/** An agent threw, died or stopped answering, so the game has no outcome. The message names the agent and the cause. */
public final class AgentFailureException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String agent;

    public AgentFailureException(String agent, String problem, @Nullable Throwable cause) {
        super("agent " + agent + " " + problem + (cause == null ? "" : ": " + cause), cause);
        this.agent = agent;
    }

    /** "leader", "grid", "market", "network" or a follower's name. */
    public String agent() {
        return agent;
    }
}
