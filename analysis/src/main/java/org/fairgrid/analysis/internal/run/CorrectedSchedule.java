package org.fairgrid.analysis.internal.run;

import java.util.List;
import java.util.Objects;
import org.fairgrid.agents.Settlement;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.grid.Connection;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.internal.resource.CarbonPrices;
import org.fairgrid.market.internal.pricing.Mechanisms;
import org.fairgrid.scenarios.Scenario;

/** What is known of a schedule that the grid had to correct, and what a user can do to learn more. */
final class CorrectedSchedule {
    private static final String UNPROVEN =
            "The leader's schedule obeys the AC equations but is not proven to be its best";

    private CorrectedSchedule() {}

    /** For a settlement that has a relaxation bound. */
    static String sentence(Scenario scenario, Settlement settlement, boolean cutsExports) {
        double overBound = Objects.requireNonNull(settlement.overBound());
        if (overBound <= scenario.game().acceptGap()) {
            return "The grid had to correct the leader's schedule, and its proven gap to the best one that obeys the AC"
                    + " equations is " + Format.smallPercent(overBound) + ".";
        }
        if (cutsExports) {
            return UNPROVEN
                    + ", because its bound lets the lines burn the exports that are cut off; read its cost as an upper bound.";
        }
        // A share alone is ambiguous where the cost is negative, so the bound is given in money.
        String bound = ", so read its cost as an upper bound"
                + (Double.isFinite(overBound)
                        ? ": the best may cost as little as "
                                + Format.number(Objects.requireNonNull(settlement.relaxationBound())) + ", a gap of "
                                + Format.smallPercent(overBound) + "."
                        : "; no lower bound was proven.");
        Leader leader = scenario.leader();
        double carbonPrice =
                CarbonPrices.firstPerT(Mechanisms.of(scenario.market()).leaderTiers(leader.carbon()));
        // This comes first, since a lossPrice that takes away any other gain can leave this one.
        if (leader.connections().stream().anyMatch(link -> paysForLoss(link, leader, carbonPrice))) {
            return UNPROVEN
                    + " (a negative importPrice would pay it for higher losses, and the grid steers it away from those)"
                    + bound;
        }
        double gainPerMwh = leader.renewables().isEmpty() ? 0 : leader.curtailmentPenalty();
        String source = "leader.curtailmentPenalty";
        for (Generator unit : leader.generators()) {
            double paid = -leastMarginalCost(unit.cost()) - carbonPrice * unit.emissionTPerMwh();
            if (paid > gainPerMwh) {
                gainPerMwh = paid;
                source = "the negative cost of " + unit.name();
            }
        }
        return gainPerMwh > leader.lossPrice().min()
                ? UNPROVEN + ", because " + source + " pays it to waste power as losses; set leader.lossPrice above "
                        + Format.number(gainPerMwh) + " to take that gain away, or read its cost as an upper bound."
                : UNPROVEN + bound;
    }

    private static boolean paysForLoss(Connection link, Leader leader, double carbonPrice) {
        double leastCostPerMwh = link.importPrice()
                .plus(link.emissionTPerMwh().times(carbonPrice))
                .plus(leader.lossPrice())
                .min();
        return link.maxImportMw() > 0 && leastCostPerMwh < 0;
    }

    private static double leastMarginalCost(Generator.Cost cost) {
        List<Generator.CostPoint> points = cost.points();
        return points.isEmpty()
                ? cost.b()
                : (points.get(1).costPerHour() - points.get(0).costPerHour())
                        / (points.get(1).mw() - points.get(0).mw());
    }
}
