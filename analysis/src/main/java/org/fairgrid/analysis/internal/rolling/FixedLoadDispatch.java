package org.fairgrid.analysis.internal.rolling;

import java.util.List;
import java.util.Optional;
import org.fairgrid.grid.Corrections;
import org.fairgrid.grid.Dispatch;
import org.fairgrid.grid.DispatchResult;
import org.fairgrid.grid.Dispatcher;
import org.fairgrid.grid.GridCheck;
import org.fairgrid.grid.GridReport;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.Scenario;
import org.jspecify.annotations.Nullable;

/** Dispatches given loads and has the grid check the schedule, without playing a game. */
final class FixedLoadDispatch {
    private static final int MOST_CORRECTIONS = 12;

    /** The search is cut short, since a good schedule is enough here and no proof is needed. */
    private static final int MOST_NODES = 200;

    private FixedLoadDispatch() {}

    /**
     * Empty if no approved schedule was found.
     *
     * @param incumbent a commitment to keep unless another is clearly better
     */
    static Optional<Dispatch> dispatch(Scenario scenario, List<Series> loadMw, @Nullable List<String> incumbent) {
        try {
            return approved(scenario, loadMw, incumbent);
        } catch (IllegalStateException e) {
            // The solver could not decide. The caller has other plans to try, and a failed one is never used.
            return Optional.empty();
        }
    }

    private static Optional<Dispatch> approved(
            Scenario scenario, List<Series> loadMw, @Nullable List<String> incumbent) {
        PowerSystem system = scenario.powerSystem();
        Dispatcher dispatcher = new Dispatcher(
                system,
                scenario.game().mipGap(),
                Math.min(MOST_NODES, scenario.game().nodeLimit()));
        GridCheck grid = new GridCheck(system);
        Optional<Corrections> corrections = Optional.of(Corrections.none(system.horizon()));
        for (int made = 0; made <= MOST_CORRECTIONS && corrections.isPresent(); made++) {
            if (!(dispatcher.optimise(loadMw, corrections.get(), incumbent) instanceof DispatchResult.Solved solved)) {
                break;
            }
            Schedule schedule = solved.dispatch().schedule();
            GridReport report = grid.check(schedule);
            if (report.approved()) {
                return Optional.of(solved.dispatch());
            }
            corrections = grid.correct(corrections.get(), schedule, report);
        }
        return Optional.empty();
    }
}
