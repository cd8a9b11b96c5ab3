package org.fairgrid.agents;

import org.fairgrid.agents.internal.runtime.PartyFailureException;

/** An agent threw, died or stopped answering, so the game has no outcome. The message names the agent and the cause. */
public final class AgentFailureException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String agent;

    AgentFailureException(PartyFailureException failure) {
        super(failure.getMessage(), failure.getCause());
        agent = failure.party();
    }

    /** "leader", "grid", "market", "network" or a follower's name. */
    public String agent() {
        return agent;
    }
}
