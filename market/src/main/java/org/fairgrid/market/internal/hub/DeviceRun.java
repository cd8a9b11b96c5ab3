package org.fairgrid.market.internal.hub;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Response;
import org.fairgrid.market.hub.Device;
import org.fairgrid.market.hub.Hub;
import org.fairgrid.market.internal.follower.DayParts;
import org.fairgrid.market.internal.follower.HubCopies;
import org.fairgrid.market.internal.follower.Named;

/**
 * A hub's devices at given settings, which need not meet its demands.
 *
 * @param loadMw the base load after curtailing and shifting
 */
record DeviceRun(Site site, Series loadMw, Map<String, Series> devicesMw) {

    /** The same run from one period up to but not including another. It starts in the state that the earlier ones leave. */
    DeviceRun between(int from, int end) {
        UnaryOperator<Series> slice = whole -> DayParts.slice(whole, from, end);
        Hub cut = HubCopies.over(site.hub, slice);
        List<Device> started = IntStream.range(0, site.devices.size())
                .mapToObj(i -> {
                    Series course = site.devices.get(i).course(devicesMw);
                    Device device = cut.devices().get(i);
                    return course == null || from == 0 ? device : DeviceCopies.startingAt(device, course.get(from - 1));
                })
                .toList();
        Series cutMw = slice.apply(loadMw);
        return new DeviceRun(
                new Site(new Horizon(end - from, site.horizon.periodHours()), cut.withDevices(started), cutMw),
                cutMw,
                Named.map(devicesMw, (name, mw) -> slice.apply(mw)));
    }

    /** Whether the hub can carry it out, to the tolerance of any plan. */
    boolean isFeasible() {
        Series zero = Series.constant(loadMw.size(), 0);
        return new PlanCheck(site)
                .fault(site.plan(new Response(zero, zero, loadMw), devicesMw))
                .isEmpty();
    }

    /** Import less export, as far as the hub's link to the grid can carry it. */
    Series netLoadMw() {
        Series needMw = needMw(Hub.POWER);
        return Series.generate(
                needMw.size(), t -> Math.max(-site.hub.maxExportMw(), Math.min(site.hub.maxImportMw(), needMw.get(t))));
    }

    private Series needMw(String carrier) {
        Series needMw = site.needMw(carrier, devicesMw);
        return carrier.equals(Hub.POWER) ? needMw.plus(loadMw) : needMw;
    }

    /**
     * What each balance lacks, for the carriers that lack anything. It is negative where power has nowhere to go.
     *
     * @param noiseMw a lack of no more than this counts as none
     */
    Map<String, Series> unmetMw(double noiseMw) {
        Map<String, Series> unmetMw = new LinkedHashMap<>();
        for (String carrier : site.carriers) {
            Series lackMw = carrier.equals(Hub.POWER)
                    ? needMw(carrier).minus(netLoadMw())
                    : needMw(carrier).positivePart();
            if (!site.isFuel(carrier) && lackMw.magnitudes().max() > noiseMw) {
                unmetMw.put(
                        carrier,
                        Series.generate(lackMw.size(), t -> Math.abs(lackMw.get(t)) > noiseMw ? lackMw.get(t) : 0));
            }
        }
        return Named.copyOf(unmetMw);
    }

    /** The hub without the demand that this run leaves unmet. */
    Hub withoutUnmet(double noiseMw) {
        Map<String, Series> demandsMw = new LinkedHashMap<>(site.hub.demandsMw());
        unmetMw(noiseMw)
                .forEach((carrier, mw) ->
                        demandsMw.put(carrier, site.demandMw(carrier).minus(mw)));
        return DeviceCopies.withDemands(site.hub, demandsMw);
    }

    /**
     * The hub with its demands and limits eased just enough for this run. Even a solver's noise is allowed for, so the
     * problem of that hub is certain to have a solution.
     *
     * @param pinned whether each store must end exactly where this run leaves it
     */
    Hub admitting(boolean pinned) {
        return withoutUnmet(0)
                .withDevices(site.devices.stream()
                        .map(device -> {
                            Series course = device.course(devicesMw);
                            return course == null
                                    ? device.device()
                                    : DeviceCopies.following(device.device(), course, pinned);
                        })
                        .toList());
    }
}
