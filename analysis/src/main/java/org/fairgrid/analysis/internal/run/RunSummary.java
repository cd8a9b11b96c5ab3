package org.fairgrid.analysis.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.fairgrid.analysis.Text;
import org.fairgrid.analysis.internal.format.DisplayUnit;
import org.fairgrid.analysis.internal.measure.Measures;
import org.fairgrid.analysis.internal.measure.Output;
import org.fairgrid.analysis.internal.measure.Run;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;

/** A run's verdict and headline measures, for the terminal and for the top of its report. */
public final class RunSummary {
    /** A watt-hour. Less is a solver's noise. */
    private static final double NO_ENERGY_MWH = 1e-6;

    private RunSummary() {}

    public static List<String> lines(Run run, Measures measures) {
        Page.Verdict verdict = RunVerdict.of(run.scenario(), run.outcome());
        List<String> lines = new ArrayList<>();
        lines.add(verdict.headline() + " (status: " + run.outcome().status().key() + ").");
        verdict.details().forEach(sentence -> lines.add(Text.printable(sentence)));
        if (run.isSettled()) {
            lines.add("");
        }
        for (Page.Tile tile : tiles(run, measures)) {
            lines.add(String.format(Locale.ROOT, "  %-26s %14s", tile.label(), tile.value()));
        }
        if (run.isSettled() && run.settlement().mixture().isMixed()) {
            lines.add("");
            lines.addAll(MixtureFigures.lines(new LeaderStrategy(run.scenario(), run.settlement())));
        }
        return lines;
    }

    /** None for a game that ended without a schedule. */
    static List<Page.Tile> tiles(Run run, Measures measures) {
        if (!run.isSettled()) {
            return List.of();
        }
        List<Page.Tile> tiles = new ArrayList<>();
        measures.in(Output.SUMMARY).forEach(measure -> tiles.add(new Page.Tile(measure.name(), measure.show(run))));
        if (!run.scenario().leader().connections().isEmpty()) {
            tiles.add(traded("Leader's imports", run, Schedule.ConnectionPlan::importMw));
            tiles.add(traded("Leader's exports", run, Schedule.ConnectionPlan::exportMw));
        }
        return tiles;
    }

    private static Page.Tile traded(String label, Run run, Function<Schedule.ConnectionPlan, Series> mw) {
        LeaderStrategy strategy = new LeaderStrategy(run.scenario(), run.settlement());
        Horizon horizon = run.scenario().horizon();
        Series totalMw = strategy.expected(
                strategy.billed(),
                schedule -> Series.total(
                        horizon.periods(),
                        schedule.connections().stream().map(mw).toList()));
        double mwh = horizon.periodHours() * totalMw.sum();
        return new Page.Tile(
                label, mwh < NO_ENERGY_MWH ? "none" : DisplayUnit.energy(mwh).show(mwh));
    }
}
