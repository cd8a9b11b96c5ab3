package org.fairgrid.grid.internal.formulation;

import java.util.List;
import org.fairgrid.grid.Series;
import org.fairgrid.solver.Linear;

/** The output that the generators online must still be able to add. */
public final class SpinningReserve {
    private SpinningReserve() {}

    /** Per unit; 0 if the leader holds no reserve. */
    public static double required(PerUnitSystem system, int period) {
        Series reserveMw = system.leader.reserveMw();
        return reserveMw == null ? 0 : system.perUnit(reserveMw.get(period));
    }

    /** What the generators could add beyond the reserve. It must not be negative. */
    public static Linear margin(PerUnitSystem system, Injections plants, int period) {
        List<Linear> injections = plants.injections(period);
        Linear margin = Linear.constant(-required(system, period));
        for (int g = 0; g < system.units.size(); g++) {
            margin.add(capacity(system, g), plants.online(g, period)).add(-1, injections.get(g));
        }
        return margin;
    }

    /** A generator's greatest output, per unit. */
    public static double capacity(PerUnitSystem system, int unit) {
        return system.perUnit(system.leader.generators().get(unit).maxMw());
    }
}
