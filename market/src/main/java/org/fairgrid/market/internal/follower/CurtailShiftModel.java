package org.fairgrid.market.internal.follower;

import java.util.List;
import java.util.function.Function;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Bill;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.FollowerCosts;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Owed;
import org.fairgrid.market.Response;
import org.fairgrid.market.ResponseCosts;
import org.fairgrid.market.internal.billing.Charges;
import org.fairgrid.solver.ConicProgram;
import org.jspecify.annotations.Nullable;

/** A follower that can curtail part of its base load, and shift another part to nearby periods. */
final class CurtailShiftModel implements FollowerModel {
    /** A shifted MWh is still used, so it counts as half the sacrifice of a curtailed one. */
    private static final double SHIFT_SACRIFICE = 0.5;

    private final Horizon horizon;
    private final Series baseLoadMw;
    /** The base load and what is owed. */
    private final Series baselineMw;

    private final LoadLever curtail;
    private final LoadLever shift;
    private final List<LoadLever> levers;
    private final Response baseline;

    CurtailShiftModel(Horizon horizon, Flexibility flexibility, ResponseCosts costs, @Nullable Owed owed) {
        CurtailShiftLimits limits = new CurtailShiftLimits(horizon, flexibility, owed);
        this.horizon = horizon;
        baseLoadMw = flexibility.baseLoadMw();
        baselineMw = limits.baselineMw();
        curtail = new LoadLever(
                ResponseLever.CURTAIL,
                "maxCurtailMw",
                Response::curtailMw,
                limits.maxCurtailMw,
                ShiftPattern.nowhere(horizon),
                costs.curtailCost(),
                costs.comfortValue() * costs.curtailWeight(),
                baseLoadMw);
        shift = new LoadLever(
                ResponseLever.SHIFT,
                "maxShiftMw",
                Response::shiftOutMw,
                limits.maxShiftMw,
                limits.pattern,
                costs.shiftCost(),
                costs.comfortValue() * costs.shiftWeight(),
                baseLoadMw);
        levers = List.of(curtail, shift);
        Series zero = Series.constant(horizon.periods(), 0);
        baseline = withLoad(zero, zero);
    }

    @Override
    public Response baseline() {
        return baseline;
    }

    @Override
    public Response best(Offer offer) {
        return plan(new BestResponse(horizon, baselineMw, levers, offer).solve());
    }

    @Override
    public double leastCurvature() {
        return levers.stream()
                .filter(lever -> lever.limitMw().max() > 0)
                .mapToDouble(lever -> 2 * horizon.periodHours() * lever.comfortPerMwh() / baseLoadMw.max())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    @Override
    public List<ResponseLever> levers() {
        return List.of(curtail, shift);
    }

    @Override
    public Response plan(Function<ResponseLever, Series> settingMw) {
        return plan(settingMw.apply(curtail), settingMw.apply(shift));
    }

    /** @param settingsMw in the order of the levers */
    private Response plan(List<Series> settingsMw) {
        return plan(settingsMw.get(0), settingsMw.get(1));
    }

    Response plan(Series curtailMw, Series shiftMw) {
        curtail.requireWithinLimit(curtailMw);
        shift.requireWithinLimit(shiftMw);
        return withLoad(curtailMw, shiftMw);
    }

    private Response withLoad(Series curtailMw, Series shiftMw) {
        double[] netMw = new double[horizon.periods()];
        for (int t = 0; t < netMw.length; t++) {
            double shiftedMw = shiftMw.get(t);
            // Shares that add up to 1 can leave a rounding error below 0.
            netMw[t] += Math.max(0, baselineMw.get(t) - curtailMw.get(t) - shiftedMw);
            shift.landing().forEachLanding(t, (period, share) -> netMw[period] += share * shiftedMw);
        }
        return new Response(curtailMw, shiftMw, Series.of(netMw));
    }

    @Override
    public double ownCost(Response plan) {
        double perHour = 0;
        for (int t = 0; t < horizon.periods(); t++) {
            for (LoadLever lever : levers) {
                double mw = lever.settingMw(plan).get(t);
                perHour += lever.costPerMwh() * mw + lever.discomfort(t, mw);
            }
        }
        return horizon.periodHours() * perHour;
    }

    @Override
    public FollowerCosts costs(Response plan, Offer offer) {
        Bill bill =
                Charges.bill(offer, offer.intensityTPerMwh(), plan.netLoadMw().times(horizon.periodHours()));
        return new FollowerCosts(bill.purchase(), ownCost(plan), bill.carbon(), 0);
    }

    @Override
    public double sacrificeMw(Response plan) {
        return plan.curtailMw().sum() + SHIFT_SACRIFICE * plan.shiftOutMw().sum();
    }

    @Override
    public Series postponedMw(Response plan) {
        return baseLoadMw.minus(plan.curtailMw()).minus(plan.netLoadMw());
    }

    @Override
    public JointPart addTo(ConicProgram program, double unitMw) {
        return new CurtailShiftPart(program, unitMw, levers, this::plan);
    }

    @Override
    public StandingPlan standingPlan(Response dayAhead) {
        return new StandingShifts(this, dayAhead.curtailMw(), dayAhead.shiftOutMw());
    }

    /** Whether load can be shifted out of a period, and would all land from {@code from} up to but not including {@code end}. */
    boolean shiftsWithin(int period, int from, int end) {
        return shift.limitMw().get(period) > 0 && shift.landing().landsWithin(period, from, end);
    }
}
