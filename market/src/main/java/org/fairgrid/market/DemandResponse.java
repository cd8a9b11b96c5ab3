package org.fairgrid.market;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.internal.billing.Charges;
import org.fairgrid.market.internal.response.HingeProgram;
import org.fairgrid.market.internal.response.HingeProgram.Hinge;
import org.fairgrid.market.internal.response.HingeSolver;
import org.fairgrid.market.internal.response.ShiftPattern;
import org.jspecify.annotations.Nullable;

/** A follower's own problem: what to curtail and shift at given prices, and what that costs it. */
public final class DemandResponse {
    /** The share by which arithmetic on responses may overshoot a limit. */
    private static final double ROUNDING = 1e-9;

    private final int periods;
    private final double periodHours;
    private final Series baseMw;
    /** The load with no response. */
    private final Series idleMw;

    private final ResponseCosts costs;
    private final ShiftPattern pattern;
    private final Series maxCurtailMw;
    private final Series maxShiftMw;

    public DemandResponse(Horizon horizon, Flexibility flexibility, ResponseCosts costs) {
        this(horizon, flexibility, costs, null);
    }

    /** The problem over a window on a day, or with null over a whole one. */
    public DemandResponse(Horizon horizon, Flexibility flexibility, ResponseCosts costs, @Nullable Owed owed) {
        this.costs = costs;
        periods = horizon.periods();
        periodHours = horizon.periodHours();
        baseMw = flexibility.baseLoadMw();
        idleMw = owed == null ? baseMw : Series.total(periods, List.of(baseMw, owed.loadMw()));
        pattern = new ShiftPattern(horizon, flexibility, owed == null ? periods : owed.dayPeriods());
        maxCurtailMw = Series.generate(periods, t -> flexibility.curtailShare().get(t) * baseMw.get(t));
        maxShiftMw = Series.generate(
                periods, t -> pattern.canShift(t) ? flexibility.shiftShare().get(t) * baseMw.get(t) : 0);
    }

    /** The most that it can curtail in each period. */
    public Series maxCurtailMw() {
        return maxCurtailMw;
    }

    /** The most that it can shift out of each period. */
    public Series maxShiftMw() {
        return maxShiftMw;
    }

    /** The mean of a series over the periods in which load shifted out of one lands. */
    public double meanAtLanding(int period, Series values) {
        return pattern.meanAtLanding(period, values);
    }

    /** The response that leaves the base load as it is. */
    public Response none() {
        return response(new double[2 * periods]);
    }

    /**
     * The response of least cost.
     *
     * @throws ArithmeticException if no answer passes the check of its optimality conditions
     */
    public Response best(Offer offer) {
        return response(HingeSolver.solve(program(offer)));
    }

    /** The share of a response's cost that the best one would save, at the posted prices and intensities. */
    public double regret(Response response, Offer offer) {
        return regret(response, offer, 0);
    }

    /** The same for a response that also drew an imbalance charge, which an honest one would not. */
    public double regret(Response response, Offer offer, double imbalance) {
        double cost = costs(response, offer).total() + imbalance;
        return cost == 0 ? 0 : Math.max(0, cost - costs(best(offer), offer).total()) / Math.abs(cost);
    }

    /** What a response costs at the posted prices and intensities. */
    public FollowerCosts costs(Response response, Offer offer) {
        Bill bill = Charges.bill(
                offer, offer.intensityTPerMwh(), response.netLoadMw().times(periodHours));
        return new FollowerCosts(bill.purchase(), ownCost(response), bill.carbon(), 0);
    }

    /** The cost of curtailing and shifting, lost comfort included. */
    public double ownCost(Response response) {
        double perHour = 0;
        for (int t = 0; t < periods; t++) {
            double curtailed = response.curtailMw().get(t);
            double shifted = response.shiftOutMw().get(t);
            perHour += costs.curtailCost() * curtailed + discomfort(t, costs.curtailWeight(), curtailed);
            perHour += costs.shiftCost() * shifted + discomfort(t, costs.shiftWeight(), shifted);
        }
        return periodHours * perHour;
    }

    double discomfort(int period, double weight, double mw) {
        return mw == 0 ? 0 : costs.comfortValue() * weight * mw * mw / baseMw.get(period);
    }

    /**
     * The cost per hour. Variable t is curtailment and variable T + t is shifting, each as a share of its limit, so
     * that the program is the same for kilowatts and gigawatts.
     */
    HingeProgram program(Offer offer) {
        List<Series> prices = offer.carbonPricesPerT();
        Series firstTierPrice = Series.generate(
                periods,
                t -> offer.tariff().get(t)
                        + (prices.isEmpty()
                                ? 0
                                : prices.get(0).get(t)
                                        * offer.intensityTPerMwh().get(t)));
        double[] slope = new double[2 * periods];
        double[] curvature = new double[2 * periods];
        for (int t = 0; t < periods; t++) {
            double saved = firstTierPrice.get(t);
            slope[t] = maxCurtailMw.get(t) * (costs.curtailCost() - saved);
            slope[periods + t] =
                    maxShiftMw.get(t) * (costs.shiftCost() - saved + pattern.meanAtLanding(t, firstTierPrice));
            curvature[t] = 2 * discomfort(t, costs.curtailWeight(), maxCurtailMw.get(t));
            curvature[periods + t] = 2 * discomfort(t, costs.shiftWeight(), maxShiftMw.get(t));
        }
        return new HingeProgram(slope, curvature, tierHinges(offer));
    }

    /** For each period and threshold: the rise in price times the tonnes an hour above the threshold. */
    private List<Hinge> tierHinges(Offer offer) {
        List<Hinge> hinges = new ArrayList<>();
        if (offer.thresholdsT().isEmpty()) {
            return hinges;
        }
        List<LoadTerms> loads = loadTerms();
        for (int t = 0; t < periods; t++) {
            double intensity = offer.intensityTPerMwh().get(t);
            for (int k = 0; k < offer.thresholdsT().size(); k++) {
                double step = Charges.priceStep(offer, k, t);
                double excessAtBase =
                        intensity * idleMw.get(t) - offer.thresholdsT().get(k).get(t) / periodHours;
                if (step * intensity > 0) {
                    hinges.add(loads.get(t).hinge(step * intensity, step * excessAtBase));
                }
            }
        }
        return hinges;
    }

    private List<LoadTerms> loadTerms() {
        List<LoadTerms> loads = Stream.generate(LoadTerms::new).limit(periods).toList();
        for (int t = 0; t < periods; t++) {
            int shift = periods + t;
            double shiftMw = maxShiftMw.get(t);
            loads.get(t).add(t, -maxCurtailMw.get(t));
            loads.get(t).add(shift, -shiftMw);
            pattern.forEachLanding(t, (period, share) -> loads.get(period).add(shift, share * shiftMw));
        }
        return loads;
    }

    private Response response(double[] shares) {
        return response(
                Series.generate(periods, t -> shares[t] * maxCurtailMw.get(t)),
                Series.generate(periods, t -> shares[periods + t] * maxShiftMw.get(t)));
    }

    /**
     * The response that curtails and shifts so much, with the load that this leaves.
     *
     * @throws IllegalArgumentException if either has the wrong length or is outside the follower's limits
     */
    public Response response(Series curtailMw, Series shiftMw) {
        requireWithin("curtailMw", curtailMw, maxCurtailMw);
        requireWithin("shiftOutMw", shiftMw, maxShiftMw);
        double[] netMw = new double[periods];
        for (int t = 0; t < periods; t++) {
            double shifted = shiftMw.get(t);
            // Shares that add up to 1 can leave a rounding error below 0.
            netMw[t] += Math.max(0, idleMw.get(t) - curtailMw.get(t) - shifted);
            pattern.forEachLanding(t, (period, share) -> netMw[period] += share * shifted);
        }
        return new Response(curtailMw, shiftMw, Series.of(netMw));
    }

    private void requireWithin(String name, Series mw, Series limitMw) {
        if (mw.size() != periods) {
            throw new IllegalArgumentException(name + " has " + mw.size() + " values for " + periods + " periods");
        }
        for (int t = 0; t < periods; t++) {
            if (!(mw.get(t) >= 0 && mw.get(t) <= limitMw.get(t) * (1 + ROUNDING))) {
                throw new IllegalArgumentException(
                        name + " is " + mw.get(t) + " in period " + (t + 1) + "; expected 0 to " + limitMw.get(t));
            }
        }
    }

    /** How the variables move one period's load. */
    private static final class LoadTerms {
        private int[] variables = new int[16];
        private double[] mw = new double[16];
        private int size;

        void add(int variable, double changeMw) {
            if (changeMw == 0) {
                return;
            }
            if (size == variables.length) {
                variables = Arrays.copyOf(variables, 2 * size);
                mw = Arrays.copyOf(mw, 2 * size);
            }
            variables[size] = variable;
            mw[size++] = changeMw;
        }

        Hinge hinge(double pricePerMwh, double constant) {
            double[] factors = new double[size];
            Arrays.setAll(factors, i -> pricePerMwh * mw[i]);
            return new Hinge(Arrays.copyOf(variables, size), factors, constant);
        }
    }
}
