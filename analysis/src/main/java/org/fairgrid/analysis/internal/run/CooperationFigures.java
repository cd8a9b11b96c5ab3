package org.fairgrid.analysis.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fairgrid.agents.Anarchy;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Settlement;
import org.fairgrid.agents.Totals;
import org.fairgrid.agents.internal.outcome.TotalsFormulas;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.format.DisplayUnit;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.hub.Hubs;
import org.fairgrid.analysis.internal.measure.Measures;
import org.fairgrid.analysis.internal.measure.Output;
import org.fairgrid.analysis.internal.measure.Run;
import org.fairgrid.analysis.internal.measure.RunMeasure;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.scenarios.Coordination;
import org.fairgrid.scenarios.Scenario;

/** A cooperative benchmark in words, and beside the game that it is a benchmark for. */
public final class CooperationFigures {
    private CooperationFigures() {}

    static String headline(Coordination coordination, Outcome outcome) {
        boolean central = coordination.mode() == Coordination.Mode.CENTRAL;
        String rounds = Format.count(outcome.rounds().size(), central ? "round" : "iteration");
        String none = central ? "No joint optimum" : "No agreement";
        return switch (outcome.status()) {
            case CONVERGED, STATIONARY -> central ? "Joint optimum found" : "ADMM agreed in " + rounds;
            case APPROXIMATE -> central ? "Approximate joint optimum found" : "ADMM agreed approximately in " + rounds;
            case ROUND_LIMIT, CYCLE -> none + " within the limit of " + rounds;
            case GAP_LIMIT -> none + " is proven: the gap is too wide";
            case TIMEOUT -> none + ": a party stopped answering";
            case GRID_VIOLATION -> none + ": the grid refused the schedule";
            case INFEASIBLE -> none + ": no schedule meets the limits";
        };
    }

    /** What ADMM cannot promise where the leader chooses its commitment. */
    static Optional<String> caveat(Scenario scenario) {
        boolean free = scenario.leader().generators().stream().anyMatch(unit -> unit.schedule() == null);
        return free && scenario.game().coordination().mode() == Coordination.Mode.ADMM
                ? Optional.of(
                        "With free commitment ADMM is a heuristic: the commitment is proven for these loads only, "
                                + "and game.coordination central may find a lower joint cost.")
                : Optional.empty();
    }

    public static String sentence(Outcome outcome, Anarchy anarchy) {
        Settlement settlement = outcome.settlement();
        Totals game = anarchy.game();
        Double price = anarchy.price();
        if (settlement == null || game == null || !outcome.status().isEquilibrium()) {
            return "There is no price of anarchy, since " + (game == null ? "the game" : "this run")
                    + " did not succeed.";
        }
        String costs = "the game's joint cost is " + Format.number(game.jointCost())
                + (anarchy.gameMixed() ? " (an expectation, since its leader mixes schedules)" : "") + " against "
                + Format.number(settlement.totals().jointCost()) + " here";
        if (price != null) {
            return "The price of anarchy is " + Format.fixed(price, 4) + ": " + costs + ".";
        }
        return "There is no price of anarchy, since "
                + (anarchy.gameStatus().isEquilibrium()
                        ? "a ratio needs positive costs: "
                        : "the game ended " + anarchy.gameStatus().key() + "; in its last round ")
                + costs + ".";
    }

    static Optional<Page.Section> section(Run run, Anarchy anarchy, Measures measures) {
        Outcome outcome = run.outcome();
        Settlement settlement = outcome.settlement();
        Totals game = anarchy.game();
        if (settlement == null || game == null) {
            return Optional.empty();
        }
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Status", outcome.status().key(), anarchy.gameStatus().key(), ""));
        measures.in(Output.VERSUS_GAME, run.scenario())
                .forEach(measure -> rows.add(row(measure, settlement.totals(), game)));
        return Optional.of(new Page.Section(
                "Price of anarchy",
                directPrice(run.scenario())
                        .map(price -> "Here the followers' own cost, and so the joint cost, includes " + price + ".")
                        .orElse(""),
                List.of(),
                List.of(new Page.Table(
                        "Beside the game, in which each follower answers prices for itself",
                        Figure.Size.WIDE,
                        List.of("Measure", "Cooperating", anarchy.gameMixed() ? "Game (expected)" : "Game", "Ratio"),
                        rows))));
    }

    /** What the joint cost counts beside the parties' costs, if anything. */
    static Optional<String> directPrice(Scenario scenario) {
        double price = TotalsFormulas.directPricePerT(scenario);
        return Hubs.canBurnFuel(scenario) && price != 0
                ? Optional.of("their direct emissions at the leader's first carbon price, " + Format.number(price)
                        + " per tonne")
                : Optional.empty();
    }

    private static List<String> row(RunMeasure measure, Totals here, Totals game) {
        DisplayUnit unit = measure.quantity().unitFor(measure.valueOf(game));
        double together = measure.valueOf(here) * unit.factor();
        double apart = measure.valueOf(game) * unit.factor();
        int decimals = Format.decimalsFor(Math.max(Math.abs(together), Math.abs(apart)));
        // A ratio over a figure that is shown as 0 would be the solver's noise.
        boolean defined = together >= StrictMath.pow(10, -decimals) && apart >= 0;
        return List.of(
                unit.label(measure.name()),
                Format.fixed(together, decimals),
                Format.fixed(apart, decimals),
                defined ? Format.fixed(apart / together, 4) : "n/a");
    }
}
