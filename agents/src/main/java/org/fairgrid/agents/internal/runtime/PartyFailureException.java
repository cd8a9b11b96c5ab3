package org.fairgrid.agents.internal.runtime;

import org.jspecify.annotations.Nullable;

/** A party threw, died or stopped answering. {@code Game} passes it on to users as an {@code AgentFailureException}. */
public final class PartyFailureException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String party;
    private final String problem;

    /** The problem says what became of the party, in words that can follow its name, such as "died". */
    public PartyFailureException(String party, String problem, @Nullable Throwable cause) {
        super("agent " + party + " " + problem + (cause == null ? "" : ": " + cause), cause);
        this.party = party;
        this.problem = problem;
    }

    public String party() {
        return party;
    }

    String problem() {
        return problem;
    }
}
