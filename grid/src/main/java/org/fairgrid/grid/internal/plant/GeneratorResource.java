package org.fairgrid.grid.internal.plant;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.internal.resource.CostCurve;
import org.fairgrid.grid.internal.resource.CostTally;
import org.fairgrid.grid.internal.resource.Emissions;
import org.fairgrid.grid.internal.resource.Multipliers;
import org.fairgrid.grid.internal.resource.Nameplate;
import org.fairgrid.grid.internal.resource.PowerBase;
import org.fairgrid.grid.internal.resource.Resource;
import org.fairgrid.grid.internal.resource.ResourcePlan;
import org.fairgrid.grid.internal.resource.SupplyBlock;
import org.fairgrid.grid.internal.time.Durations;
import org.fairgrid.solver.ConicProgram;

/**
 * A generator: the one kind of plant that is switched on and off. Its decisions are '1' for online and '0' for offline.
 */
public final class GeneratorResource implements Resource {
    /** A limit counts as broken only by more than this share. */
    private static final double TOLERANCE = 1e-6;

    final Generator unit;
    final CostCurve curve;
    final SwitchingCosts switching;
    final Horizon horizon;
    private final int index;
    private final Nameplate nameplate;

    /** The index is the unit's place in the leader's list of generators. */
    GeneratorResource(Generator unit, CostCurve curve, int index, Horizon horizon) {
        this.unit = unit;
        this.curve = curve;
        this.index = index;
        this.horizon = horizon;
        switching = new SwitchingCosts(unit, horizon);
        nameplate = new Nameplate(
                unit.name(),
                unit.bus(),
                unit.maxMw(),
                0,
                unit.minMvar(),
                unit.maxMvar(),
                curve.typicalPrice(unit.minMw()),
                curve.typicalPrice(unit.maxMw()));
    }

    @Override
    public Nameplate nameplate() {
        return nameplate;
    }

    @Override
    public GeneratorVariables addTo(ConicProgram program, PowerBase base, String decisions) {
        return new GeneratorVariables(program, base, this, decisions);
    }

    @Override
    public PricedGenerator priced(PowerBase base, Multipliers multipliers, int period) {
        return new PricedGenerator(this, base, multipliers, period);
    }

    /** A stop in the first period follows no period. It is charged here, and given back if the unit runs on. */
    @Override
    public double pricedConstant(Multipliers multipliers) {
        return isInitiallyOnline() ? switching.stop() : 0;
    }

    @Override
    public ResourcePlan planIn(Schedule schedule) {
        return new Plan(schedule.generators().get(index));
    }

    @Override
    public double inflexibleMw(int period) {
        return unit.minMw();
    }

    @Override
    public Optional<String> contradiction(String decisions) {
        int stop = decisions.indexOf('0');
        double fallMw = unit.rampDownMwPerHour() * horizon.periodHours();
        double highestMw = Math.max(fallMw, unit.minMw()) * (1 + TOLERANCE) + (stop > 0 ? stop * fallMw : 0);
        if (stop >= 0 && unit.initial().mw() > highestMw) {
            return Optional.of(String.format(
                    Locale.ROOT,
                    "%s is to be off in period %d, but cannot come down from its initial %.4g MW by then at %.4g MW an hour.",
                    unit.name(),
                    stop + 1,
                    unit.initial().mw(),
                    unit.rampDownMwPerHour()));
        }
        return Optional.empty();
    }

    /** The states that the user's schedule or the initial state fixes. The other periods are {@link #OPEN}. */
    public String forcedCommitment() {
        String schedule = unit.schedule();
        if (schedule != null) {
            return schedule;
        }
        int held = Math.max(
                unit.heldPeriods(horizon),
                Durations.periodsToStop(unit, unit.initial().mw(), horizon));
        return (isInitiallyOnline() ? "1" : "0").repeat(held)
                + String.valueOf(OPEN).repeat(horizon.periods() - held);
    }

    public boolean isInitiallyOnline() {
        return unit.initial().online();
    }

    /** The number of periods for which the unit must keep a state once it has switched to it. */
    public int minimumPeriods(boolean online) {
        return horizon.periodsCovering(online ? unit.minUpHours() : unit.minDownHours());
    }

    /** The least output in a period in which the unit runs, given how fast it can come down from its initial output. */
    public double leastRunningMw(int period) {
        return Math.max(
                unit.minMw(), unit.initial().mw() - (period + 1) * horizon.periodHours() * unit.rampDownMwPerHour());
    }

    private final class Plan implements ResourcePlan {
        private final Schedule.GeneratorPlan plan;

        Plan(Schedule.GeneratorPlan plan) {
            this.plan = plan;
        }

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
            double total = 0;
            for (int t = 0; t < horizon.periods(); t++) {
                double running = plan.isOnline(t)
                        ? horizon.periodHours() * curve.costPerHour(plan.mw().get(t))
                        : 0;
                total += running + switching.into(t, plan.online());
            }
            costs.addGeneration(total);
        }

        @Override
        public Optional<Emissions> emissions() {
            return Optional.of(Emissions.of(plan.mw(), unit.emissionTPerMwh(), horizon));
        }

        @Override
        public List<SupplyBlock> offer(int period, double carbonPricePerT) {
            return plan.isOnline(period)
                    ? curve.plus(carbonPricePerT * unit.emissionTPerMwh(), 0)
                            .blocks(unit.minMw(), unit.maxMw(), unit.emissionTPerMwh())
                    : List.of();
        }
    }
}
