package org.fairgrid.market.internal.carbon;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.CarbonFlow;
import org.fairgrid.market.CarbonTrace;
import org.fairgrid.market.Supply;

/** Attributes each tonne of one dispatch to a load: pro rata, or as the grid has traced it. */
public final class CarbonAccounts {
    /** A gram per MWh. Less than this is a solver's noise, and must not steer prices. */
    public static final double NO_INTENSITY_T_PER_MWH = 1e-6;

    private final int periods;
    private final Supply supply;
    private final Series emissionsT;
    private final List<Series> servedMwh;
    private final Series followersMwh;
    private final Series exportMwh;
    private final Series intensity;

    /** The same, but 0 in a period in which nobody draws power. */
    private final Series drawnIntensity;

    private final List<Series> followerIntensity;

    /** The sensitivity ξ tilts the followers' carbon toward the large ones, and leaves its sum as it is. */
    public CarbonAccounts(Horizon horizon, Supply supply, double sensitivity) {
        this.supply = supply;
        periods = horizon.periods();
        emissionsT = Series.total(periods, supply.emissionsT());
        servedMwh = IntStream.range(0, supply.loadMw().size())
                .mapToObj(r -> Imports.servedMw(supply, r).times(horizon.periodHours()))
                .toList();
        followersMwh = Series.total(periods, servedMwh);
        exportMwh = supply.exportMw().times(horizon.periodHours());
        Series allMwh = Series.generate(
                periods, t -> followersMwh.get(t) + horizon.periodHours() * supply.otherLoadMw() + exportMwh.get(t));
        double noiseMwh = horizon.periodHours() * Imports.noiseMw(supply.loadMw());
        drawnIntensity = Series.generate(periods, t -> {
            double value = allMwh.get(t) > noiseMwh ? emissionsT.get(t) / allMwh.get(t) : 0;
            return value < NO_INTENSITY_T_PER_MWH ? 0 : value;
        });
        // At an intensity of 0, a follower that supplies itself because of the carbon price would import again.
        IntPredicate idle = t ->
                Math.abs(allMwh.get(t)) <= noiseMwh && supply.firstTPerMwh().get(t) > 0;
        intensity = orFirstMwh(drawnIntensity, idle);
        CarbonTrace trace = supply.trace();
        followerIntensity = tilt(
                sensitivity,
                IntStream.range(0, servedMwh.size())
                        .mapToObj(r -> trace == null ? intensity : orFirstMwh(tracedIntensity(trace, r), idle))
                        .toList());
    }

    private CarbonAccounts(CarbonAccounts original, List<Series> followerIntensity) {
        periods = original.periods;
        supply = original.supply;
        emissionsT = original.emissionsT;
        servedMwh = original.servedMwh;
        followersMwh = original.followersMwh;
        exportMwh = original.exportMwh;
        intensity = original.intensity;
        drawnIntensity = original.drawnIntensity;
        this.followerIntensity = followerIntensity;
    }

    /** The same accounts with every follower's intensity in one period multiplied by a factor. */
    public CarbonAccounts withFollowersScaled(int period, double factor) {
        return new CarbonAccounts(
                this,
                followerIntensity.stream()
                        .map(own -> Series.generate(
                                periods, t -> own.get(t) + (t == period ? (factor - 1) * own.get(t) : 0)))
                        .toList());
    }

    /** Emissions over the load served and the leader's exports, in t/MWh. */
    public Series intensity() {
        return intensity;
    }

    public Series intensity(int follower) {
        return followerIntensity.get(follower);
    }

    /** What a follower imports and is served; 0 where it exports. */
    public Series servedMwh(int follower) {
        return servedMwh.get(follower);
    }

    public CarbonFlow flow() {
        CarbonTrace trace = supply.trace();
        return trace == null ? proRataFlow() : tracedFlow(trace);
    }

    private CarbonFlow proRataFlow() {
        List<Series> shares = IntStream.range(0, servedMwh.size())
                .mapToObj(r -> Series.generate(periods, t -> shareOfEmissions(intensity(r), servedMwh(r), t)))
                .toList();
        Series exportShare = Series.generate(periods, t -> shareOfEmissions(intensity, exportMwh, t));
        Series otherShare = Series.generate(
                periods,
                t -> supply.otherLoadMw() == 0 && drawnIntensity.get(t) > 0
                        ? 0
                        : 1 - shareOfEmissions(intensity, followersMwh, t) - exportShare.get(t));
        return new CarbonFlow(
                intensity,
                supply.emissionsT().stream()
                        .map(unit ->
                                shares.stream().map(share -> unit.times(share)).toList())
                        .toList(),
                supply.emissionsT().stream().map(unit -> unit.times(otherShare)).toList(),
                Collections.nCopies(supply.emissionsT().size(), Series.constant(periods, 0)),
                List.of(),
                supply.emissionsT().stream()
                        .map(unit -> unit.times(exportShare))
                        .toList());
    }

    /**
     * The sensitivity ξ moves carbon between followers. A follower whose carbon falls puts the same share of each
     * source's tonnes into a pool, and those whose carbon rises draw on it. So each source's total stays as traced.
     */
    private CarbonFlow tracedFlow(CarbonTrace trace) {
        List<Series> keptShare = new ArrayList<>();
        List<Series> addedT = new ArrayList<>();
        for (int r = 0; r < servedMwh.size(); r++) {
            Series traced = tracedIntensity(trace, r);
            Series billed = intensity(r);
            keptShare.add(
                    Series.generate(periods, t -> billed.get(t) < traced.get(t) ? billed.get(t) / traced.get(t) : 1));
            addedT.add(servedMwh(r).times(Series.generate(periods, t -> Math.max(0, billed.get(t) - traced.get(t)))));
        }
        Series poolT = Series.total(periods, addedT);
        List<List<Series>> toFollowersT = new ArrayList<>();
        for (List<Series> unit : trace.followerTPerMwh()) {
            List<Series> tracedT = products(unit, servedMwh);
            List<Series> keptT = products(tracedT, keptShare);
            Series allTraced = Series.total(periods, tracedT);
            Series allKept = Series.total(periods, keptT);
            Series poolShare = Series.generate(
                    periods, t -> poolT.get(t) > 0 ? (allTraced.get(t) - allKept.get(t)) / poolT.get(t) : 0);
            toFollowersT.add(IntStream.range(0, keptT.size())
                    .mapToObj(r -> Series.total(
                            periods, List.of(keptT.get(r), addedT.get(r).times(poolShare))))
                    .toList());
        }
        return new CarbonFlow(
                intensity,
                toFollowersT,
                trace.toOtherLoadT(),
                trace.toStorageT(),
                trace.busTPerMwh(),
                trace.toExportsT());
    }

    private Series tracedIntensity(CarbonTrace trace, int follower) {
        return Series.total(
                periods,
                trace.followerTPerMwh().stream().map(unit -> unit.get(follower)).toList());
    }

    private double shareOfEmissions(Series intensityTPerMwh, Series energyMwh, int t) {
        return drawnIntensity.get(t) == 0 ? 0 : intensityTPerMwh.get(t) * energyMwh.get(t) / emissionsT.get(t);
    }

    private Series orFirstMwh(Series intensityTPerMwh, IntPredicate idle) {
        return Series.generate(periods, t -> (idle.test(t) ? supply.firstTPerMwh() : intensityTPerMwh).get(t));
    }

    private List<Series> tilt(double sensitivity, List<Series> untilted) {
        double evenShare = 1.0 / servedMwh.size();
        List<Series> shares = servedMwh.stream()
                .map(mwh -> Series.generate(
                        periods, t -> followersMwh.get(t) > 0 ? mwh.get(t) / followersMwh.get(t) : evenShare))
                .toList();
        List<Series> weights = shares.stream()
                .map(share -> Series.generate(periods, t -> 1 + sensitivity * (share.get(t) - evenShare)))
                .toList();
        List<Series> carbon = products(shares, untilted);
        Series before = Series.total(periods, carbon);
        Series after = Series.total(periods, products(carbon, weights));
        Series norm = Series.generate(periods, t -> after.get(t) > 0 ? before.get(t) / after.get(t) : 1);
        return products(untilted, weights).stream()
                .map(tilted -> tilted.times(norm))
                .toList();
    }

    private static List<Series> products(List<Series> first, List<Series> second) {
        return IntStream.range(0, first.size())
                .mapToObj(i -> first.get(i).times(second.get(i)))
                .toList();
    }
}
