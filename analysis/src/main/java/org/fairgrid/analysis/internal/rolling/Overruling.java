package org.fairgrid.analysis.internal.rolling;

/** Why the leader dispatched a step itself, in place of the step of the window's game. */
enum Overruling {
    NO_SCHEDULE("the game had no approved schedule"),
    DEAD_END("no schedule was found for the rest of the day after the game's step"),
    SHORTFALL("the game's step would have led to more load shed, or to a store left short");

    private static final String MARK = "Overruled: ";

    private final String cause;

    Overruling(String cause) {
        this.cause = cause;
    }

    /** A game's reason for ending, with this added. */
    String after(String reason) {
        return (reason + " " + MARK + cause + ".").strip();
    }

    static boolean isIn(String reason) {
        return reason.contains(MARK);
    }
}
