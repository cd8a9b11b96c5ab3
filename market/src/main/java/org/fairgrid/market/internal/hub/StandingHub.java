package org.fairgrid.market.internal.hub;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.Owed;
import org.fairgrid.market.Response;
import org.fairgrid.market.hub.Hub;
import org.fairgrid.market.internal.follower.DayParts;
import org.fairgrid.market.internal.follower.Flexibilities;
import org.fairgrid.market.internal.follower.FollowerModel;
import org.fairgrid.market.internal.follower.Named;
import org.fairgrid.market.internal.follower.ResponseLever;
import org.fairgrid.market.internal.follower.StandingPlan;

/**
 * How a hub runs over a rolling day. The settings so far give the state of each store and building. The settings for the
 * rest of the day show that the day can be finished, so a window must end in exactly the state that they have there. A
 * fuller store would not always do: it may have to take a CHP plant's power later.
 *
 * @param forecast the hub over the whole day, as it was last foreseen
 * @param shifts its curtailing and shifting
 * @param decided the first period that no window has seen
 */
record StandingHub(
        HubModel forecast,
        StandingPlan shifts,
        Map<String, Series> devicesMw,
        Map<String, Series> dayAheadMw,
        int decided)
        implements StandingPlan {

    /** The window's end stays where the day-ahead plan has it, if the day can still be finished from there. */
    @Override
    public StandingPlan replanned(FollowerModel newForecast, int from, int next, int end) {
        StandingHub known = within(newForecast);
        if (known.run().between(from, periods()).isFeasible()) {
            return known;
        }
        Site site = known.forecast.site;
        Map<String, Series> wantedMw = spliced(
                dayAheadMw,
                0,
                Named.map(known.devicesMw, (name, mw) -> DayParts.slice(mw, 0, Math.max(from, decided))));
        DeviceRun wanted = new DeviceRun(site, known.run().loadMw(), wantedMw).between(from, periods());
        Series uncurtailedMw = wanted.loadMw().plus(DayParts.slice(known.settingMw(curtail()), from, periods()));
        Series mostCurtailMw = DayParts.slice(known.curtail().limitMw(), from, periods());
        DeviceRun rest = new Replanning(wanted)
                .solve(
                        end == periods() ? Replanning.Targets.NONE : dayAheadStates(from, end),
                        next - from,
                        uncurtailedMw.minus(mostCurtailMw),
                        uncurtailedMw);
        Series curtailMw = uncurtailedMw.minus(rest.loadMw()).positivePart();
        StandingPlan curtailing = known.shifts
                .after(from, periods(), new Response(curtailMw, curtailMw.times(0), rest.loadMw()), false)
                .within(known.forecast.load);
        return new StandingHub(
                known.forecast, curtailing, spliced(known.devicesMw, from, rest.devicesMw()), dayAheadMw, decided);
    }

    private Replanning.Targets dayAheadStates(int from, int end) {
        Map<String, Double> states = new LinkedHashMap<>();
        for (DeviceRules device : forecast.site.devices) {
            Series course = device.course(dayAheadMw);
            if (course != null) {
                states.put(device.name(), course.get(end - 1));
            }
        }
        return new Replanning.Targets(end - 1 - from, states);
    }

    @Override
    public WindowStart startOf(int from, int end, Flexibility cut, boolean revising) {
        Flexibility started = cut.withHub(hubOf(from, end));
        if (hasBaseline(from, end, revising)) {
            return shifts.startOf(from, end, started, revising);
        }
        Owed owed = shifts.startOf(from, end, started, false).owed();
        return new WindowStart(
                Flexibilities.withSharesTimes(started, 0),
                new Owed(owed.dayPeriods(), owed.loadMw().minus(DayParts.slice(settingMw(curtail()), from, end))));
    }

    private Hub hubOf(int from, int end) {
        return run().between(from, end).admitting(end < periods());
    }

    /**
     * Whether the devices could reach the window's end without the curtailing and shifting that it may decide. If not,
     * those stay as they stand, and are part of its baseline.
     */
    private boolean hasBaseline(int from, int end, boolean revising) {
        Flexibility cut = Flexibilities.over(forecast.flexibility, whole -> DayParts.slice(whole, from, end));
        Series loadMw = cut.baseLoadMw()
                .plus(shifts.startOf(from, end, cut, revising).owed().loadMw());
        return loadMw.equals(DayParts.slice(run().loadMw(), from, end))
                || UnmetDemands.of(
                                new Horizon(end - from, forecast.site.horizon.periodHours()), hubOf(from, end), loadMw)
                        .isEmpty();
    }

    @Override
    public StandingPlan after(int from, int end, Response answer, boolean revising) {
        return new StandingHub(
                forecast,
                hasBaseline(from, end, revising) ? shifts.after(from, end, answer, revising) : shifts,
                spliced(devicesMw, from, answer.devicesMw()),
                dayAheadMw,
                Math.max(decided, end));
    }

    @Override
    public boolean canRevise(int from, int end) {
        return shifts.canRevise(from, end) && hasBaseline(from, end, true);
    }

    /** A source cannot leave more unused than it has. */
    @Override
    public StandingHub within(FollowerModel newForecast) {
        HubModel model = (HubModel) newForecast;
        return new StandingHub(
                model,
                shifts.within(model.load),
                Named.of(model.site.levers, DeviceLever::name, lever -> lever.within(lever.in(devicesMw))),
                dayAheadMw,
                decided);
    }

    @Override
    public Series loadMw(FollowerModel newForecast) {
        return within(newForecast).run().netLoadMw();
    }

    @Override
    public Series settingMw(ResponseLever lever) {
        return lever instanceof DeviceLever setting ? setting.in(devicesMw) : shifts.settingMw(lever);
    }

    @Override
    public Response servedWith(Series loadMw) {
        Response load = shifts.servedWith(loadMw);
        return new Response(load.curtailMw(), load.shiftOutMw(), loadMw, devicesMw);
    }

    private DeviceRun run() {
        return new DeviceRun(forecast.site, shifts.loadMw(forecast.load), devicesMw);
    }

    private ResponseLever curtail() {
        return forecast.lever(ResponseLever.CURTAIL);
    }

    private int periods() {
        return forecast.site.horizon.periods();
    }

    private static Map<String, Series> spliced(Map<String, Series> wholeDay, int from, Map<String, Series> parts) {
        return Named.map(
                wholeDay, (name, whole) -> DayParts.spliced(whole, from, Objects.requireNonNull(parts.get(name))));
    }
}
