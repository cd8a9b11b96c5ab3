package org.fairgrid.market;

import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.internal.follower.FollowerKinds;
import org.fairgrid.market.internal.follower.FollowerModel;
import org.fairgrid.market.internal.follower.Named;
import org.fairgrid.market.internal.follower.ResponseLever;
import org.fairgrid.market.internal.follower.ShiftPattern;
import org.jspecify.annotations.Nullable;

/** A follower's own problem: what to curtail and shift and how to run its devices at given prices, and what that costs it. */
public final class DemandResponse {
    private final FollowerModel model;
    private final ShiftPattern pattern;
    private final Flexibility flexibility;

    /** The plan whose devices' settings stand where a response gives none. */
    private final Supplier<Response> usual;

    public DemandResponse(Horizon horizon, Flexibility flexibility, ResponseCosts costs) {
        this(horizon, flexibility, costs, null);
    }

    /** The problem over a window on a longer day, or over a whole day if {@code owed} is null. */
    public DemandResponse(Horizon horizon, Flexibility flexibility, ResponseCosts costs, @Nullable Owed owed) {
        model = FollowerKinds.model(horizon, flexibility, costs, owed);
        pattern = new ShiftPattern(horizon, flexibility, owed);
        this.flexibility = flexibility;
        usual = model::baseline;
    }

    private DemandResponse(DemandResponse original, Supplier<Response> usual) {
        model = original.model;
        pattern = original.pattern;
        flexibility = original.flexibility;
        this.usual = usual;
    }

    /** The same problem, in which a response that says nothing of devices leaves them near this plan and not the baseline. */
    public DemandResponse around(Supplier<Response> plan) {
        return new DemandResponse(this, plan);
    }

    /** What an honest follower tells the market: its limits and, if it is a hub, its baseline. */
    public Flexibility declaration() {
        return model.completed(flexibility);
    }

    /** The upper limit of each setting in {@link Response#devicesMw()}. */
    public Map<String, Series> maxDevicesMw() {
        return Named.map(
                model.baseline().devicesMw(), (name, mw) -> model.lever(name).limitMw());
    }

    /** The most that it can curtail in each period. */
    public Series maxCurtailMw() {
        return model.lever(ResponseLever.CURTAIL).limitMw();
    }

    /** The most that it can shift out of each period. */
    public Series maxShiftMw() {
        return model.lever(ResponseLever.SHIFT).limitMw();
    }

    /** The mean of a series over the periods where load that is shifted out of this period lands. */
    public double meanAtLanding(int period, Series values) {
        return pattern.meanAtLanding(period, values);
    }

    /** Its baseline: the base load as it is, with any devices run at least cost without a carbon price. */
    public Response none() {
        return model.baseline();
    }

    /**
     * The response of least cost.
     *
     * @throws ArithmeticException if no answer passes the check of its optimality conditions
     */
    public Response best(Offer offer) {
        return model.best(offer);
    }

    /** The share of a response's cost that the best one would save, at the posted prices and intensities. */
    public double regret(Response response, Offer offer) {
        return regret(response, offer, 0);
    }

    /** The regret of a response that also drew an imbalance charge, which an honest response would not. */
    public double regret(Response response, Offer offer, double imbalance) {
        return model.regret(meant(response), offer, imbalance);
    }

    /** What a response costs at the posted prices and intensities. */
    public FollowerCosts costs(Response response, Offer offer) {
        return model.costs(meant(response), offer);
    }

    /** The cost of curtailing and shifting, lost comfort included, and of fuel and devices. */
    public double ownCost(Response response) {
        return model.ownCost(meant(response));
    }

    /** The tonnes that it emits on site in each period. */
    public Series directT(Response response) {
        return model.directT(meant(response));
    }

    private Response meant(Response response) {
        return model.meant(response, usual.get());
    }

    /**
     * The response that curtails and shifts so much, with the load that this leaves. Any devices run as in the
     * baseline, or in the plan given to {@link #around}, as far as they then can.
     *
     * @throws IllegalArgumentException if either has the wrong length or is outside the follower's limits
     */
    public Response response(Series curtailMw, Series shiftMw) {
        return nearest(curtailMw, shiftMw, Map.of());
    }

    /**
     * The response with exactly these settings. Those of the devices that are left out are as in the baseline, or in the
     * plan given to {@link #around}.
     *
     * @throws IllegalArgumentException if it names no setting of the follower's, or breaks a limit or a balance
     */
    public Response response(Series curtailMw, Series shiftMw, Map<String, Series> devicesMw) {
        ResponseLever.requireKnown(devicesMw.keySet(), model.baseline());
        return model.plan(settings(curtailMw, shiftMw, devicesMw));
    }

    /**
     * The feasible response nearest to these settings.
     *
     * @throws IllegalArgumentException if one of them is none of the follower's, or outside its own limit
     */
    public Response nearest(Series curtailMw, Series shiftMw, Map<String, Series> devicesMw) {
        ResponseLever.requireKnown(devicesMw.keySet(), model.baseline());
        return model.nearest(settings(curtailMw, shiftMw, devicesMw));
    }

    private Function<ResponseLever, Series> settings(Series curtailMw, Series shiftMw, Map<String, Series> devicesMw) {
        return lever -> switch (lever.name()) {
            case ResponseLever.CURTAIL -> curtailMw;
            case ResponseLever.SHIFT -> shiftMw;
            default -> devicesMw.getOrDefault(lever.name(), lever.settingMw(usual.get()));
        };
    }
}
