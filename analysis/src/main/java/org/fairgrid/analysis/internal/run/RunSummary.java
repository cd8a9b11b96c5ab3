package org.fairgrid.analysis.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.fairgrid.analysis.Text;
import org.fairgrid.analysis.internal.measure.Measures;
import org.fairgrid.analysis.internal.measure.Output;
import org.fairgrid.analysis.internal.measure.Run;
import org.fairgrid.analysis.internal.page.Page;

/** A run's verdict and headline measures, for the terminal and for the top of its report. */
public final class RunSummary {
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
        return run.isSettled()
                ? measures.in(Output.SUMMARY).stream()
                        .map(measure -> new Page.Tile(measure.name(), measure.show(run)))
                        .toList()
                : List.of();
    }
}
