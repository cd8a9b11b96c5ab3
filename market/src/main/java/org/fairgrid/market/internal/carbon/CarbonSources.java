package org.fairgrid.market.internal.carbon;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.internal.plant.Portfolio;
import org.fairgrid.grid.internal.resource.CarbonPrices;
import org.fairgrid.grid.internal.resource.Emissions;
import org.fairgrid.grid.internal.resource.Resource;
import org.fairgrid.grid.internal.resource.ResourcePlan;
import org.fairgrid.grid.internal.resource.SupplyBlock;

/**
 * The leader's plants in one schedule, and the lines that the carbon books keep for them. There is a line for each plant
 * that can emit. Under network tracing one follows for each store whose initial carbon is given, since no plant of this
 * horizon emitted that.
 */
public final class CarbonSources {
    /**
     * One of the leader's plants, stores included.
     *
     * @param source its line in the books, if it has emissions
     */
    record Plant(
            String name, int bus, ResourcePlan plan, Series injectionMw, Optional<Emissions> emissions, int source) {}

    /** The line of the books that one more MWh would come from, and its carbon. */
    record Marginal(int source, double tonnesPerMwh) {}

    private final Leader leader;
    private final List<Plant> plants = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final List<Integer> givenStores;

    public CarbonSources(PowerSystem system, Schedule schedule) {
        leader = system.leader();
        for (Resource resource : Portfolio.of(system).resources()) {
            ResourcePlan plan = resource.planIn(schedule);
            Plant plant = new Plant(
                    resource.nameplate().name(),
                    resource.nameplate().bus(),
                    plan,
                    plan.injectionMw(),
                    plan.emissions(),
                    names.size());
            plants.add(plant);
            if (plant.emissions().isPresent()) {
                names.add(plant.name());
            }
        }
        givenStores = IntStream.range(0, leader.storage().size())
                .filter(s -> leader.storage().get(s).initialCarbon().tonnesPerMwh() > 0)
                .boxed()
                .toList();
        givenStores.forEach(s -> names.add(leader.storage().get(s).name()));
    }

    /** The name of each line. */
    public List<String> names() {
        return List.copyOf(names);
    }

    List<Plant> plants() {
        return plants;
    }

    int count() {
        return names.size();
    }

    /** The line of a store whose initial carbon is given and positive. */
    int ofStore(int store) {
        return names.size() - givenStores.size() + givenStores.indexOf(store);
    }

    /**
     * Where the first MWh of load would come from if no plant were running: the cheapest offer. Empty if that is free of
     * carbon, and for a leader without a connection, which need not have any power on call.
     */
    Optional<Marginal> firstMwh(int period) {
        if (leader.connections().isEmpty()) {
            return Optional.empty();
        }
        double carbonPrice = CarbonPrices.firstPerT(leader.carbon());
        double leastPrice = Double.POSITIVE_INFINITY;
        Marginal cheapest = new Marginal(0, 0);
        for (Plant plant : plants) {
            for (SupplyBlock block : plant.plan().offer(period, carbonPrice)) {
                if (block.maxMw() > 0 && block.lowPrice() < leastPrice) {
                    leastPrice = block.lowPrice();
                    cheapest = new Marginal(plant.source(), block.tonnesPerMwh());
                }
            }
        }
        return Optional.of(cheapest).filter(marginal -> marginal.tonnesPerMwh() > 0);
    }
}
