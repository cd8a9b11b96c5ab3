package org.fairgrid.grid.internal.formulation;

import java.util.List;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.Linear;

/** The power that the leader's plants give to the network in a program. */
public interface Injections {
    /** The active power of each resource, in the order of the portfolio. */
    List<Linear> injections(int period);

    /** A generator's state: 1 while it is online. */
    Linear online(int unit, int period);

    /** Adds a generator's reactive power, which lies within the limits while it is online and is 0 otherwise. */
    Linear reactivePower(ConicProgram program, int unit, int period, double min, double max);
}
