package org.fairgrid.analysis.internal.run;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fairgrid.agents.Mixture;
import org.fairgrid.agents.Settlement;
import org.fairgrid.agents.internal.outcome.LostLoad;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.Scenario;

/**
 * Says which of the leader's schedules a figure describes. Money and carbon are expectations over the mixture, and the
 * physical state is that of the likeliest schedule. In a repeated game both are those of the schedule drawn. The notes
 * are empty where there is only one schedule.
 */
record LeaderStrategy(Scenario scenario, Settlement settlement) {
    boolean isMixed() {
        return settlement.mixture().isMixed();
    }

    boolean isDrawn() {
        return isMixed() && scenario.game().days() > 1;
    }

    /** The schedules that the totals, the bills and the carbon flow account for. */
    Mixture billed() {
        return isDrawn() ? Mixture.pure(settlement.dispatch()) : settlement.mixture();
    }

    /** The number of the schedule in the tables of dispatch, buses and branches, counted from 1. */
    int shownNumber() {
        List<Mixture.Part> parts = settlement.mixture().parts();
        Schedule shown = settlement.dispatch().schedule();
        return isDrawn()
                ? 1
                        + parts.stream()
                                .map(part -> part.dispatch().schedule())
                                .toList()
                                .indexOf(shown)
                : 1;
    }

    /** For each follower, the shed load that its bill leaves out. */
    List<Series> billedShedMw() {
        return IntStream.range(0, scenario.followers().size())
                .mapToObj(r -> LostLoad.expectedMw(billed(), r))
                .toList();
    }

    Series expected(Mixture mixture, Function<Schedule, Series> figure) {
        return Series.total(
                scenario.horizon().periods(),
                mixture.parts().stream()
                        .map(part -> figure.apply(part.dispatch().schedule()).times(part.probability()))
                        .toList());
    }

    /** What mixing means, and what it does to the figures. */
    List<String> explanation() {
        if (!isMixed()) {
            return List.of();
        }
        return List.of("In a mixed strategy the leader draws lots among " + count()
                + " for the same loads, and followers answer the prices of the expected emissions. "
                + (isDrawn()
                        ? "One schedule is drawn each day, and all costs, emissions and bills here are those of "
                                + shown() + "."
                        : "Costs, emissions and bills here are expectations over those schedules, so no single day"
                                + " has exactly these figures."));
    }

    /** For figures of money and carbon. */
    String billedNote() {
        if (isDrawn()) {
            return shownNote();
        }
        return isMixed() ? "These are expectations over the leader's " + count() + "." : "";
    }

    /** For figures of the physical state. */
    String shownNote() {
        return isMixed()
                ? "These show only " + shown() + ". The leader mixes " + count() + ", and mixture.csv holds all."
                : "";
    }

    String shown() {
        double probability = settlement.mixture().parts().get(shownNumber() - 1).probability();
        return (isDrawn() ? "the schedule drawn for the last day" : "the likeliest schedule") + " (number "
                + shownNumber() + ", probability " + Format.smallPercent(probability) + ")";
    }

    private String count() {
        return Format.count(settlement.mixture().parts().size(), "schedule");
    }
}
