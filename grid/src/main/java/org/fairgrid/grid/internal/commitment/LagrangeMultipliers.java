package org.fairgrid.grid.internal.commitment;

import java.util.ArrayList;
import java.util.List;
import org.fairgrid.grid.CarbonTiers;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.internal.formulation.Candidate;
import org.fairgrid.grid.internal.formulation.Fleet;
import org.fairgrid.grid.internal.formulation.PerUnitSystem;
import org.fairgrid.grid.internal.plant.PricedGenerator;
import org.fairgrid.grid.internal.resource.Multipliers;
import org.fairgrid.grid.internal.resource.PricedResource;

/**
 * Prices on the constraints that link the periods: each plant's own, such as ramps and stored energy, and the carbon
 * tiers. Whatever the prices are, the periods' least costs and {@link #constant} add up to a lower bound.
 */
final class LagrangeMultipliers {
    private final PerUnitSystem system;
    private final double carbonPrice;

    /** For each resource. */
    private final List<Series> links;

    private LagrangeMultipliers(PerUnitSystem system, double carbonPrice, List<Series> links) {
        this.system = system;
        this.carbonPrice = carbonPrice;
        this.links = links;
    }

    /** The duals of a solved dispatch. */
    static LagrangeMultipliers of(Candidate solved) {
        Fleet fleet = solved.model().fleet;
        return new LagrangeMultipliers(
                solved.model().task.system,
                fleet.carbon.marginalPrice(solved.solution()),
                fleet.resources.stream()
                        .map(resource -> resource.linkPrices(solved.solution()))
                        .toList());
    }

    /** Moves a share of the way to other prices. */
    LagrangeMultipliers toward(LagrangeMultipliers other, double share) {
        List<Series> mixed = new ArrayList<>();
        for (int k = 0; k < links.size(); k++) {
            mixed.add(links.get(k).plus(other.links.get(k).minus(links.get(k)).times(share)));
        }
        return new LagrangeMultipliers(system, carbonPrice + share * (other.carbonPrice - carbonPrice), mixed);
    }

    /** Every plant in one period, with these prices in its costs. */
    PricedPeriod in(int period) {
        List<PricedGenerator> units = new ArrayList<>();
        for (int g = 0; g < system.units.size(); g++) {
            units.add(system.units.get(g).priced(system.base, forResource(g), period));
        }
        List<PricedResource> others = new ArrayList<>();
        for (int k = units.size(); k < links.size(); k++) {
            others.add(system.resources.get(k).priced(system.base, forResource(k), period));
        }
        return new PricedPeriod(period, units, others);
    }

    /** The part of the bound that belongs to no period, in the program's money. */
    double constant() {
        double total = 0;
        for (int k = 0; k < links.size(); k++) {
            total += system.resources.get(k).pricedConstant(forResource(k));
        }
        CarbonTiers tiers = system.leader.carbon();
        // The carbon cost less carbonPrice·tonnes is convex and piecewise linear, so it is least at a threshold.
        double least = tiers.thresholdsT().isEmpty() ? -carbonPrice * tiers.quotaT() : Double.POSITIVE_INFINITY;
        for (double threshold : tiers.thresholdsT()) {
            double tonnes = tiers.quotaT() + threshold;
            least = Math.min(least, tiers.cost(tonnes) - carbonPrice * tonnes);
        }
        return (total + least) / system.baseMwh();
    }

    private Multipliers forResource(int resource) {
        return new Multipliers(carbonPrice, links.get(resource));
    }
}
