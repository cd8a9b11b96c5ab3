package org.fairgrid.grid.internal.plant;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fairgrid.grid.Connection;
import org.fairgrid.grid.Horizon;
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
 * A link to an outer grid. It never pays to import and export at once, since an export earns no more than an import
 * costs. So the programs need no choice between the two, and a plan keeps only their difference.
 *
 * @param index its place in the leader's list of connections
 */
record ConnectionResource(Connection link, int index, Horizon horizon) implements Resource {
    @Override
    public Nameplate nameplate() {
        double sizeMw = Math.max(Math.max(link.maxImportMw(), link.maxExportMw()), link.maxMvar());
        double price = link.importPrice().magnitudes().sum() / horizon.periods();
        return new Nameplate(
                link.name(), link.bus(), sizeMw, link.maxExportMw(), -link.maxMvar(), link.maxMvar(), price, price);
    }

    @Override
    public ResourceVariables addTo(ConicProgram program, PowerBase base, String decisions) {
        List<Trade> trades = new ArrayList<>();
        for (int t = 0; t < horizon.periods(); t++) {
            trades.add(terms(base, 0, t).addTrade(program));
        }
        return new Variables(link, base, trades);
    }

    @Override
    public PricedResource priced(PowerBase base, Multipliers multipliers, int period) {
        return terms(base, multipliers.carbonPerT(), period);
    }

    @Override
    public double pricedConstant(Multipliers multipliers) {
        return 0;
    }

    @Override
    public ResourcePlan planIn(Schedule schedule) {
        return new Plan(this, schedule.connections().get(index));
    }

    @Override
    public double inflexibleMw(int period) {
        return 0;
    }

    @Override
    public double rewardPerMwh(int period, double carbonPricePerT) {
        return link.maxImportMw() > 0 ? Math.max(0, -importCost(period, carbonPricePerT)) : 0;
    }

    @Override
    public Optional<String> contradiction(String decisions) {
        return Optional.empty();
    }

    private double importCost(int period, double carbonPricePerT) {
        return link.importPrice().get(period)
                + carbonPricePerT * link.emissionTPerMwh().get(period);
    }

    private Terms terms(PowerBase base, double carbonPricePerT, int period) {
        return new Terms(
                base.perUnit(link.maxImportMw()),
                base.perUnit(link.maxExportMw()),
                importCost(period, carbonPricePerT),
                link.exportPrice().get(period));
    }

    /** The variables of one period. */
    private record Trade(int imported, int exported) {
        Linear injection() {
            return Linear.of(1, imported).add(-1, exported);
        }
    }

    /** The limits and prices of one period. */
    private record Terms(double maxImport, double maxExport, double importCost, double exportPrice)
            implements PricedResource {
        Trade addTrade(ConicProgram program) {
            Trade trade = new Trade(program.variable(0, maxImport), program.variable(0, maxExport));
            program.addCost(importCost, trade.imported());
            program.addCost(-exportPrice, trade.exported());
            return trade;
        }

        @Override
        public Linear addTo(ConicProgram program) {
            return addTrade(program).injection();
        }

        @Override
        public double leastNetCost(double pricePerMwh) {
            return maxImport * Math.min(0, importCost - pricePerMwh)
                    + maxExport * Math.min(0, pricePerMwh - exportPrice);
        }
    }

    private record Variables(Connection link, PowerBase base, List<Trade> trades) implements ResourceVariables {
        @Override
        public Linear injection(int period) {
            return trades.get(period).injection();
        }

        @Override
        public Linear emissions(int period) {
            return Linear.of(
                    link.emissionTPerMwh().get(period), trades.get(period).imported());
        }

        @Override
        public void addPlan(ConicSolution solution, Series mvar, ScheduleBuilder schedule) {
            Series netMw = Series.generate(
                    trades.size(),
                    t -> base.toMw(solution.value(injection(t)), -link.maxExportMw(), link.maxImportMw()));
            schedule.add(new Schedule.ConnectionPlan(netMw.positivePart(), netMw.negativePart(), mvar));
        }

        @Override
        public String limitingFactor(ConicSolution solution, int period) {
            return "at maxImportMw";
        }
    }

    private record Plan(ConnectionResource connection, Schedule.ConnectionPlan plan) implements ResourcePlan {
        @Override
        public Series injectionMw() {
            return plan.importMw().minus(plan.exportMw());
        }

        @Override
        public Series mvar() {
            return plan.mvar();
        }

        @Override
        public void addCostsTo(CostTally costs) {
            Connection link = connection.link();
            costs.addTrade(connection.horizon().periodHours()
                    * (link.importPrice().dot(plan.importMw())
                            - link.exportPrice().dot(plan.exportMw())));
        }

        @Override
        public Optional<Emissions> emissions() {
            Series tonnes = plan.importMw()
                    .times(connection.link().emissionTPerMwh())
                    .times(connection.horizon().periodHours());
            return Optional.of(new Emissions(tonnes, tonnes.sum()));
        }

        /** Exporting less is a supply too. It costs the export price, and emits nothing. */
        @Override
        public List<SupplyBlock> offer(int period, double carbonPricePerT) {
            Connection link = connection.link();
            double exportPrice = link.exportPrice().get(period);
            double importCost = connection.importCost(period, carbonPricePerT);
            return List.of(
                    // At equal prices the exports still end before the imports begin.
                    SupplyBlock.flat(-link.maxExportMw(), 0, Math.min(exportPrice, Math.nextDown(importCost)), 0),
                    SupplyBlock.flat(
                            0,
                            link.maxImportMw(),
                            importCost,
                            link.emissionTPerMwh().get(period)));
        }
    }
}
