package org.fairgrid.grid.internal.resource;

import java.util.List;
import java.util.Optional;
import org.fairgrid.grid.Series;
import org.fairgrid.solver.Choice;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.ConicSolution;
import org.fairgrid.solver.Linear;

/**
 * A plant's variables in a program over the whole horizon, in the units of its {@link PowerBase}. Two programs use
 * them: the cone program of the dispatch, and the linear master problem of the commitment search.
 */
public interface ResourceVariables {
    /** The active power that the plant gives to its bus; negative where it takes power. */
    Linear injection(int period);

    /** What the plant emits in a period, in tonnes over {@link PowerBase#mwh()}. */
    Linear emissions(int period);

    /**
     * The discrete decision of a period, if the plant has one. A plant that must not take and give at once returns a
     * {@link Choice.Exclusive} of what it takes and what it gives, in that order. Only generators have binaries.
     */
    default Optional<Choice> choice(int period) {
        return Optional.empty();
    }

    /** Adds a period's costs that are not linear. Only the cone program calls this. */
    default void addNonlinearCost(ConicProgram program, int period) {}

    /**
     * Adds what only the master problem has: linear stand-ins for the nonlinear costs, and any rows that tighten the
     * relaxation.
     */
    default Tangents addToMaster(ConicProgram program) {
        return Tangents.NONE;
    }

    /**
     * The duals of the rows that link the plant's periods, in the layout in which {@link Resource#priced} reads them.
     * The series has the same length for every solution, and is empty if the periods are independent.
     */
    default Series linkPrices(ConicSolution solution) {
        return Series.of();
    }

    /** Adds the plant's plan to a schedule, in the user's units. */
    void addPlan(ConicSolution solution, Series mvar, ScheduleBuilder schedule);

    /** Says what keeps the plant from giving more in a period that is short of power, such as "at maxMw". */
    String limitingFactor(ConicSolution solution, int period);

    /** The outer approximation of a plant's nonlinear costs in the master problem. */
    interface Tangents {
        Tangents NONE = (point, tolerance, cuts) -> {};

        /** Adds a cut wherever the point understates a cost by more than the tolerance. */
        void addViolated(double[] point, double tolerance, List<Linear> cuts);
    }
}
