package org.fairgrid.grid;

import java.util.List;
import java.util.Optional;
import org.fairgrid.grid.internal.plant.Portfolio;
import org.fairgrid.grid.internal.resource.ResourcePlan;
import org.fairgrid.grid.internal.resource.SupplyBlock;
import org.fairgrid.grid.internal.schedule.SchedulePowerFlow;

/** The grid operator's view of a schedule: an AC power flow in every period, and what to ask for if it breaks a limit. */
public final class GridCheck {
    /** A false loss below this share of the exports, or of the real loss, is not blamed on the exports. */
    private static final double BURNT_SHARE = 0.01;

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
     * curtailment or in exports cut off, or earn at a negative price. It then grows, but stays below the level at which shedding load would pay.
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
            double saved = Math.max(leader.curtailmentPenalty(), portfolio.rewardPerMwh(t));
            if (burnsExports(schedule, t, realLossMw, saved)) {
                saved = Math.max(saved, leader.unservedPenalty());
            }
            double gain = Math.max(0, saved - leader.lossPrice().get(t));
            double excess = Math.max(step, 3 * (previous.lossSurcharge().get(t) - gain));
            surcharge[t] = gain + Math.min(excess, Math.max(step, leader.unservedPenalty()));
        }
        // A negative price that has bought no false loss yet will do so once the loads move.
        for (int t = 0; t < surcharge.length; t++) {
            double gain = portfolio.rewardPerMwh(t) - leader.lossPrice().get(t);
            surcharge[t] = gain > 0 ? Math.max(surcharge[t], gain + step) : surcharge[t];
        }
        Corrections next = new Corrections(Series.of(surcharge), true);
        return next.equals(previous) ? Optional.empty() : Optional.of(next);
    }

    /**
     * Whether false losses take up exports that would otherwise be cut off. They do unless something else pays for them
     * and the leader's own plants could give that much less.
     */
    private boolean burnsExports(Schedule schedule, int t, double realLossMw, double savedPerMwh) {
        double exportMw = schedule.loadMw().stream()
                .mapToDouble(load -> Math.max(0, -load.get(t)))
                .sum();
        double falseLossMw = schedule.lossMw().get(t) - realLossMw;
        if (exportMw == 0 || falseLossMw <= BURNT_SHARE * Math.max(exportMw, realLossMw)) {
            return false;
        }
        double roomMw = 0;
        for (ResourcePlan plan : portfolio.plansIn(schedule)) {
            List<SupplyBlock> offer = plan.offer(t, 0);
            roomMw += offer.isEmpty()
                    ? 0
                    : plan.injectionMw().get(t)
                            - offer.stream().mapToDouble(SupplyBlock::minMw).sum();
        }
        return savedPerMwh <= portfolio.system().leader().lossPrice().get(t)
                || roomMw < (1 - BURNT_SHARE) * falseLossMw;
    }
}
