package org.fairgrid.grid.internal.commitment;

import java.util.ArrayList;
import java.util.List;
import org.fairgrid.grid.Renewable;
import org.fairgrid.grid.Storage;
import org.fairgrid.grid.internal.formulation.Devices;
import org.fairgrid.grid.internal.formulation.DispatchTask;
import org.fairgrid.grid.internal.formulation.NetworkPeriod;
import org.fairgrid.grid.internal.formulation.PerUnitSystem;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.Linear;

/** The cone program of one period alone, with a given set of units online and the couplings at their prices. */
final class PeriodProgram implements Devices {
    /** An idle unit keeps a trace of its power, so that every set of units has one pattern and one ordering. */
    private static final double IDLE = 1e-10;

    final ConicProgram program = new ConicProgram();
    final NetworkPeriod network;
    private final List<Linear> injections = new ArrayList<>();
    private final int state;

    PeriodProgram(DispatchTask task, LagrangeMultipliers couplings, int period, int state) {
        this.state = state;
        PerUnitSystem plant = task.plant;
        for (int g = 0; g < plant.leader.generators().size(); g++) {
            PricedUnit unit = couplings.unit(g, period);
            int power = program.variable(plant.perUnit(unit.minMw()), plant.perUnit(unit.maxMw()));
            program.addCost(unit.cost().b(), power);
            program.addSquaredCost(unit.cost().a() * plant.baseMw, Linear.of(1, power));
            injections.add(Linear.of(presence(g), power));
        }
        for (int s = 0; s < plant.leader.storage().size(); s++) {
            Storage store = plant.leader.storage().get(s);
            int charge = program.variable(0, 1);
            int discharge = program.variable(0, 1);
            program.requireNonNegative(Linear.constant(1).add(-1, charge).add(-1, discharge));
            double maxCharge = plant.perUnit(store.chargePowerMw());
            double maxDischarge = plant.perUnit(store.dischargePowerMw());
            program.addCost(maxCharge * couplings.chargeCost(s, period), charge);
            program.addCost(maxDischarge * couplings.dischargeCost(s, period), discharge);
            injections.add(Linear.of(maxDischarge, discharge).add(-maxCharge, charge));
        }
        for (Renewable source : plant.leader.renewables()) {
            int used = program.variable(0, plant.perUnit(source.availableMw().get(period)));
            program.addCost(-plant.leader.curtailmentPenalty(), used);
            injections.add(Linear.of(1, used));
        }
        network = new NetworkPeriod(program, task, this, period, null);
    }

    @Override
    public List<Linear> injections(int period) {
        return injections;
    }

    @Override
    public Linear reactivePower(ConicProgram program, int unit, int period, double min, double max) {
        return Linear.of(presence(unit), program.variable(min, max));
    }

    private double presence(int unit) {
        return AllowedStates.isOnline(state, unit) ? 1 : IDLE;
    }
}
