package org.fairgrid.grid.internal.formulation;

import org.fairgrid.grid.Storage;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.Linear;

/** A store's charge, discharge and energy. Where its mode is open, it may share a period between the two. */
public final class StorageFormulation {
    public final Storage store;
    public final int[] charge;
    public final int[] discharge;
    /** At the end of each period, in units of the base power held for one period. */
    final int[] energy;

    /** The rows that carry the energy from period to period. */
    public final int[] balance;

    private final double retention;
    private final double min;
    private final double max;

    StorageFormulation(ConicProgram program, PerUnitSystem plant, Storage store, String modes) {
        this.store = store;
        charge = new int[plant.periods];
        discharge = new int[plant.periods];
        energy = new int[plant.periods];
        balance = new int[plant.periods];
        retention = store.retention(plant.horizon);
        double capacity = store.capacityMwh() / plant.baseMwh();
        double initial = store.initialSoc() * capacity;
        double maxCharge = plant.perUnit(store.chargePowerMw());
        double maxDischarge = plant.perUnit(store.dischargePowerMw());
        min = store.minSoc() * capacity;
        max = store.maxSoc() * capacity;
        for (int t = 0; t < plant.periods; t++) {
            charge[t] = program.variable(0, modes.charAt(t) == Decisions.DISCHARGE ? 0 : maxCharge);
            discharge[t] = program.variable(0, modes.charAt(t) == Decisions.CHARGE ? 0 : maxDischarge);
            energy[t] =
                    program.variable(t == plant.periods - 1 ? Math.max(min, store.finalSoc() * capacity) : min, max);
            program.addCost(store.throughputCostPerMwh(), charge[t]);
            program.addCost(store.throughputCostPerMwh(), discharge[t]);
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
     * Adds rows that only a shared period can break: each direction alone must fit the energy at the period's start. They
     * are not for cone programs, where they would take over the duals that price the energy.
     */
    public void strengthen(ConicProgram program) {
        for (int t = 1; t < energy.length; t++) {
            program.requireNonNegative(
                    Linear.constant(max).add(-retention, energy[t - 1]).add(-store.chargeEfficiency(), charge[t]));
            program.requireNonNegative(Linear.of(retention, energy[t - 1])
                    .add(-retention * min)
                    .add(-1 / store.dischargeEfficiency(), discharge[t]));
        }
    }
}
