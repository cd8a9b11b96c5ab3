package org.fairgrid.market;

import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.internal.follower.FollowerKinds;
import org.fairgrid.market.internal.follower.FollowerModel;
import org.fairgrid.market.internal.follower.ResponseLever;
import org.fairgrid.market.internal.follower.ShiftPattern;
import org.jspecify.annotations.Nullable;

/** A follower's own problem: what to curtail and shift at given prices, and what that costs it. */
public final class DemandResponse {
    private final FollowerModel model;
    private final ShiftPattern pattern;

    public DemandResponse(Horizon horizon, Flexibility flexibility, ResponseCosts costs) {
        this(horizon, flexibility, costs, null);
    }

    /** The problem over a window on a longer day, or over a whole day if {@code owed} is null. */
    public DemandResponse(Horizon horizon, Flexibility flexibility, ResponseCosts costs, @Nullable Owed owed) {
        model = FollowerKinds.model(horizon, flexibility, costs, owed);
        pattern = new ShiftPattern(horizon, flexibility, owed);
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

    /** The response that leaves the base load as it is. */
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
        return model.regret(response, offer, imbalance);
    }

    /** What a response costs at the posted prices and intensities. */
    public FollowerCosts costs(Response response, Offer offer) {
        return model.costs(response, offer);
    }

    /** The cost of curtailing and shifting, lost comfort included. */
    public double ownCost(Response response) {
        return model.ownCost(response);
    }

    /**
     * The response that curtails and shifts so much, with the load that this leaves.
     *
     * @throws IllegalArgumentException if either has the wrong length or is outside the follower's limits
     */
    public Response response(Series curtailMw, Series shiftMw) {
        return model.plan(lever -> switch (lever.name()) {
            case ResponseLever.CURTAIL -> curtailMw;
            case ResponseLever.SHIFT -> shiftMw;
            default -> lever.settingMw(model.baseline());
        });
    }
}
