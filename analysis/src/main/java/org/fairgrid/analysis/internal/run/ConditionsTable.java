package org.fairgrid.analysis.internal.run;

import java.util.ArrayList;
import java.util.List;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Round;
import org.fairgrid.agents.Settlement;
import org.fairgrid.agents.Status;
import org.fairgrid.agents.internal.equilibrium.Verdicts;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.measure.Run;
import org.fairgrid.analysis.internal.page.Page;
import org.jspecify.annotations.Nullable;

/** What an equilibrium asks of the leader, the market and the followers, and how near a game came to each. */
final class ConditionsTable {
    private ConditionsTable() {}

    /** For a game that has a schedule. */
    static Page.Section section(Run run) {
        List<List<String>> rows = new ArrayList<>(List.of(leader(run), approval(run)));
        rows.addAll(market(run));
        rows.addAll(followers(run));
        return new Page.Section(
                "The three conditions",
                (run.outcome().status().isEquilibrium() ? "" : "The game did not converge, whichever of these it met. ")
                        + (run.outcome().search() == null
                                ? "Play is judged at the prices of its last round."
                                : "The search is judged at the long-run prices, which depend on no round number."),
                List.of(),
                List.of(new Page.Table(
                        "Leader, market and followers",
                        Figure.Size.WIDE,
                        List.of("Condition", "Measured", "Limit", "Met"),
                        rows)));
    }

    private static List<String> leader(Run run) {
        Settlement settlement = run.settlement();
        return row(
                "1. Leader: its " + (settlement.mixture().isMixed() ? "expected cost" : "cost")
                        + " above a proven lower bound"
                        + (settlement.overBound() == null ? "" : ", in the problem as the grid corrected it"),
                settlement.mixture().gap(),
                Verdicts.allowedGap(run.scenario().game().mipGap()));
    }

    /** The settlement has the power flow of one schedule. For the others, only the status can vouch. */
    private static List<String> approval(Run run) {
        Status status = run.outcome().status();
        boolean refused =
                status == Status.GRID_VIOLATION || !run.settlement().grid().approved();
        boolean known = status.isEquilibrium() || !run.settlement().mixture().isMixed();
        return List.of(
                "1. Leader: the grid approves every schedule",
                "",
                "",
                refused ? "no" : known ? "yes" : "see the verdict");
    }

    private static List<List<String>> market(Run run) {
        double tolerance = run.scenario().game().tolerance();
        List<Round> rounds = run.outcome().rounds();
        if (run.outcome().search() != null) {
            return List.of(postedIntensities(run));
        }
        if (rounds.isEmpty()) {
            return List.of();
        }
        Round last = rounds.get(rounds.size() - 1);
        List<String> loads =
                row("2. Market: the replies against the loads that were priced", last.loadResidual(), tolerance);
        return last.priceResidual() == null
                ? List.of(loads)
                : List.of(loads, row("2. Market: the last move of its carbon prices", last.priceResidual(), tolerance));
    }

    /** Settlement works the intensities out again from the final schedules, so this compares two calculations. */
    private static List<String> postedIntensities(Run run) {
        String condition = "2. Market: the intensities posted against those of the expected emissions";
        if (new LeaderStrategy(run.scenario(), run.settlement()).isDrawn()) {
            return List.of(condition, "only the schedule drawn was billed", "", "");
        }
        return row(
                condition,
                EquilibriumSummary.intensitiesApart(run.settlement()),
                run.scenario().game().tolerance());
    }

    private static List<List<String>> followers(Run run) {
        Outcome outcome = run.outcome();
        EquilibriumSummary summary = EquilibriumSummary.of(outcome);
        double tolerance = run.scenario().game().tolerance();
        List<String> truly = row("3. Followers: the largest regret of any one", summary.maxRegret(), tolerance);
        return outcome.search() != null && run.scenario().hasDeviations()
                ? List.of(
                        truly,
                        row(
                                "3. Followers: the same for their promises, at the prices as they see them",
                                summary.perceivedRegret(),
                                tolerance))
                : List.of(truly);
    }

    private static List<String> row(String condition, @Nullable Double share, double limit) {
        return List.of(
                condition,
                share == null ? "not known" : Format.smallPercent(share),
                Format.smallPercent(limit),
                share != null && share <= limit ? "yes" : "no");
    }
}
