package org.fairgrid.grid.internal.formulation;

import java.util.List;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.Linear;

/** What a period's network needs to know of the units, stores and renewables. */
public interface Devices {
    /** The active power of the units, then the stores, then the renewables. */
    List<Linear> injections(int period);

    /** Adds a unit's reactive power, which lies within the limits while it is online. */
    Linear reactivePower(ConicProgram program, int unit, int period, double min, double max);
}
