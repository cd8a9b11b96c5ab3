package org.fairgrid.agents.internal.equilibrium;

/**
 * A pattern in noisy loads that the game itself keeps going, where the noise alone would only scatter them.
 *
 * @param length of the pattern in rounds, or 0 for none
 * @param steady whether it is clear, and neither grows nor dies away: a cycle
 */
record Swing(int length, boolean steady) {
    private static final Swing NONE = new Swing(0, false);

    /** Chance can repeat a pattern once or twice. */
    private static final int LEAST_TURNS = 4;

    /** The mean squared step over a whole turn, as a share of that over half a turn. For pure noise it is 1. */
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
    static Swing find(VectorHistory loadMw, VectorHistory noiseMw, int longest, double tolerance) {
        double leastMw2 = tolerance * tolerance * loadMw.squaredSize();
        Swing found = NONE;
        for (int length = 2; length <= Math.min(longest, loadMw.rounds() / LEAST_TURNS); length++) {
            // Measured a whole turn apart, the noise leaves out any bias that swings with the loads.
            double meanNoiseMw2 = noiseMw.meanSquaredStep(length) / noiseMw.dimension();
            for (int t = 0; t < loadMw.dimension(); t++) {
                Swing swing = inPeriod(loadMw.entry(t), noiseMw.entry(t), length, meanNoiseMw2, leastMw2);
                if (swing.steady()) {
                    return swing;
                }
                found = found.length() > 0 ? found : swing;
            }
        }
        return found;
    }

    private static Swing inPeriod(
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
        return new Swing(length, repeats && Math.abs(changeMw) <= allowedMw);
    }
}
