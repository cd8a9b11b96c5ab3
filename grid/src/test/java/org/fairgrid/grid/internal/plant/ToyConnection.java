package org.fairgrid.grid.internal.plant;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
import org.fairgrid.solver.Choice;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.ConicSolution;
import org.fairgrid.solver.Linear;

/**
 * A link to an outer grid at bus 1, to show that a new kind of plant needs nothing but a {@link Resource}. A schedule
 * has no list for it, so it keeps its plan behind the renewables' and books its cost as generation. Periods last one
 * hour.
 */
record ToyConnection(double maxMw, Series price, Series tonnesPerMwh) implements Resource {
    @Override
    public Nameplate nameplate() {
        return new Nameplate("link", 1, maxMw, 0, -maxMw, maxMw, price.min(), price.max());
    }

    @Override
    public ResourceVariables addTo(ConicProgram program, PowerBase base, String decisions) {
        List<Linear> imports = new ArrayList<>();
        for (int t = 0; t < price.size(); t++) {
            imports.add(priced(base, new Multipliers(0, Series.of()), t).addTo(program));
        }
        return new ResourceVariables() {
            @Override
            public Linear injection(int period) {
                return imports.get(period).times(1);
            }

            @Override
            public Linear emissions(int period) {
                return imports.get(period).times(tonnesPerMwh.get(period));
            }

            @Override
            public Optional<Choice> choice(int period) {
                return Optional.empty();
            }

            @Override
            public Series linkPrices(ConicSolution solution) {
                return Series.of();
            }

            @Override
            public void addPlan(ConicSolution solution, Series mvar, ScheduleBuilder schedule) {
                Series mw = Series.generate(price.size(), t -> base.toMw(solution.value(imports.get(t)), 0, maxMw));
                schedule.add(new Schedule.RenewablePlan(mw, mvar));
            }

            @Override
            public String limitingFactor(ConicSolution solution, int period) {
                return "at its limit";
            }
        };
    }

    @Override
    public PricedResource priced(PowerBase base, Multipliers multipliers, int period) {
        double cost = price.get(period) + multipliers.carbonPerT() * tonnesPerMwh.get(period);
        return new PricedResource() {
            @Override
            public Linear addTo(ConicProgram program) {
                int power = program.variable(0, base.perUnit(maxMw));
                program.addCost(cost, power);
                return Linear.of(1, power);
            }

            @Override
            public double leastNetCost(double pricePerMwh) {
                return base.perUnit(maxMw) * Math.min(0, cost - pricePerMwh);
            }
        };
    }

    @Override
    public double pricedConstant(Multipliers multipliers) {
        return 0;
    }

    @Override
    public ResourcePlan planIn(Schedule schedule) {
        Schedule.RenewablePlan plan =
                schedule.renewables().get(schedule.renewables().size() - 1);
        return new ResourcePlan() {
            @Override
            public Series injectionMw() {
                return plan.mw();
            }

            @Override
            public Series mvar() {
                return plan.mvar();
            }

            @Override
            public void addCostsTo(CostTally costs) {
                costs.addGeneration(price.dot(plan.mw()));
            }

            @Override
            public Optional<Emissions> emissions() {
                Series tonnes = plan.mw().times(tonnesPerMwh);
                return Optional.of(new Emissions(tonnes, tonnes.sum()));
            }

            @Override
            public List<SupplyBlock> offer(int period, double carbonPricePerT) {
                return List.of();
            }
        };
    }

    @Override
    public double inflexibleMw(int period) {
        return 0;
    }

    @Override
    public Optional<String> contradiction(String decisions) {
        return Optional.empty();
    }
}
