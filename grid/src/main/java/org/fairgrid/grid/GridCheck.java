package org.fairgrid.grid;

import java.util.Optional;
import org.fairgrid.grid.internal.plant.Portfolio;
import org.fairgrid.grid.internal.schedule.SchedulePowerFlow;

/** The grid operator's view of a schedule: an AC power flow in every period, and what to ask for if it breaks a limit. */
public final class GridCheck {
    private final Portfolio portfolio;

    public GridCheck(PowerSystem system) {
        portfolio = Portfolio.of(system);
    }

    public GridReport check(Schedule schedule) {
        return SchedulePowerFlow.of(portfolio, schedule);
    }

    /**
     * What to ask of the next dispatch; empty if there is nothing more to ask. The grid asks for the AC equations, and
     * for a higher surcharge on loss in each period with a violation. On the first request it raises the surcharge only
     * where the schedule has more loss than the power flow. The first surcharge covers what false losses save in
     * curtailment. It then grows, but stays below the level at which shedding load would pay.
     */
    public Optional<Corrections> correct(Corrections previous, Schedule schedule, GridReport report) {
        Leader leader = portfolio.system().leader();
        double[] surcharge = previous.lossSurcharge().toArray();
        double step = 0.1 * portfolio.typicalPrice();
        for (Violation violation : report.violations()) {
            int t = violation.period() - 1;
            double realLossMw = report.flows().stream()
                    .mapToDouble(flow -> flow.lossMw().get(t))
                    .sum();
            if (!previous.exact() && schedule.lossMw().get(t) <= realLossMw) {
                continue;
            }
            double gain =
                    Math.max(0, leader.curtailmentPenalty() - leader.lossPrice().get(t));
            double excess = Math.max(step, 3 * (previous.lossSurcharge().get(t) - gain));
            surcharge[t] = gain + Math.min(excess, Math.max(step, leader.unservedPenalty()));
        }
        Corrections next = new Corrections(Series.of(surcharge), true);
        return next.equals(previous) ? Optional.empty() : Optional.of(next);
    }
}
