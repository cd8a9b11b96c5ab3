package org.fairgrid.scenarios;

/**
 * How the game is iterated, and when it stops.
 *
 * @param mipGap the gap to which the leader proves its commitment
 * @param acceptGap the largest gap that still counts as an approximate equilibrium
 * @param damping the weight of the old loads in those passed to the leader
 * @param autoDamping whether the market raises that weight while the loads oscillate
 * @param nodeLimit the most nodes that one proof may take
 * @param window the rounds in each half of the test of stationarity
 * @param days how many times the game is played, with the followers remembering
 * @param workLimit the most {@linkplain org.fairgrid.grid.ProofProgress work} that one proof may take; infinite for no
 *     limit
 */
public record GameSettings(
        double tolerance,
        int maxRounds,
        double mipGap,
        double acceptGap,
        double damping,
        boolean autoDamping,
        int nodeLimit,
        int window,
        int days,
        Coordination coordination,
        double workLimit,
        SearchSettings search) {
    /** With play alone. */
    public GameSettings(
            double tolerance,
            int maxRounds,
            double mipGap,
            double acceptGap,
            double damping,
            boolean autoDamping,
            int nodeLimit,
            int window,
            int days,
            Coordination coordination,
            double workLimit) {
        this(
                tolerance,
                maxRounds,
                mipGap,
                acceptGap,
                damping,
                autoDamping,
                nodeLimit,
                window,
                days,
                coordination,
                workLimit,
                SearchSettings.PLAY);
    }

    /** With play alone, and no limit on a proof's work. */
    public GameSettings(
            double tolerance,
            int maxRounds,
            double mipGap,
            double acceptGap,
            double damping,
            boolean autoDamping,
            int nodeLimit,
            int window,
            int days,
            Coordination coordination) {
        this(
                tolerance,
                maxRounds,
                mipGap,
                acceptGap,
                damping,
                autoDamping,
                nodeLimit,
                window,
                days,
                coordination,
                Double.POSITIVE_INFINITY);
    }

    GameSettings with(int dayCount, int rounds, Coordination other, SearchSettings searching) {
        return new GameSettings(
                tolerance,
                rounds,
                mipGap,
                acceptGap,
                damping,
                autoDamping,
                nodeLimit,
                window,
                dayCount,
                other,
                workLimit,
                searching);
    }
}
