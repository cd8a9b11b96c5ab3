package org.fairgrid.market.internal.follower;

import org.fairgrid.market.Response;
import org.fairgrid.solver.ConicSolution;
import org.fairgrid.solver.Linear;

/** A follower's variables in one program that it shares with others. */
public interface JointPart {
    /** Its net load less its baseline's in one period, in the program's unit of power. The caller may add to the result. */
    Linear loadChange(int period);

    /** The tonnes an hour that it emits on site in one period, divided by the program's unit of power. */
    default Linear directEmissions(int period) {
        return Linear.constant(0);
    }

    /** The most that it can export, in the program's unit of power. */
    default double mostExport(int period) {
        return 0;
    }

    /** Its plan in a solution of that program. */
    Response plan(ConicSolution solution);
}
