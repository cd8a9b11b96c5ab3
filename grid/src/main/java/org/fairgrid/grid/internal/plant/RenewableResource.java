package org.fairgrid.grid.internal.plant;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fairgrid.grid.Renewable;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.internal.resource.CostTally;
import org.fairgrid.grid.internal.resource.Emissions;
import org.fairgrid.grid.internal.resource.Multipliers;
import org.fairgrid.grid.internal.resource.Nameplate;
import org.fairgrid.grid.internal.resource.PowerBase;
import org.fairgrid.grid.internal.resource.PricedResource;
import org.fairgrid.grid.internal.resource.Resource;
import org.fairgrid.grid.internal.resource.ResourcePlan;
import org.fairgrid.grid.internal.resource.ResourceVariables;
import org.fairgrid.grid.internal.resource.ScheduleBuilder;
import org.fairgrid.grid.internal.resource.SupplyBlock;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.ConicSolution;
import org.fairgrid.solver.Linear;

/**
 * A wind or solar plant. It is the simplest resource, and the one to copy for a new kind of plant.
 *
 * @param index its place in the leader's list of renewables
 * @param curtailmentPenalty for each MWh that is available and not used
 */
record RenewableResource(Renewable plant, int index, double curtailmentPenalty) implements Resource {
    @Override
    public Nameplate nameplate() {
        double sizeMw = Math.max(plant.availableMw().max(), plant.maxMvar());
        return new Nameplate(plant.name(), plant.bus(), sizeMw, 0, -plant.maxMvar(), plant.maxMvar(), 0, 0);
    }

    @Override
    public ResourceVariables addTo(ConicProgram program, PowerBase base, String decisions) {
        List<Integer> used = new ArrayList<>();
        for (int t = 0; t < plant.availableMw().size(); t++) {
            double available = base.perUnit(plant.availableMw().get(t));
            used.add(program.variable(0, available));
            program.addCost(curtailmentPenalty, Linear.constant(available).add(-1, used.get(t)));
        }
        return new Variables(plant.availableMw(), base, used);
    }

    @Override
    public PricedResource priced(PowerBase base, Multipliers multipliers, int period) {
        return new Priced(base.perUnit(plant.availableMw().get(period)), curtailmentPenalty);
    }

    @Override
    public double pricedConstant(Multipliers multipliers) {
        return 0;
    }

    @Override
    public ResourcePlan planIn(Schedule schedule) {
        Schedule.RenewablePlan plan = schedule.renewables().get(index);
        return new Plan(plant.availableMw(), plan.mw(), plan.mvar());
    }

    @Override
    public double inflexibleMw(int period) {
        return plant.availableMw().get(period);
    }

    @Override
    public Optional<String> contradiction(String decisions) {
        return Optional.empty();
    }

    private record Variables(Series availableMw, PowerBase base, List<Integer> used) implements ResourceVariables {
        @Override
        public Linear injection(int period) {
            return Linear.of(1, used.get(period));
        }

        @Override
        public Linear emissions(int period) {
            return new Linear();
        }

        @Override
        public void addPlan(ConicSolution solution, Series mvar, ScheduleBuilder schedule) {
            Series mw =
                    Series.generate(used.size(), t -> base.toMw(solution.value(used.get(t)), 0, availableMw.get(t)));
            schedule.add(new Schedule.RenewablePlan(mw, mvar));
        }

        @Override
        public String limitingFactor(ConicSolution solution, int period) {
            return "at availableMw";
        }
    }

    private record Priced(double available, double curtailmentPenalty) implements PricedResource {
        @Override
        public Linear addTo(ConicProgram program) {
            int used = program.variable(0, available);
            program.addCost(-curtailmentPenalty, used);
            return Linear.of(1, used);
        }

        @Override
        public double leastNetCost(double pricePerMwh) {
            return available * Math.min(curtailmentPenalty, -pricePerMwh);
        }
    }

    private record Plan(Series availableMw, Series injectionMw, Series mvar) implements ResourcePlan {
        @Override
        public void addCostsTo(CostTally costs) {
            costs.addCurtailment(availableMw.sum() - injectionMw.sum());
        }

        @Override
        public Optional<Emissions> emissions() {
            return Optional.empty();
        }

        @Override
        public List<SupplyBlock> offer(int period, double carbonPricePerT) {
            return List.of(SupplyBlock.mustTake(availableMw.get(period)));
        }
    }
}
