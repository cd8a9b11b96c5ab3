package org.fairgrid.agents;

/** Another process of a game did not come, was lost, or failed. The message is fit to show to the user. */
public final class RemoteFailureException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public RemoteFailureException(String problem) {
        super(problem);
    }

    /** It is read as the cause of an agent's failure, where the name of this class would be of no use. */
    @Override
    @SuppressWarnings("OverrideThrowableToString")
    public String toString() {
        return String.valueOf(getMessage());
    }
}
