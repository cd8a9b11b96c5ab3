package org.fairgrid.grid.internal.formulation;

import java.util.Arrays;
import org.fairgrid.grid.internal.network.AreaLoads;
import org.fairgrid.grid.internal.network.LoadMap;
import org.fairgrid.grid.internal.resource.Nameplate;

/**
 * A linear inequality that the network imposes on a period's dispatch. The network is the same in every period and
 * round, and loads only move the constant, so a cut found once holds in all of them.
 *
 * <p>Its variables are called the period's <em>ports</em>. In order, they are each resource's active power, each
 * generator's state, and five totals: the load shed, the loss, the phantom loss, the shunts' load and the exports cut
 * off. Reactive power is no port: it is put at whichever limit makes the cut weakest.
 */
public final class NetworkCut {
    public static final int SHED = 0;
    public static final int LOSS = 1;
    public static final int PHANTOM_LOSS = 2;
    public static final int SHUNT_LOAD = 3;
    public static final int CUT_OFF = 4;
    public static final int TOTALS = 5;

    /** Σ price·injection + Σ reactivePrice·injection + the weighted losses + constant ≥ 0, over the buses. */
    @SuppressWarnings("ArrayRecordComponent") // Handed over once and never compared.
    record Duals(
            double[] price,
            double[] reactivePrice,
            double lossWeight,
            double phantomWeight,
            double shedPrice,
            double constant) {}

    /**
     * The prices of a period's own limits in the solution that gave a cut. They are no part of the inequality, but a
     * bound that uses the cut is best with them.
     */
    public record LimitPrices(double reserve, double lossCeiling) {}

    /** For each port, in money per unit. */
    public final double[] weights;

    /** Whether it comes from a proof of infeasibility. */
    public final boolean certificate;

    public final LimitPrices limitPrices;

    private final double[] importWeights;
    private final double[] exportWeights;
    private double constant;

    NetworkCut(PerUnitSystem system, int[] busOfResource, Duals duals, LimitPrices limitPrices, boolean certificate) {
        this.limitPrices = limitPrices;
        this.certificate = certificate;
        LoadMap loads = system.loadMap;
        int totals = busOfResource.length + system.units.size();
        weights = new double[totals + TOTALS];
        constant = duals.constant();
        // Subtracting a multiple of the power balance leaves differences of prices, which are far better conditioned.
        double level = duals.price()[system.network.references.get(0)];
        for (int resource = 0; resource < busOfResource.length; resource++) {
            weights[resource] = duals.price()[busOfResource[resource]] - level;
        }
        projectReactivePower(system, busOfResource, duals.reactivePrice());
        for (int bus = 0; bus < system.network.size(); bus++) {
            constant -= (duals.price()[bus] - level) * loads.otherActive[bus]
                    + duals.reactivePrice()[bus] * loads.otherReactive[bus];
        }
        double[] areaPrices =
                loads.areas.stream().mapToDouble(area -> priceIn(area, duals)).toArray();
        // One port stands for all shed load. An area whose price is above the penalty for shedding counts as fully
        // shed. Likewise, all exports count as cut off where the price is below minus that penalty.
        double shedWeight = Math.min(Arrays.stream(areaPrices).max().orElse(0), duals.shedPrice());
        double cutWeight = Math.max(Arrays.stream(areaPrices).min().orElse(0), -duals.shedPrice());
        importWeights = Arrays.stream(areaPrices)
                .map(price -> level - Math.min(price, shedWeight))
                .toArray();
        exportWeights = Arrays.stream(areaPrices)
                .map(price -> Math.max(price, cutWeight) - level)
                .toArray();
        weights[totals + SHED] = shedWeight - level;
        weights[totals + CUT_OFF] = level - cutWeight;
        weights[totals + LOSS] = duals.lossWeight() + level;
        weights[totals + PHANTOM_LOSS] = duals.phantomWeight();
        weights[totals + SHUNT_LOAD] = level;
    }

    /** The constant of the cut in a period with these loads. */
    public double constantFor(AreaLoads loads) {
        double sum = constant;
        for (int a = 0; a < importWeights.length; a++) {
            sum += importWeights[a] * loads.imports(a) + exportWeights[a] * loads.exports(a);
        }
        return sum;
    }

    public double weigh(double[] ports) {
        double sum = 0;
        for (int port = 0; port < ports.length; port++) {
            sum += weights[port] * ports[port];
        }
        return sum;
    }

    private void projectReactivePower(PerUnitSystem system, int[] busOfResource, double[] reactivePrice) {
        for (int k = 0; k < busOfResource.length; k++) {
            Nameplate plant = system.resources.get(k).nameplate();
            double price = reactivePrice[busOfResource[k]];
            double greatestValue = price * system.perUnit(price > 0 ? plant.maxMvar() : plant.minMvar());
            if (k < system.units.size()) {
                weights[busOfResource.length + k] = greatestValue;
            } else {
                constant += greatestValue;
            }
        }
    }

    private static double priceIn(LoadMap.Area area, Duals duals) {
        double price = 0;
        for (int k = 0; k < area.buses.length; k++) {
            price += area.active[k] * duals.price()[area.buses[k]]
                    + area.reactive[k] * duals.reactivePrice()[area.buses[k]];
        }
        return price;
    }
}
