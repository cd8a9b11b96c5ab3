package org.fairgrid.bench;

import java.util.List;
import org.fairgrid.grid.Corrections;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.internal.formulation.Decisions;
import org.fairgrid.grid.internal.formulation.DispatchProgram;
import org.fairgrid.grid.internal.formulation.DispatchTask;
import org.fairgrid.grid.internal.formulation.PerUnitSystem;
import org.fairgrid.grid.internal.plant.Portfolio;
import org.fairgrid.solver.Choice;
import org.fairgrid.solver.ConicProgram;

/**
 * A dispatch as one cone program, with the choices that it relaxes.
 *
 * @param moneyPerUnit the cost for which 1 stands in the program
 */
record Relaxation(ConicProgram program, List<Choice> choices, double moneyPerUnit) {
    static Relaxation of(PowerSystem system, List<Series> loadMw) {
        PerUnitSystem plant = new PerUnitSystem(Portfolio.of(system), loadMw);
        DispatchProgram whole = new DispatchProgram(
                new DispatchTask(plant, loadMw, Corrections.none(system.horizon())), Decisions.open(plant));
        return new Relaxation(whole.program, whole.fleet.choices(), plant.baseMwh());
    }
}
