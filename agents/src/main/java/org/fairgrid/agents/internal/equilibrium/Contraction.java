package org.fairgrid.agents.internal.equilibrium;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fairgrid.agents.Round;
import org.fairgrid.grid.Series;

/**
 * Estimates the factor by which the residual has lately shrunk per round.
 *
 * <p>The ratio of the last two residuals would do for one real mode. In a cycle, in a mode that rotates, and with late
 * replies, the residual rises and falls. So the latest residuals are compared with those some rounds earlier, at the
 * distance at which their pattern repeats best.
 */
final class Contraction {
    private static final int LEAST_ROUNDS = 3;

    /** The most rounds that are compared, where replies come in time. */
    private static final int WINDOW = 12;

    /** Residuals that differ by less than this share repeat each other. */
    private static final double SAME = 2 * Convergence.DECAY;

    /**
     * Loads that move by less than this share of the prices' move stand still, as while prices ramp up over followers
     * at their limits. Only then does the prices' residual count, since it is wild in a swing that takes them near 0.
     */
    private static final double STILL = 0.01;

    /** Windows with a larger {@link #misfit} do not resemble each other. */
    private static final double NO_PATTERN = 0.1;

    private final double[] residuals;

    /** See {@link FeedbackSpeed#lag()}. */
    private final int lag;

    /** Whether the age of the replies varies from round to round. */
    private final boolean erratic;

    private Contraction(double[] residuals, int lag, boolean erratic) {
        this.erratic = erratic;
        this.residuals = residuals;
        this.lag = lag;
    }

    /**
     * The factor, or NaN after a single round and before any reply has arrived.
     *
     * @param oldest the age of the oldest reply that was lately in use
     */
    static double of(List<Round> played, int oldest) {
        // The last round waited for every reply. If earlier rounds did not, its residual is not comparable with theirs.
        List<Round> rounds = underOneCommitment(
                oldest > 0 && played.size() >= LEAST_ROUNDS ? played.subList(0, played.size() - 1) : played);
        if (rounds.size() < 2) {
            return Double.NaN;
        }
        boolean erratic = ResidualTrend.agesVary(rounds);
        Contraction loads =
                new Contraction(rounds.stream().mapToDouble(Round::loadResidual).toArray(), oldest + 1, erratic);
        // The first move of prices is the jump to this commitment.
        Contraction prices = new Contraction(
                rounds.stream()
                        .skip(1)
                        .map(Round::priceResidual)
                        .mapToDouble(residual -> residual == null ? Double.NaN : residual)
                        .toArray(),
                oldest + 1,
                erratic);
        double factor = STILL * prices.level(2) > loads.level(2) ? prices.factor() : Double.NaN;
        return Double.isNaN(factor) ? loads.factor() : factor;
    }

    /**
     * The rounds of the last commitment, since a change makes the residual jump. A change in the last two rounds is
     * passed over. If no commitment lasts, the changes are part of the pattern, and all rounds count.
     */
    private static List<Round> underOneCommitment(List<Round> rounds) {
        for (int end = rounds.size(); end > rounds.size() - LEAST_ROUNDS && end >= LEAST_ROUNDS; end--) {
            int first = end - 1;
            while (first > 0
                    && rounds.get(first - 1)
                            .commitment()
                            .equals(rounds.get(first).commitment())) {
                first--;
            }
            if (end - first >= LEAST_ROUNDS) {
                return rounds.subList(first, end);
            }
        }
        return rounds;
    }

    /** The size of the latest residuals; late replies leave rounds without any between the jumps. */
    private double level(int leastRounds) {
        return size(Math.min(Math.max(leastRounds, lag), residuals.length), 0);
    }

    private double factor() {
        int rounds = residuals.length;
        if (level(1) == 0) {
            return lag > 1 && size(rounds, 0) == 0 ? Double.NaN : 0;
        }
        int longest = new FeedbackSpeed(lag, 1).longestCycle();
        for (int length = Math.max(2, lag); length <= Math.min(longest, rounds / 2); length++) {
            if (repeats(length)) {
                return factor(length, length);
            }
        }
        int window = Math.min(Math.max(2 * lag, Math.min(rounds / 3, Math.max(WINDOW, 4 * lag))), rounds / 2);
        int best = 0;
        double leastError = Double.POSITIVE_INFINITY;
        for (int shift = 1; shift <= Math.min(2 * longest, rounds - window); shift++) {
            // The factor is a root of the ratio of the two windows, so a misfit counts less the further apart they are.
            double error = misfit(window, shift) / shift;
            if (error < leastError) {
                leastError = error;
                best = shift;
            }
        }
        // Replies of random ages leave no pattern, and only the mean over the whole game says where it is heading.
        if (erratic && leastError * best > NO_PATTERN && size(window, rounds - window) > 0) {
            return factor(window, rounds - window);
        }
        return best == 0 ? Double.NaN : factor(window, best);
    }

    private boolean repeats(int length) {
        return IntStream.range(0, length).allMatch(k -> Math.abs(back(k) - back(k + length)) <= SAME * back(k));
    }

    private double factor(int window, int shift) {
        return StrictMath.pow(size(window, 0) / size(window, shift), 1.0 / shift);
    }

    /** The distance between the two windows once both are scaled to a size of 1; NaN if one cannot be. */
    private double misfit(int window, int shift) {
        double later = size(window, 0);
        double earlier = size(window, shift);
        return norm(window, k -> back(k) / later - back(k + shift) / earlier);
    }

    private double size(int window, int shift) {
        return norm(window, k -> back(k + shift));
    }

    private static double norm(int count, IntToDoubleFunction value) {
        Series values = Series.generate(count, value);
        return Math.sqrt(values.dot(values));
    }

    private double back(int rounds) {
        return residuals[residuals.length - 1 - rounds];
    }
}
