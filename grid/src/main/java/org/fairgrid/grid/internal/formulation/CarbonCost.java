package org.fairgrid.grid.internal.formulation;

import java.util.ArrayList;
import java.util.List;
import org.fairgrid.grid.CarbonTiers;
import org.fairgrid.grid.internal.resource.CarbonPrices;
import org.fairgrid.grid.internal.resource.ResourceVariables;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.ConicSolution;
import org.fairgrid.solver.Linear;

/** The leader's tiered carbon cost in a program. It depends on all plants' emissions over the whole horizon. */
public final class CarbonCost {
    private final CarbonTiers tiers;
    private final List<Integer> tierRows = new ArrayList<>();

    CarbonCost(ConicProgram program, PerUnitSystem system, List<ResourceVariables> resources) {
        tiers = system.leader.carbon();
        if (tiers.pricesPerT().isEmpty()) {
            return;
        }
        Linear aboveQuota = Linear.constant(-tiers.quotaT() / system.baseMwh());
        double most = Math.abs(tiers.quotaT()) / system.baseMwh() + 1;
        for (ResourceVariables resource : resources) {
            for (int t = 0; t < system.periods; t++) {
                Linear emissions = resource.emissions(t);
                aboveQuota.add(1, emissions);
                most += Math.max(program.greatest(emissions), program.greatest(emissions.times(-1)));
            }
        }
        program.addCost(tiers.pricesPerT().get(0), aboveQuota);
        if (tiers.thresholdsT().isEmpty()) {
            return;
        }
        // A row that sums all emissions couples every period, so the tiers share one such row through this variable.
        int excess = program.variable(-most, most);
        program.requireZero(aboveQuota.add(-1, excess));
        for (int k = 0; k < tiers.thresholdsT().size(); k++) {
            double threshold = tiers.thresholdsT().get(k) / system.baseMwh();
            int inTier = program.variable(0, most + Math.abs(threshold));
            program.addCost(priceRise(k), inTier);
            tierRows.add(program.requireNonNegative(
                    Linear.of(1, inTier).add(-1, excess).add(threshold)));
        }
    }

    /** What a further tonne costs, always within the range of the tiers' prices. */
    public double marginalPrice(ConicSolution solution) {
        double price = CarbonPrices.firstPerT(tiers);
        for (int k = 0; k < tierRows.size(); k++) {
            price += Math.max(0, Math.min(priceRise(k), solution.dual(tierRows.get(k))));
        }
        return price;
    }

    private double priceRise(int threshold) {
        return tiers.pricesPerT().get(threshold + 1) - tiers.pricesPerT().get(threshold);
    }
}
