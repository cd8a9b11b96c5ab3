package org.fairgrid.market.internal.hub;

import java.util.List;
import java.util.stream.Stream;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Pull;
import org.fairgrid.market.Response;
import org.fairgrid.market.ResponseCosts;
import org.fairgrid.market.hub.Hub;
import org.fairgrid.market.internal.follower.FollowerKinds;
import org.fairgrid.market.internal.follower.FollowerLimits;
import org.fairgrid.market.internal.follower.FollowerModel;
import org.fairgrid.market.internal.follower.ProximalResponse;
import org.fairgrid.solver.ConicSolver;
import org.jspecify.annotations.Nullable;

/** What the market can tell from a hub's declaration: its baseline, and the least that it could emit. */
final class HubLimits implements FollowerLimits {
    /**
     * Many plans can be equally clean. A pull this weak, against the intensities, picks the one nearest to the baseline, so
     * that a solver's noise does not choose the response in the merit-order game.
     */
    private static final double TIE_BREAK = 1e-5;

    /** A smaller share of the hub's size than this is a solver's noise, and no relief. */
    private static final double NOTHING = 1e-7;

    private static final ResponseCosts FREE = new ResponseCosts(0, 0, 0, 0, 0);

    private record Known(Series intensityTPerMwh, Relief relief) {}

    private final Site site;
    private final FollowerModel load;
    private final Series baselineMw;
    private final Series baselineDirectT;

    /** The same intensities are often priced twice running. */
    private volatile @Nullable Known last;

    HubLimits(Horizon horizon, Flexibility declared, Hub hub, Hub.Baseline baseline) {
        baselineMw = declared.baseLoadMw().plus(baseline.powerUseMw());
        baselineDirectT = baseline.directT();
        // A follower that misstates its base load can declare a baseline beyond its link's limits.
        Hub admitting = new Hub(
                Math.max(hub.maxImportMw(), baselineMw.max()),
                Math.max(hub.maxExportMw(), -baselineMw.min()),
                hub.demandsMw(),
                hub.devices(),
                hub.fuelTPerMwh(),
                baseline);
        site = new Site(horizon, admitting, declared.baseLoadMw());
        load = FollowerKinds.CURTAIL_AND_SHIFT.model(horizon, declared, FREE, null);
    }

    @Override
    public Series baselineMw() {
        return baselineMw;
    }

    @Override
    public Series baselineDirectT() {
        return baselineDirectT;
    }

    @Override
    public double maxExportMw() {
        return site.maxExportMw();
    }

    @Override
    public Series typicalMw(Series openingMw) {
        return Series.generate(openingMw.size(), t -> Math.max(Math.abs(openingMw.get(t)), site.sizeMw / 2));
    }

    @Override
    public Relief cleanestRelief(Series intensityTPerMwh) {
        Known known = last;
        if (known == null || !known.intensityTPerMwh().equals(intensityTPerMwh)) {
            known = new Known(intensityTPerMwh, relief(intensityTPerMwh));
            last = known;
        }
        return known.relief();
    }

    private Relief relief(Series intensityTPerMwh) {
        Horizon horizon = site.horizon;
        Series zero = Series.constant(horizon.periods(), 0);
        double dirtiest = Stream.concat(Stream.of(intensityTPerMwh), site.hub.fuelTPerMwh().values().stream())
                .mapToDouble(Series::max)
                .reduce(0, Math::max);
        if (dirtiest == 0) {
            return new Relief(zero, 0);
        }
        // The cleanest plan is the cheapest one where only carbon has a price.
        Offer carbonAlone =
                new Offer(zero, intensityTPerMwh, List.of(Series.constant(horizon.periods(), 1 / dirtiest)), List.of());
        Response cleanest = new ProximalResponse(
                        horizon,
                        baselineMw,
                        site.sizeMw,
                        program -> new HubPart(program, site.sizeMw, site, load, baselineMw))
                .solve(
                        carbonAlone,
                        new Pull(baselineMw, TIE_BREAK * horizon.periodHours() / site.sizeMw),
                        new ConicSolver());
        Relief relief = reliefOf(cleanest.netLoadMw(), site.totalDirectT(cleanest));
        double savedT = horizon.periodHours() * intensityTPerMwh.dot(relief.importMw()) + relief.directT();
        return savedT > NOTHING * dirtiest * site.sizeMw * horizon.periodHours() * horizon.periods()
                ? relief
                : new Relief(zero, 0);
    }
}
