package org.fairgrid.agents.internal.equilibrium;

/**
 * A repeating pattern in noisy loads that comes from the feedback between prices and replies, and not from the noise.
 *
 * @param length of the pattern in rounds, or 0 for none
 * @param steady whether it is clear, and neither grows nor dies away: a cycle
 */
record Oscillation(int length, boolean steady) {
    private static final Oscillation NONE = new Oscillation(0, false);

    /** Chance can repeat a pattern once or twice. */
    private static final int LEAST_TURNS = 4;

    /**
     * Limits on the mean squared change over a whole cycle, as a share of that over half a cycle. Pure noise gives 1,
     * and an exact cycle 0. Below SUSPECT there may be an oscillation, and below CLEAR there is one.
     */
    private static final double SUSPECT = 0.6;

    private static final double CLEAR = 0.25;

    /** How many times the noise's mean squared step a swing must be, to stand out of it. */
    private static final double ABOVE_NOISE = 3;

    /** The share of each step that comes back in the next round without any new noise. A stable game returns less. */
    private static final double SELF_SUSTAINED = 0.92;

    /**
     * Looks at each period by itself, since the noise of a whole day could hide a swing in one hour.
     *
     * @param loadMw the followers' total in each period
     * @param noiseMw the part of it that is the latest draw
     */
    static Oscillation find(VectorHistory loadMw, VectorHistory noiseMw, int longest, double tolerance) {
        double leastMw2 = tolerance * tolerance * loadMw.squaredSize();
        Oscillation found = NONE;
        for (int length = 2; length <= Math.min(longest, loadMw.rounds() / LEAST_TURNS); length++) {
            // The noise is compared a whole cycle apart, which cancels any bias in it that oscillates with the loads.
            double meanNoiseMw2 = noiseMw.meanSquaredStep(length) / noiseMw.dimension();
            for (int t = 0; t < loadMw.dimension(); t++) {
                Oscillation swing = inPeriod(loadMw.entry(t), noiseMw.entry(t), length, meanNoiseMw2, leastMw2);
                if (swing.steady()) {
                    return swing;
                }
                found = found.length() > 0 ? found : swing;
            }
        }
        return found;
    }

    private static Oscillation inPeriod(
            VectorHistory load, VectorHistory noise, int length, double meanNoiseMw2, double leastMw2) {
        int half = length / 2;
        int rounds = load.rounds();
        double noiseMw2 = Math.max(meanNoiseMw2, noise.meanSquaredStep(length));
        double swingMw2 = load.meanSquaredStep(half);
        double missMw2 = load.meanSquaredStep(length);
        if (swingMw2 <= ABOVE_NOISE * noiseMw2 + leastMw2 || missMw2 > SUSPECT * swingMw2) {
            return NONE;
        }
        double returnedMw2 = load.minus(noise).between(1, rounds).meanSquaredStep(half);
        if (returnedMw2
                < SELF_SUSTAINED * SELF_SUSTAINED * load.between(0, rounds - 1).meanSquaredStep(half)) {
            return NONE;
        }
        double changeMw = Math.sqrt(load.laterHalf().meanSquaredStep(half))
                - Math.sqrt(load.earlierHalf().meanSquaredStep(half));
        double allowedMw = 2 * Math.sqrt(4 * noiseMw2 / rounds) + Convergence.DECAY * Math.sqrt(swingMw2);
        boolean repeats = missMw2 <= Math.min(CLEAR * swingMw2, Stationarity.AMPLIFICATION * noiseMw2 + leastMw2);
        return new Oscillation(length, repeats && Math.abs(changeMw) <= allowedMw);
    }
}
