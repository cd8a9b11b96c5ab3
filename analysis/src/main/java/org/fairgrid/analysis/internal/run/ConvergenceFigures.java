package org.fairgrid.analysis.internal.run;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Round;
import org.fairgrid.analysis.internal.chart.Chart;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.chart.Figure.Size;
import org.fairgrid.analysis.internal.chart.Palette;
import org.fairgrid.analysis.internal.chart.Points;
import org.fairgrid.analysis.internal.chart.Scale;
import org.fairgrid.analysis.internal.format.DisplayUnit;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.hub.Hubs;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.Scenario;
import org.jspecify.annotations.Nullable;

/** How the game moved from round to round. */
final class ConvergenceFigures {
    /** A logarithmic axis has no zero, so it ends this many decades below the tolerance. */
    private static final double DECADES_BELOW_TOLERANCE = 4;

    private ConvergenceFigures() {}

    static Page.Section section(Scenario scenario, Outcome outcome) {
        List<Round> rounds = outcome.rounds();
        Series emissionsT = each(rounds, Round::emissionsT);
        DisplayUnit mass = DisplayUnit.mass(emissionsT.max());
        boolean admm = scenario.game().coordination().isCooperative();
        String served = admm
                ? "For the leader's copies of the loads."
                : "Round 1 serves the " + (Hubs.exist(scenario) ? "baselines." : "base loads.");
        if (outcome.search() != null) {
            served += " Rounds of search show the expectation over the leader's schedules.";
        }
        boolean fuels = Hubs.canBurnFuel(scenario);
        return new Page.Section(
                "Convergence",
                List.of(
                        residualsByRound(outcome, scenario.game().tolerance(), admm),
                        byRound(outcome, "Leader cost by round", "Cost", each(rounds, Round::leaderCost), served),
                        byRound(
                                outcome,
                                fuels ? "Leader's emissions by round" : "Emissions by round",
                                mass.label("CO₂"),
                                mass.of(emissionsT),
                                served + (fuels ? " The followers' direct emissions are left out." : ""))),
                List.of());
    }

    /** A chart over the rounds, marked where play was left for the search. */
    static Chart marked(Chart byRound, Outcome outcome) {
        int played = outcome.playRounds().size();
        return played > 0 && played < outcome.rounds().size()
                ? byRound.divider("Search begins", played + 0.5)
                : byRound;
    }

    private static Figure residualsByRound(Outcome outcome, double tolerance, boolean admm) {
        List<Round> rounds = outcome.rounds();
        double floor = tolerance / StrictMath.pow(10, DECADES_BELOW_TOLERANCE);
        boolean floored = rounds.stream()
                .anyMatch(round -> round.loadResidual() <= floor
                        || (round.priceResidual() != null && round.priceResidual() <= floor));
        return marked(
                        residuals(
                                rounds,
                                tolerance,
                                Scale.rounds(rounds.size()),
                                each(rounds, Round::number).toArray()),
                        outcome)
                .figure(
                        Size.THIRD,
                        admm ? "ADMM's residuals" : "Distance from equilibrium",
                        (admm ? "The followers' loads and marginal prices against the leader's. " : "")
                                + (outcome.search() == null
                                        ? "Both must fall below the tolerance."
                                        : "Play needs both below the tolerance. The search is judged by the three conditions.")
                                + (floored
                                        ? " Smaller residuals, 0 included, are drawn at " + Format.significant(floor, 2)
                                                + "."
                                        : ""));
    }

    /**
     * @param places the x coordinate of each round
     */
    static Chart residuals(List<Round> rounds, double tolerance, Scale domain, double[] places) {
        double limit = StrictMath.log10(tolerance);
        double floor = limit - DECADES_BELOW_TOLERANCE;
        Series loads = each(rounds, round -> logarithm(round.loadResidual(), floor));
        Series prices = each(rounds, round -> logarithm(round.priceResidual(), floor));
        DoubleSummaryStatistics all = Stream.of(loads, prices, Series.of(limit))
                .flatMapToDouble(series -> Arrays.stream(series.toArray()))
                .filter(Double::isFinite)
                .summaryStatistics();
        return new Chart(domain, "")
                .on(Scale.decades("Relative residual", all.getMin(), all.getMax()))
                .markedLine("Loads", Palette.BLUE, new Points(places, loads.toArray()))
                .markedLine("Prices", Palette.ORANGE, new Points(places, prices.toArray()))
                .level("Tolerance", Palette.MUTED, limit);
    }

    private static double logarithm(@Nullable Double residual, double floor) {
        return residual == null || !Double.isFinite(residual)
                ? Double.NaN
                : Math.max(floor, StrictMath.log10(residual));
    }

    private static Figure byRound(Outcome outcome, String title, String axis, Series values, String caption) {
        return marked(new Chart(Scale.rounds(values.size()), axis), outcome)
                .markedLine("As dispatched", Palette.BLUE, Points.atPlaces(values))
                .figure(Size.THIRD, title, caption);
    }

    private static Series each(List<Round> rounds, ToDoubleFunction<Round> value) {
        return Series.of(rounds.stream().mapToDouble(value).toArray());
    }
}
