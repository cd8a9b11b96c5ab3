package org.fairgrid.grid.internal.formulation;

import java.util.ArrayList;
import java.util.List;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.internal.resource.PowerBase;
import org.fairgrid.grid.internal.resource.Resource;
import org.fairgrid.grid.internal.schedule.ScheduleCosts;
import org.fairgrid.solver.ConicSolution;

/** A dispatch program with its solution. It gives a schedule once the commitment and the modes are decided. */
public record Candidate(DispatchProgram model, ConicSolution solution) {
    public double cost() {
        return solution.objective();
    }

    public List<String> commitment() {
        return model.decisions.commitment();
    }

    /** Whether no plant takes and gives power at once. */
    public boolean isExclusive() {
        return model.fleet.isExclusive(solution::value);
    }

    /** A hint of which way each plant's power should flow: positive to give, negative to take, 0 for no preference. */
    public interface NetInjection {
        NetInjection NONE = (resource, period) -> 0;

        double of(int resource, int period);
    }

    /**
     * These decisions, with a mode fixed wherever a plant takes and gives at once. It gets the preferred mode or, without
     * a preference, that of its larger flow.
     */
    public Decisions withModes(NetInjection preferred) {
        List<StringBuilder> decided =
                model.decisions.byResource().stream().map(StringBuilder::new).toList();
        for (Fleet.Mode mode : model.fleet.mixedModes(solution::value)) {
            double hint = preferred.of(mode.resource(), mode.period());
            double net = Math.abs(hint) > PowerBase.NOISE
                    ? hint
                    : solution.value(mode.gives()) - solution.value(mode.takes());
            decided.get(mode.resource()).setCharAt(mode.period(), net > 0 ? Resource.ONLY_GIVE : Resource.ONLY_TAKE);
        }
        return new Decisions(decided.stream().map(StringBuilder::toString).toList(), model.decisions.units());
    }

    /** The denominator of the leader's gap, in the program's money. */
    public double gapScale() {
        PerUnitSystem system = model.task.system;
        return system.gapScale(ScheduleCosts.of(system.portfolio, schedule())) / system.baseMwh();
    }

    public Schedule schedule() {
        return new ScheduleReader(model, solution).read();
    }

    /** For each follower, what one more MWh of its load would add to the cost, with the reactive power that comes with it. */
    public List<Series> marginalCostsPerMwh() {
        PerUnitSystem system = model.task.system;
        List<Series> byArea = system.loadMap.areas.stream()
                .map(area -> Series.generate(system.periods, t -> {
                    BranchFlow flow = model.periods.get(t).flow;
                    double price = 0;
                    for (int k = 0; k < area.buses.length; k++) {
                        price += area.active[k] * solution.dual(flow.activeBalance[area.buses[k]])
                                + area.reactive[k] * solution.dual(flow.reactiveBalance[area.buses[k]]);
                    }
                    return price;
                }))
                .toList();
        // More load can always be shed, and more export cut off, so neither costs more than the penalty.
        double penalty = system.leader.unservedPenalty();
        List<Series> costs = new ArrayList<>();
        for (Series loadMw : model.task.loadMw) {
            Series prices = byArea.get(system.loadMap.areaOfFollower[costs.size()]);
            costs.add(Series.generate(
                    system.periods,
                    t -> loadMw.get(t) < 0 ? Math.max(prices.get(t), -penalty) : Math.min(prices.get(t), penalty)));
        }
        return costs;
    }

    public List<Series> nodalPrices() {
        List<Series> prices = new ArrayList<>();
        for (int bus = 0; bus < model.task.system.network.size(); bus++) {
            double[] values = new double[model.periods.size()];
            for (int t = 0; t < values.length; t++) {
                values[t] = solution.dual(model.periods.get(t).flow.activeBalance[bus]);
            }
            prices.add(Series.of(values));
        }
        return prices;
    }
}
