package org.fairgrid.grid.internal.commitment;

import java.util.ArrayList;
import java.util.List;
import org.fairgrid.grid.internal.formulation.DispatchTask;
import org.fairgrid.grid.internal.formulation.Injections;
import org.fairgrid.grid.internal.formulation.NetworkPeriod;
import org.fairgrid.grid.internal.resource.PricedResource;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.Linear;

/** The cone program of one period alone, with a given set of units online and the Lagrange multipliers in its costs. */
final class PeriodProgram implements Injections {
    /**
     * An offline unit keeps this share of its power, so that all sets of units share one sparsity pattern and its
     * ordering.
     */
    private static final double IDLE = 1e-10;

    final ConicProgram program = new ConicProgram();
    final NetworkPeriod network;
    private final List<Linear> injections = new ArrayList<>();
    private final int state;

    PeriodProgram(DispatchTask task, PricedPeriod plants, int state) {
        this.state = state;
        for (int g = 0; g < plants.units().size(); g++) {
            injections.add(plants.units().get(g).addTo(program).times(presence(g)));
        }
        for (PricedResource resource : plants.others()) {
            injections.add(resource.addTo(program));
        }
        network = new NetworkPeriod(program, task, this, plants.period(), null);
    }

    @Override
    public List<Linear> injections(int period) {
        return injections;
    }

    @Override
    public Linear reactivePower(ConicProgram program, int unit, int period, double min, double max) {
        return Linear.of(presence(unit), program.variable(min, max));
    }

    @Override
    public Linear online(int unit, int period) {
        return Linear.constant(presence(unit));
    }

    private double presence(int unit) {
        return AllowedStates.isOnline(state, unit) ? 1 : IDLE;
    }
}
