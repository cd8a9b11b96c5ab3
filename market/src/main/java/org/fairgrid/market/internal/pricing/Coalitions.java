package org.fairgrid.market.internal.pricing;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Attribution;
import org.fairgrid.market.CoalitionGame;
import org.fairgrid.market.EmissionCurve;
import org.fairgrid.market.ShapleyValues;
import org.fairgrid.market.Supply;
import org.fairgrid.market.internal.carbon.EmissionCurves;
import org.fairgrid.market.internal.follower.FollowerLimits;

/** Sets up each round's coalition game, as the rules ask, and solves it. */
public final class Coalitions {
    private final Horizon horizon;
    private final Attribution rules;
    private final long seed;
    private final List<FollowerLimits> declared;
    private final Series baseLoadMw;

    public Coalitions(Horizon horizon, Attribution rules, List<FollowerLimits> declared, long seed) {
        this.horizon = horizon;
        this.rules = rules;
        this.seed = seed;
        this.declared = List.copyOf(declared);
        baseLoadMw = Series.total(
                horizon.periods(),
                this.declared.stream().map(FollowerLimits::baselineMw).toList());
    }

    /**
     * The followers' Shapley values for a dispatch.
     *
     * @param actualMw each follower's last actual load
     * @param directT what it then emitted on site
     */
    public ShapleyValues shapley(Supply supply, Series intensityTPerMwh, List<Series> actualMw, List<Series> directT) {
        List<EmissionCurve> curves = rules.game() == Attribution.Game.MERIT_ORDER
                ? supply.meritOrder()
                : Arrays.stream(intensityTPerMwh.times(horizon.periodHours()).toArray())
                        .mapToObj(EmissionCurves::proportional)
                        .toList();
        if (curves.size() != horizon.periods()) {
            throw new IllegalArgumentException("the merit-order game needs the leader's curve for every period");
        }
        List<FollowerLimits.Relief> reliefs = IntStream.range(0, declared.size())
                .mapToObj(r -> rules.basis() == Attribution.Basis.DECLARED
                        ? declared.get(r).cleanestRelief(intensityTPerMwh)
                        : declared.get(r).reliefOf(actualMw.get(r), directT.get(r)))
                .toList();
        CoalitionGame game = new CoalitionGame(
                baseLoadMw,
                curves,
                reliefs.stream().map(FollowerLimits.Relief::importMw).toList(),
                reliefs.stream().map(FollowerLimits.Relief::directT).toList());
        return new ShapleySolver(game).solve(rules.samples(), seed);
    }
}
