package org.fairgrid.market.internal.pricing;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Attribution;
import org.fairgrid.market.CoalitionGame;
import org.fairgrid.market.EmissionCurve;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.ShapleyValues;
import org.fairgrid.market.Supply;
import org.fairgrid.market.internal.carbon.EmissionCurves;
import org.fairgrid.market.internal.response.ShiftPattern;

/** Sets up each round's coalition game, as the rules ask, and solves it. */
public final class Coalitions {
    /** Intensities this close, relatively, differ by a solver's noise, which must not decide whether load shifts. */
    private static final double AS_CLEAN = 1e-6;

    private final Horizon horizon;
    private final Attribution rules;
    private final long seed;
    private final List<Flexibility> declared;
    private final List<ShiftPattern> patterns;
    private final Series baseLoadMw;

    public Coalitions(Horizon horizon, Attribution rules, List<Flexibility> declared, long seed) {
        this.horizon = horizon;
        this.rules = rules;
        this.declared = declared;
        this.seed = seed;
        patterns = declared.stream()
                .map(flexibility -> new ShiftPattern(horizon, flexibility))
                .toList();
        baseLoadMw = Series.total(
                horizon.periods(),
                declared.stream().map(Flexibility::baseLoadMw).toList());
    }

    /**
     * The followers' Shapley values for a dispatch.
     *
     * @param actualMw each follower's last actual load
     */
    public ShapleyValues shapley(Supply supply, Series intensityTPerMwh, List<Series> actualMw) {
        List<EmissionCurve> curves = rules.game() == Attribution.Game.MERIT_ORDER
                ? supply.meritOrder()
                : Arrays.stream(intensityTPerMwh.times(horizon.periodHours()).toArray())
                        .mapToObj(EmissionCurves::proportional)
                        .toList();
        if (curves.size() != horizon.periods()) {
            throw new IllegalArgumentException("the merit-order game needs the leader's curve for every period");
        }
        List<Series> reliefMw = IntStream.range(0, declared.size())
                .mapToObj(r -> rules.basis() == Attribution.Basis.DECLARED
                        ? bestReliefMw(declared.get(r), patterns.get(r), intensityTPerMwh)
                        : Series.total(
                                horizon.periods(),
                                List.of(
                                        declared.get(r).baseLoadMw(),
                                        actualMw.get(r).times(-1))))
                .toList();
        return new ShapleySolver(new CoalitionGame(baseLoadMw, curves, reliefMw)).solve(rules.samples(), seed);
    }

    /** The response that abates most: all curtailment, and all shifting that lands where the power is cleaner. */
    private static Series bestReliefMw(Flexibility flexibility, ShiftPattern pattern, Series intensity) {
        double[] reliefMw = new double[intensity.size()];
        for (int t = 0; t < reliefMw.length; t++) {
            double baseMw = flexibility.baseLoadMw().get(t);
            reliefMw[t] += baseMw * flexibility.curtailShare().get(t);
            if (pattern.canShift(t) && pattern.meanAtLanding(t, intensity) < (1 - AS_CLEAN) * intensity.get(t)) {
                double shiftedMw = baseMw * flexibility.shiftShare().get(t);
                reliefMw[t] += shiftedMw;
                pattern.forEachLanding(t, (period, share) -> reliefMw[period] -= share * shiftedMw);
            }
        }
        return Series.of(reliefMw);
    }
}
