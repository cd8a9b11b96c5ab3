package org.fairgrid.agents.internal.equilibrium;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.fairgrid.agents.Round;
import org.jspecify.annotations.Nullable;

/**
 * Where a game that ran out of rounds was heading.
 *
 * @param changes of the commitment, from one round to the next
 * @param heldSince the first round of the last commitment
 * @param rate the factor by which the residual has lately shrunk per round; NaN if that commitment is too recent to tell
 * @param residual the larger of the last round's load and price residuals; with late replies, the largest of the last span
 */
public record ResidualTrend(int changes, int heldSince, double rate, double residual) {
    /**
     * The rate compares the largest residuals of two spans of this many rounds, so that the phase of an oscillation
     * does not matter.
     */
    private static final int SPAN = 6;
    /** At this rate a residual takes some 115 rounds to lose a digit. */
    private static final double STALLED = 0.98;

    public static ResidualTrend of(List<Round> rounds) {
        int changes = 0;
        int first = 0;
        for (int k = 1; k < rounds.size(); k++) {
            if (!rounds.get(k).commitment().equals(rounds.get(k - 1).commitment())) {
                changes++;
                first = k;
            }
        }
        List<Double> residuals = rounds.stream().map(ResidualTrend::residual).toList();
        int end = rounds.size();
        int oldest = oldestReply(rounds);
        // With late replies the residuals stand still between jumps, so a span must be long enough for a jump in each
        // direction.
        int span = Math.max(SPAN, 2 * (oldest + 1));
        // The last round waited for every reply. If earlier rounds did not, its residual is not comparable with
        // theirs.
        int last = oldest > 0 ? end - 1 : end;
        double latest = Collections.max(residuals.subList(Math.max(0, last - span), Math.max(1, last)));
        // The round of a change is left out: its residual is the jump itself.
        double rate = last - first <= 2 * span
                ? Double.NaN
                : StrictMath.pow(latest / Collections.max(residuals.subList(last - 2 * span, last - span)), 1.0 / span);
        return new ResidualTrend(
                changes, rounds.get(first).number(), rate, oldest > 0 ? latest : residuals.get(end - 1));
    }

    /**
     * The rounds still needed at the latest rate, if the residual is falling and that rate has worsened in every round of the
     * last span; otherwise 0. A slow swing is then taking over from faster ones, so play will need at least so many. Each rate
     * is taken over two rounds, since a swing alternates.
     *
     * @param rounds those of this trend, which {@link #isKnown}
     */
    public long leastRoundsIfSlowing(List<Round> rounds, double tolerance) {
        double[] rates = IntStream.range(rounds.size() - 1 - SPAN, rounds.size())
                .mapToDouble(k -> Math.sqrt(residual(rounds.get(k)) / residual(rounds.get(k - 2))))
                .toArray();
        boolean slowing = rates[SPAN] < 1 && IntStream.range(0, SPAN).allMatch(k -> rates[k] < rates[k + 1]);
        return slowing ? roundsToReach(tolerance, rates[SPAN]) : 0;
    }

    /** The age of the oldest reply that was used in the later half of the rounds. */
    public static int oldestReply(List<Round> rounds) {
        return rounds.stream()
                .skip(rounds.size() / 2)
                .flatMap(round -> round.staleness().stream())
                .reduce(0, Math::max);
    }

    /** Whether the oldest reply was older in some of those rounds than in others. */
    public static boolean agesVary(List<Round> rounds) {
        return rounds.stream()
                        .skip(rounds.size() / 2)
                        .map(round -> round.staleness().stream().reduce(0, Math::max))
                        .distinct()
                        .count()
                > 1;
    }

    /** See {@link org.fairgrid.agents.Outcome#contraction()}. */
    public static @Nullable Double contraction(List<Round> rounds) {
        double factor = rounds.isEmpty() ? Double.NaN : Contraction.of(rounds, oldestReply(rounds));
        return Double.isNaN(factor) ? null : factor;
    }

    /** The larger of a round's load and price residuals. */
    public static double residual(Round round) {
        Double prices = round.priceResidual();
        return Math.max(round.loadResidual(), prices == null ? 0 : prices);
    }

    public boolean isKnown() {
        return !Double.isNaN(rate);
    }

    public boolean isFalling() {
        return rate < STALLED;
    }

    /** At the present rate; only for a falling trend. */
    public long roundsToReach(double tolerance) {
        return roundsToReach(tolerance, rate);
    }

    /** If the residual shrinks by this factor in each round. */
    long roundsToReach(double tolerance, double factor) {
        return Math.max(1, (long) Math.ceil(StrictMath.log(tolerance / residual) / StrictMath.log(factor)));
    }
}
