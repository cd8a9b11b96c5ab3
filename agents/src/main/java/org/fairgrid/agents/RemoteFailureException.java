package org.fairgrid.agents;

/** Another process of a game did not come, was lost, or failed. The message is fit to show to the user. */
public final class RemoteFailureException extends RuntimeException {
    private static final long serialVersionUID = 1;

    RemoteFailureException(String problem) {
        super(problem);
    }

    /** Only the message. Users read this as the cause of an agent's failure, where the class's name would not help. */
    @Override
    @SuppressWarnings("OverrideThrowableToString")
    public String toString() {
        return String.valueOf(getMessage());
    }
}
