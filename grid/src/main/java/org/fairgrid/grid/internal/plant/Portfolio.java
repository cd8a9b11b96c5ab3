package org.fairgrid.grid.internal.plant;

import java.util.ArrayList;
import java.util.List;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.internal.resource.CarbonPrices;
import org.fairgrid.grid.internal.resource.CostCurve;
import org.fairgrid.grid.internal.resource.Resource;
import org.fairgrid.grid.internal.resource.ResourcePlan;

/**
 * A power system with its leader's plants as {@link Resource}s. The dispatch, its bounds, the grid check, the costs and
 * the merit order all take their plants from here.
 *
 * @param resources the generators first, so that a unit has the same index here and in a commitment
 */
public record Portfolio(PowerSystem system, List<Resource> resources) {
    public Portfolio {
        resources = List.copyOf(resources);
        int units = system.leader().generators().size();
        for (int k = 0; k < resources.size(); k++) {
            if ((resources.get(k) instanceof GeneratorResource) != (k < units)) {
                throw new IllegalArgumentException("the leader's generators must be the first resources");
            }
        }
    }

    /** Registers every kind of plant. Their order is that of the variables, so a new kind goes last. */
    public static Portfolio of(PowerSystem system) {
        Leader leader = system.leader();
        Horizon horizon = system.horizon();
        List<Resource> resources = new ArrayList<>();
        for (int g = 0; g < leader.generators().size(); g++) {
            Generator unit = leader.generators().get(g);
            resources.add(new GeneratorResource(unit, costCurveOf(unit), g, horizon));
        }
        for (int s = 0; s < leader.storage().size(); s++) {
            resources.add(new StorageResource(leader.storage().get(s), s, horizon));
        }
        for (int k = 0; k < leader.renewables().size(); k++) {
            resources.add(new RenewableResource(leader.renewables().get(k), k, leader.curtailmentPenalty()));
        }
        for (int k = 0; k < leader.connections().size(); k++) {
            resources.add(new ConnectionResource(leader.connections().get(k), k, horizon));
        }
        return new Portfolio(system, resources);
    }

    /** Registers every kind of cost curve. */
    private static CostCurve costCurveOf(Generator unit) {
        Generator.Cost cost = unit.cost();
        return cost.points().isEmpty()
                ? new QuadraticCost(cost.a(), cost.b(), cost.c())
                : PiecewiseCost.through(cost.points());
    }

    /** The resources that are switched on and off. */
    public List<GeneratorResource> units() {
        return resources.stream()
                .filter(GeneratorResource.class::isInstance)
                .map(GeneratorResource.class::cast)
                .toList();
    }

    /** Each resource's part of a schedule. */
    public List<ResourcePlan> plansIn(Schedule schedule) {
        return resources.stream().map(resource -> resource.planIn(schedule)).toList();
    }

    /** The most that the leader is paid for a MWh that it takes in a period, after carbon at its first price. */
    public double rewardPerMwh(int period) {
        double carbonPrice = CarbonPrices.firstPerT(system.leader().carbon());
        return resources.stream()
                .mapToDouble(plant -> plant.rewardPerMwh(period, carbonPrice))
                .reduce(0, Math::max);
    }

    /** The rough size of the price of energy, by which penalties are scaled; never 0. */
    public double typicalPrice() {
        double price = system.leader().lossPrice().max();
        for (Resource resource : resources) {
            price = Math.max(price, resource.nameplate().priceAtMinPerMwh());
        }
        return price > 0 ? price : Math.max(1, 0.01 * system.leader().unservedPenalty());
    }
}
