package org.fairgrid.market.internal.pricing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fairgrid.market.CoalitionGame;
import org.fairgrid.market.EmissionCurve;
import org.fairgrid.market.ShapleyValues;
import org.fairgrid.market.internal.carbon.EmissionCurves;

/**
 * Finds Shapley values. A period's saving is a straight line in the coalition's relief, plus a hinge at each kink of the
 * curve that some coalition can pass. The lines are an additive game with a closed form, so only the hinges are enumerated
 * or sampled.
 */
public final class ShapleySolver {
    static final int MOST_ENUMERATED = 16;
    /**
     * Values below this share of the base load's marginal emissions are set to 0. Load that only moves between equally
     * dirty periods is worth nothing, but rounding leaves noise. Prices depend on the ratios of the values, which would
     * magnify it.
     */
    private static final double NOTHING = 1e-7;

    /** One period's hinges: beyond each kink, a MW of relief saves that much more. */
    private static final class Hinges {
        final double[] reliefMw;
        final double[] kinkMw;
        final double[] tonnesPerMw;

        Hinges(double[] reliefMw, int kinks) {
            this.reliefMw = reliefMw;
            kinkMw = new double[kinks];
            tonnesPerMw = new double[kinks];
        }

        double tonnesAt(double totalReliefMw) {
            double tonnes = 0;
            for (int k = 0; k < kinkMw.length && totalReliefMw > kinkMw[k]; k++) {
                tonnes += tonnesPerMw[k] * (totalReliefMw - kinkMw[k]);
            }
            return tonnes;
        }
    }

    private final CoalitionGame game;
    private final int players;
    private final double[] additiveT;
    private final List<Hinges> bentPeriods = new ArrayList<>();
    private double noiseT;

    public ShapleySolver(CoalitionGame game) {
        this.game = game;
        players = game.reliefMw().size();
        additiveT =
                game.directReliefT().stream().mapToDouble(Double::doubleValue).toArray();
        for (int t = 0; t < game.curves().size(); t++) {
            split(t);
        }
    }

    private void split(int t) {
        double[] reliefMw = new double[players];
        double baseMw = game.baseLoadMw().get(t);
        double highestMw = baseMw;
        double lowestMw = baseMw;
        for (int r = 0; r < players; r++) {
            reliefMw[r] = game.reliefMw().get(r).get(t);
            highestMw -= Math.min(0, reliefMw[r]);
            lowestMw -= Math.max(0, reliefMw[r]);
        }
        EmissionCurve curve = game.curves().get(t);
        int top = EmissionCurves.segmentAt(curve, highestMw);
        noiseT += NOTHING * Math.abs(EmissionCurves.slope(curve, top) * baseMw);
        for (int r = 0; r < players; r++) {
            additiveT[r] += EmissionCurves.slope(curve, top) * reliefMw[r];
        }
        Hinges hinges = new Hinges(reliefMw, top - EmissionCurves.segmentAt(curve, lowestMw));
        for (int k = 0; k < hinges.kinkMw.length; k++) {
            hinges.kinkMw[k] = baseMw - curve.loadMw().get(top - k);
            hinges.tonnesPerMw[k] = EmissionCurves.slope(curve, top - k - 1) - EmissionCurves.slope(curve, top - k);
        }
        if (hinges.kinkMw.length > 0) {
            bentPeriods.add(hinges);
        }
    }

    /** Exact if the game is additive or has few players; otherwise sampled. */
    public ShapleyValues solve(int samples, long seed) {
        if (bentPeriods.isEmpty()) {
            return values(new double[players], new double[players], 0);
        }
        return players <= MOST_ENUMERATED ? enumerate() : sample(samples, seed);
    }

    /** Exact values from every coalition, each held as a bit mask. */
    public ShapleyValues enumerate() {
        double[] worthT = new double[1 << players];
        double[] reliefMw = new double[worthT.length];
        for (Hinges hinges : bentPeriods) {
            worthT[0] += hinges.tonnesAt(0);
            for (int mask = 1; mask < worthT.length; mask++) {
                reliefMw[mask] = reliefMw[mask & (mask - 1)] + hinges.reliefMw[Integer.numberOfTrailingZeros(mask)];
                worthT[mask] += hinges.tonnesAt(reliefMw[mask]);
            }
        }
        double[] weight = IntStream.range(0, players)
                .mapToDouble(size -> ShapleyValues.weight(players, size))
                .toArray();
        double[] valuesT = new double[players];
        for (int mask = 0; mask < worthT.length; mask++) {
            for (int absent = ~mask & (worthT.length - 1); absent != 0; absent &= absent - 1) {
                valuesT[Integer.numberOfTrailingZeros(absent)] +=
                        weight[Integer.bitCount(mask)] * (worthT[mask | (absent & -absent)] - worthT[mask]);
            }
        }
        return values(valuesT, new double[players], 0);
    }

    /**
     * Each order is also walked backwards, which cancels most of the noise; the pairs are the independent draws. The same
     * seed gives the same orders in every round, or the noise would keep prices from settling.
     */
    ShapleyValues sample(int samples, long seed) {
        int pairs = Math.max(2, (samples + 1) / 2);
        SplittableRandom random = new SplittableRandom(seed);
        int[] order = IntStream.range(0, players).toArray();
        double[] meanT = new double[players];
        double[] squares = new double[players];
        double[] drawT = new double[players];
        for (int pair = 1; pair <= pairs; pair++) {
            shuffle(order, random);
            Arrays.fill(drawT, 0);
            for (Hinges hinges : bentPeriods) {
                walk(hinges, order, 0, 1, drawT);
                walk(hinges, order, players - 1, -1, drawT);
            }
            for (int r = 0; r < players; r++) {
                double surprise = drawT[r] / 2 - meanT[r];
                meanT[r] += surprise / pair;
                squares[r] += surprise * (drawT[r] / 2 - meanT[r]);
            }
        }
        double[] errorsT = Arrays.stream(squares)
                .map(sum -> Math.sqrt(sum / (pairs - 1) / pairs))
                .toArray();
        return values(meanT, errorsT, 2 * pairs);
    }

    private static void shuffle(int[] order, SplittableRandom random) {
        for (int i = order.length - 1; i > 0; i--) {
            int j = random.nextInt(i + 1);
            int swapped = order[i];
            order[i] = order[j];
            order[j] = swapped;
        }
    }

    /** Adds what each follower contributes as it joins those before it. */
    private static void walk(Hinges hinges, int[] order, int first, int step, double[] contributionT) {
        double reliefMw = 0;
        double before = hinges.tonnesAt(0);
        for (int i = first; i >= 0 && i < order.length; i += step) {
            reliefMw += hinges.reliefMw[order[i]];
            double after = hinges.tonnesAt(reliefMw);
            contributionT[order[i]] += after - before;
            before = after;
        }
    }

    private ShapleyValues values(double[] hingesT, double[] errorsT, int samples) {
        List<Double> valuesT = IntStream.range(0, players)
                .mapToDouble(r -> additiveT[r] + hingesT[r])
                .mapToObj(tonnes -> Math.abs(tonnes) < noiseT ? 0 : tonnes)
                .toList();
        return new ShapleyValues(game, valuesT, Arrays.stream(errorsT).boxed().toList(), samples);
    }
}
