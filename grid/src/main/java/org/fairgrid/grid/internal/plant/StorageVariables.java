package org.fairgrid.grid.internal.plant;

import java.util.Optional;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Storage;
import org.fairgrid.grid.internal.resource.PowerBase;
import org.fairgrid.grid.internal.resource.Resource;
import org.fairgrid.grid.internal.resource.ResourceVariables;
import org.fairgrid.grid.internal.resource.ScheduleBuilder;
import org.fairgrid.solver.Choice;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.ConicSolution;
import org.fairgrid.solver.Linear;

/**
 * A store's charge, discharge and energy. In a period whose mode is open, the program may charge for part of the period
 * and discharge for the rest.
 */
final class StorageVariables implements ResourceVariables {
    private final Storage store;
    private final int[] charge;
    private final int[] discharge;
    /** At the end of each period, in units of the base power held for one period. */
    private final int[] energy;

    /** The rows that carry the energy from period to period. */
    private final int[] balance;

    private final PowerBase base;
    private final int periods;
    private final double retention;
    private final double min;
    private final double max;

    StorageVariables(ConicProgram program, PowerBase base, StorageResource storage, String modes) {
        this.base = base;
        store = storage.store();
        periods = storage.horizon().periods();
        charge = new int[periods];
        discharge = new int[periods];
        energy = new int[periods];
        balance = new int[periods];
        retention = storage.retention();
        double capacity = store.capacityMwh() / base.mwh();
        double initial = store.initialSoc() * capacity;
        double maxCharge = base.perUnit(store.chargePowerMw());
        double maxDischarge = base.perUnit(store.dischargePowerMw());
        min = store.minSoc() * capacity;
        max = store.maxSoc() * capacity;
        for (int t = 0; t < periods; t++) {
            charge[t] = program.variable(0, modes.charAt(t) == Resource.ONLY_GIVE ? 0 : maxCharge);
            discharge[t] = program.variable(0, modes.charAt(t) == Resource.ONLY_TAKE ? 0 : maxDischarge);
            energy[t] = program.variable(t == periods - 1 ? Math.max(min, store.finalSoc() * capacity) : min, max);
            program.addCost(storage.throughputCostPerMwh(), charge[t]);
            program.addCost(storage.throughputCostPerMwh(), discharge[t]);
            Linear kept = t == 0 ? Linear.constant(retention * initial) : Linear.of(retention, energy[t - 1]);
            balance[t] = program.requireZero(kept.add(store.chargeEfficiency(), charge[t])
                    .add(-1 / store.dischargeEfficiency(), discharge[t])
                    .add(-1, energy[t]));
            if (maxCharge > 0 && maxDischarge > 0) {
                program.requireNonNegative(
                        Linear.constant(1).add(-1 / maxCharge, charge[t]).add(-1 / maxDischarge, discharge[t]));
            }
        }
    }

    /**
     * Adds rows that only a period with both charge and discharge can break: each alone must fit the energy held at the
     * period's start. The cone program leaves them out, because they would take over the duals that price the energy.
     */
    @Override
    public Tangents addToMaster(ConicProgram program) {
        for (int t = 1; t < energy.length; t++) {
            program.requireNonNegative(
                    Linear.constant(max).add(-retention, energy[t - 1]).add(-store.chargeEfficiency(), charge[t]));
            program.requireNonNegative(Linear.of(retention, energy[t - 1])
                    .add(-retention * min)
                    .add(-1 / store.dischargeEfficiency(), discharge[t]));
        }
        return Tangents.NONE;
    }

    @Override
    public Linear injection(int period) {
        return Linear.of(1, discharge[period]).add(-1, charge[period]);
    }

    @Override
    public Linear emissions(int period) {
        return new Linear();
    }

    @Override
    public Optional<Choice> choice(int period) {
        return Optional.of(new Choice.Exclusive(charge[period], discharge[period]));
    }

    /** The value of a MWh that is held at the end of each period. */
    @Override
    public Series linkPrices(ConicSolution solution) {
        return Series.generate(periods, t -> solution.dual(balance[t]));
    }

    @Override
    public void addPlan(ConicSolution solution, Series mvar, ScheduleBuilder schedule) {
        Series net = Series.generate(periods, t -> solution.value(discharge[t]) - solution.value(charge[t]));
        schedule.add(new Schedule.StoragePlan(
                Series.generate(periods, t -> base.toMw(Math.max(0, -net.get(t)), 0, store.chargePowerMw())),
                Series.generate(periods, t -> base.toMw(Math.max(0, net.get(t)), 0, store.dischargePowerMw())),
                mvar,
                Series.generate(periods, t -> base.mwh() * solution.value(energy[t]))));
    }

    @Override
    public String limitingFactor(ConicSolution solution, int period) {
        return base.reaches(solution.value(discharge[period]), store.dischargePowerMw())
                ? "at powerMw"
                : "without energy to spare";
    }
}
