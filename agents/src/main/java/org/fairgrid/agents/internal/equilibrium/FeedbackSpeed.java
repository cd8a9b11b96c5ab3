package org.fairgrid.agents.internal.equilibrium;

/**
 * How fast a change of prices comes back to the leader as a change of loads. The tests for cycles and for stationarity must
 * look over more rounds where that is slow.
 *
 * @param lag in rounds: 1 where every reply comes in time, and one more for each round that replies are late
 * @param step the share of the way to the replies that the loads go in a round: 1 less the damping
 */
record FeedbackSpeed(int lag, double step) {
    private static final int USUAL_LONGEST_CYCLE = 24;

    /** Each round that is remembered costs memory and time in every later one. */
    private static final int LONGEST_CYCLE = 400;

    /** Late replies make a swing of two to four times the lag. */
    int longestCycle() {
        return Math.min(LONGEST_CYCLE, Math.max(USUAL_LONGEST_CYCLE, 4 * lag));
    }
}
