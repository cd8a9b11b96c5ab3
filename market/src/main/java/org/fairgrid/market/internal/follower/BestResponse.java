package org.fairgrid.market.internal.follower;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Offer;
import org.fairgrid.market.internal.billing.Charges;
import org.fairgrid.market.internal.response.HingeProgram;
import org.fairgrid.market.internal.response.HingeProgram.Hinge;
import org.fairgrid.market.internal.response.HingeSolver;

/**
 * Finds the settings of least cost for a follower's {@link LoadLever}s. The objective is the cost per hour. With T
 * periods, variable i·T + t is the share of its limit to which lever i is set in period t.
 */
final class BestResponse {
    private final Horizon horizon;
    private final Series baselineMw;
    private final List<LoadLever> levers;
    private final Offer offer;

    BestResponse(Horizon horizon, Series baselineMw, List<LoadLever> levers, Offer offer) {
        this.horizon = horizon;
        this.baselineMw = baselineMw;
        this.levers = levers;
        this.offer = offer;
    }

    /** Each lever's setting in MW. */
    List<Series> solve() {
        double[] shares = HingeSolver.solve(program());
        return IntStream.range(0, levers.size())
                .mapToObj(i -> levers.get(i).settingAt(t -> shares[variable(i, t)]))
                .toList();
    }

    private int variable(int lever, int period) {
        return lever * horizon.periods() + period;
    }

    private HingeProgram program() {
        Series price = FirstTier.pricePerMwh(offer);
        double[] slope = new double[levers.size() * horizon.periods()];
        double[] curvature = new double[slope.length];
        for (int i = 0; i < levers.size(); i++) {
            LoadLever lever = levers.get(i);
            for (int t = 0; t < horizon.periods(); t++) {
                double limitMw = lever.limitMw().get(t);
                double priceAtLanding = lever.landing().meanAtLanding(t, price);
                slope[variable(i, t)] = limitMw * (lever.costPerMwh() - price.get(t) + priceAtLanding);
                curvature[variable(i, t)] = 2 * lever.discomfort(t, limitMw);
            }
        }
        return new HingeProgram(slope, curvature, tierHinges());
    }

    /** For each period and threshold: the rise in price times the tonnes an hour above the threshold. */
    private List<Hinge> tierHinges() {
        List<Hinge> hinges = new ArrayList<>();
        if (offer.thresholdsT().isEmpty()) {
            return hinges;
        }
        List<LoadTerms> loads = loadTerms();
        for (int t = 0; t < horizon.periods(); t++) {
            double intensity = offer.intensityTPerMwh().get(t);
            for (int k = 0; k < offer.thresholdsT().size(); k++) {
                double step = Charges.priceStep(offer, k, t);
                double excessAtBaseline = intensity * baselineMw.get(t)
                        - offer.thresholdsT().get(k).get(t) / horizon.periodHours();
                if (step * intensity > 0) {
                    hinges.add(loads.get(t).hinge(step * intensity, step * excessAtBaseline));
                }
            }
        }
        return hinges;
    }

    private List<LoadTerms> loadTerms() {
        List<LoadTerms> loads =
                Stream.generate(LoadTerms::new).limit(horizon.periods()).toList();
        for (int t = 0; t < horizon.periods(); t++) {
            for (int i = 0; i < levers.size(); i++) {
                int variable = variable(i, t);
                double limitMw = levers.get(i).limitMw().get(t);
                loads.get(t).add(variable, -limitMw);
                levers.get(i)
                        .landing()
                        .forEachLanding(t, (period, share) -> loads.get(period).add(variable, share * limitMw));
            }
        }
        return loads;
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
