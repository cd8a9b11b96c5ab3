package org.fairgrid.grid.internal.formulation;

/** Lets a program break limits at a price, to find out which of them make it infeasible. */
public interface LimitSlacks {
    /** A limit that can be broken. */
    enum Limit {
        ACTIVE_SHORTAGE,
        ACTIVE_SURPLUS,
        REACTIVE_SHORTAGE,
        REACTIVE_SURPLUS,
        MIN_VOLTAGE,
        MAX_VOLTAGE,
        RATING,
        ANGLE,
        RESERVE;

        public boolean isBalance() {
            return compareTo(REACTIVE_SURPLUS) <= 0;
        }
    }

    /** Adds a variable for the amount by which the limit is broken at the bus or line with this position. */
    int allow(Limit limit, int position);
}
