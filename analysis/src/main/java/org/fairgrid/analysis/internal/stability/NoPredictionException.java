package org.fairgrid.analysis.internal.stability;

/** No prediction can be made. The message says why, as a clause for the user. */
public final class NoPredictionException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public NoPredictionException(String why) {
        super(why);
    }
}
