package org.fairgrid.analysis.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fairgrid.agents.Round;
import org.fairgrid.analysis.Text;
import org.fairgrid.analysis.internal.format.DisplayUnit;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.hub.Hubs;
import org.fairgrid.analysis.internal.measure.Measures;
import org.fairgrid.analysis.internal.measure.Output;
import org.fairgrid.analysis.internal.measure.Run;
import org.fairgrid.analysis.internal.measure.RunMeasure;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;

/** A run's verdict and headline measures, for the terminal and for the top of its report. */
public final class RunSummary {
    /** A watt-hour. Less is a solver's noise. */
    private static final double NO_ENERGY_MWH = 1e-6;

    private RunSummary() {}

    /** A round, on one line. Its emissions are the leader's, and are called so if others can emit too. */
    public static String line(Round round, boolean othersEmit) {
        Double prices = round.priceResidual();
        return String.format(
                Locale.ROOT,
                "round %3d   load residual %.1e   price residual %7s   leader cost %s   %semissions %s",
                round.number(),
                round.loadResidual(),
                prices == null ? "-" : String.format(Locale.ROOT, "%.1e", prices),
                Format.number(round.leaderCost()),
                othersEmit ? "leader " : "",
                DisplayUnit.mass(round.emissionsT()).show(round.emissionsT()));
    }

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
        for (RunMeasure measure : measures.in(Output.SUMMARY, run.scenario())) {
            // That measure leaves out the followers' own sources.
            boolean leaders = measure.key().equals("renewableUse") && Hubs.haveSources(run.scenario());
            tiles.add(new Page.Tile(leaders ? "Leader's renewables used" : measure.name(), measure.show(run)));
        }
        if (!run.scenario().leader().connections().isEmpty()) {
            tiles.add(traded("Leader's imports", run, Schedule.ConnectionPlan::importMw));
            tiles.add(traded("Leader's exports", run, Schedule.ConnectionPlan::exportMw));
        }
        if (Hubs.canExport(run.scenario())) {
            tiles.add(energy("Followers' exports", run, RunSummary::exportsTakenMw));
        }
        return tiles;
    }

    private static List<Series> exportsTakenMw(Schedule schedule) {
        return IntStream.range(0, schedule.loadMw().size())
                .mapToObj(r ->
                        schedule.shedMw().get(r).minus(schedule.loadMw().get(r)).positivePart())
                .toList();
    }

    private static Page.Tile traded(String label, Run run, Function<Schedule.ConnectionPlan, Series> mw) {
        return energy(
                label, run, schedule -> schedule.connections().stream().map(mw).toList());
    }

    private static Page.Tile energy(String label, Run run, Function<Schedule, List<Series>> partsMw) {
        LeaderStrategy strategy = new LeaderStrategy(run.scenario(), run.settlement());
        Horizon horizon = run.scenario().horizon();
        Series totalMw = strategy.expected(
                strategy.billed(), schedule -> Series.total(horizon.periods(), partsMw.apply(schedule)));
        double mwh = horizon.periodHours() * totalMw.sum();
        return new Page.Tile(
                label, mwh < NO_ENERGY_MWH ? "none" : DisplayUnit.energy(mwh).show(mwh));
    }
}
