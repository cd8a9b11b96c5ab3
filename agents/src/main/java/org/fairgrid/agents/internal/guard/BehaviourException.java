package org.fairgrid.agents.internal.guard;

import org.jspecify.annotations.Nullable;

/** A behaviour threw, hung or answered nonsense. The message completes a sentence that begins with the behaviour's name. */
public final class BehaviourException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BehaviourException(String problem) {
        super(problem);
    }

    public BehaviourException(String problem, @Nullable Throwable cause) {
        super(problem, cause);
    }

    /** The user reads this, and has no use for the name of this class. */
    @Override
    @SuppressWarnings("OverrideThrowableToString")
    public String toString() {
        return String.valueOf(getMessage());
    }
}
