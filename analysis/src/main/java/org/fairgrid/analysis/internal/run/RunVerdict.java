package org.fairgrid.analysis.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.fairgrid.agents.FollowerOutcome;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Round;
import org.fairgrid.agents.SearchSummary;
import org.fairgrid.agents.Settlement;
import org.fairgrid.agents.Status;
import org.fairgrid.analysis.internal.batch.MethodUsed;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.hub.StoreNotes;
import org.fairgrid.analysis.internal.page.Page.Verdict;
import org.fairgrid.grid.GridReport;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.Coordination;
import org.fairgrid.scenarios.Scenario;

/** Says in plain words how a game ended: whether in an equilibrium, how near to one, and whether the grid approved. */
public final class RunVerdict {
    private RunVerdict() {}

    public static Verdict of(Scenario scenario, Outcome outcome) {
        List<String> details = new ArrayList<>();
        Coordination coordination = scenario.game().coordination();
        boolean joint = coordination.isCooperative();
        Settlement settlement = outcome.settlement();
        boolean sheds = settlement != null && settlement.shedsLoad();
        if (settlement != null) {
            details.addAll(new LeaderStrategy(scenario, settlement).explanation());
        }
        SearchSummary search = outcome.search();
        // The game's own reason is left out if play converged and shed nothing, since the sentences below then say the
        // same. At the round limit the reason gives the residuals, so the sentence on them is left out instead.
        if (outcome.status() != Status.CONVERGED || joint || sheds || search != null) {
            details.add(outcome.reason());
        }
        CooperationFigures.caveat(scenario).ifPresent(details::add);
        if (!joint
                && search == null
                && !outcome.rounds().isEmpty()
                && outcome.status() != Status.ROUND_LIMIT
                && outcome.status() != Status.STATIONARY) {
            details.add(nearness(
                    outcome.rounds().get(outcome.rounds().size() - 1),
                    scenario.game().tolerance()));
        }
        if (scenario.hasDeviations() && outcome.status().isEquilibrium()) {
            details.add("Followers with a behaviour keep to its rule, which need not be their best response.");
        }
        if (scenario.game().days() > 1) {
            details.add(LearningCurves.sentence(scenario, outcome));
        }
        if (settlement == null) {
            details.add("There is no schedule for the grid to approve, so there are no costs, bills or flows.");
        } else {
            details.addAll(incentives(scenario, settlement, search != null));
            if (!joint && outcome.status().isEquilibrium()) {
                details.addAll(remarks(scenario, outcome));
            }
            details.add(approval(new LeaderStrategy(scenario, settlement), search != null));
            details.addAll(StoreNotes.inBrief(scenario, settlement));
        }
        String tone = !outcome.status().isEquilibrium()
                ? "bad"
                : outcome.status() == Status.CONVERGED
                                && !sheds
                                && regretful(scenario, outcome).isEmpty()
                                && !isMispriced(scenario, outcome)
                        ? "good"
                        : "caution";
        String headline = joint ? CooperationFigures.headline(coordination, outcome) : headline(scenario, outcome);
        return new Verdict(tone, headline + (sheds && settlement != null ? lossIn(settlement) : ""), details);
    }

    /** What the leader's strategy and the followers' regret mean for a game that converged, for the lab. */
    public static List<String> notes(Scenario scenario, Outcome outcome) {
        List<String> notes = new ArrayList<>();
        Settlement settlement = outcome.settlement();
        if (settlement != null) {
            notes.addAll(new LeaderStrategy(scenario, settlement).explanation());
            notes.addAll(StoreNotes.inBrief(scenario, settlement));
        }
        if (outcome.status().isEquilibrium()) {
            notes.addAll(remarks(scenario, outcome));
        }
        return notes;
    }

    private static List<String> remarks(Scenario scenario, Outcome outcome) {
        if (outcome.status() == Status.STATIONARY) {
            return List.of();
        }
        return List.of(regretful(scenario, outcome)
                .map(follower -> "Loads and prices stand still, but " + follower.name()
                        + " does not respond best to them: its regret is above game.tolerance ("
                        + Format.smallPercent(scenario.game().tolerance()) + ").")
                .orElse("Followers take prices as given, so zero regret does not mean that no lie pays."));
    }

    /** The follower with the largest regret, if that is above the tolerance. Such a game is not called an equilibrium. */
    private static Optional<FollowerOutcome> regretful(Scenario scenario, Outcome outcome) {
        return EquilibriumSummary.mostRegretful(outcome)
                .filter(follower -> !scenario.game().coordination().isCooperative()
                        && follower.regret() > scenario.game().tolerance());
    }

    /** Prices are made for the promises. A breach too small to regret can still change the leader's schedule. */
    private static boolean isMispriced(Scenario scenario, Outcome outcome) {
        Settlement settlement = outcome.settlement();
        return settlement != null
                && !scenario.game().coordination().isCooperative()
                && settlement.followers().stream()
                        .anyMatch(follower -> !follower.promisedMw()
                                .equals(follower.response().netLoadMw()))
                && EquilibriumSummary.intensitiesApart(settlement)
                        > scenario.game().tolerance();
    }

    private static String headline(Scenario scenario, Outcome outcome) {
        SearchSummary search = outcome.search();
        Settlement settlement = outcome.settlement();
        boolean mixed = settlement != null && settlement.mixture().isMixed();
        String rounds = Format.count(outcome.rounds().size(), "round");
        String strategies = ", in " + MethodUsed.kindName(mixed) + " strategies";
        Optional<String> settled = regretful(scenario, outcome)
                .map(follower -> "Settled in " + rounds + (mixed ? strategies : "") + ", with regret of up to "
                        + Format.smallPercent(follower.regret()))
                .or(() -> isMispriced(scenario, outcome)
                        ? Optional.of("Settled in " + rounds + (mixed ? strategies : "")
                                + ", at prices made for promises that were broken")
                        : Optional.empty());
        return switch (outcome.status()) {
            case CONVERGED -> settled.orElse("Equilibrium reached in " + rounds + strategies);
            case APPROXIMATE -> settled.orElse("Approximate equilibrium reached in " + rounds + strategies);
            case STATIONARY -> "Stationary play reached in " + rounds;
            case ROUND_LIMIT ->
                "No equilibrium within the limit of "
                        + (search == null ? rounds : Format.count(search.rounds(), "round") + " of search");
            case GAP_LIMIT -> "No proven equilibrium: the leader's gap is too wide";
            case TIMEOUT -> "No equilibrium: a party stopped answering";
            case CYCLE -> "No equilibrium: the game repeats every " + Format.count(outcome.cycleLength(), "round");
            case GRID_VIOLATION -> "No equilibrium: the grid refused the schedule";
            case INFEASIBLE -> "No equilibrium: no schedule meets the limits";
        };
    }

    private static String nearness(Round last, double tolerance) {
        Double prices = last.priceResidual();
        return "In the last round the followers' replies differed from the loads dispatched by "
                + Format.smallPercent(last.loadResidual())
                + (prices == null ? "" : ", and carbon prices moved by " + Format.smallPercent(prices))
                + " (tolerance " + Format.significant(100 * tolerance, 3) + "%).";
    }

    private static List<String> incentives(Scenario scenario, Settlement settlement, boolean searched) {
        Double gap = settlement.mixture().gap();
        double regret = settlement.followers().stream()
                .mapToDouble(FollowerOutcome::regret)
                .reduce(0, Math::max);
        String followers = " most that a follower could save at the last prices is " + Format.smallPercent(regret)
                + " of its cost.";
        if (settlement.overBound() != null) {
            // After a correction the leader's gap is that of the corrected problem. It is left out, since a reader
            // would take it for a proof about the original problem.
            return List.of(
                    CorrectedSchedule.sentence(scenario, settlement, anyShed(settlement, mw -> mw.min() < 0)),
                    "The" + followers);
        }
        if (searched) {
            // The search's own reason gives the gap.
            return List.of("The" + followers);
        }
        return List.of((gap == null
                        ? "The leader's schedule is not proven to be its best"
                        : "The leader's proven gap to its best schedule is " + Format.smallPercent(gap))
                + "; the" + followers);
    }

    /** What goes unserved, for the headline. */
    private static String lossIn(Settlement settlement) {
        if (!anyShed(settlement, mw -> mw.min() < 0)) {
            return ", with load shed";
        }
        return anyShed(settlement, mw -> mw.max() > 0)
                ? ", with load shed and exports cut off"
                : ", with exports cut off";
    }

    private static boolean anyShed(Settlement settlement, Predicate<Series> test) {
        return settlement.mixture().parts().stream()
                .flatMap(part -> part.dispatch().schedule().shedMw().stream())
                .anyMatch(test);
    }

    private static String approval(LeaderStrategy strategy, boolean searched) {
        GridReport grid = strategy.settlement().grid();
        String schedule = strategy.isMixed() ? strategy.shown() : "the schedule";
        if (!grid.approved()) {
            return "The grid did not approve " + schedule + ". Its AC power flow finds "
                    + Format.count(grid.violations().size(), "violation") + ", first in "
                    + grid.violations().get(0).describe() + ".";
        }
        // The search's own reason says whether the grid approved all its schedules.
        return (searched ? "In " + schedule + "," : "The grid approved the schedule:")
                + " by AC power flow, voltages stay between "
                + Format.fixed(grid.minVoltagePu(), 3)
                + " and " + Format.fixed(grid.maxVoltagePu(), 3) + " p.u."
                + (grid.maxLoading() > 0
                        ? " and branches reach at most " + Format.percent(grid.maxLoading()) + " of their ratings."
                        : "");
    }
}
