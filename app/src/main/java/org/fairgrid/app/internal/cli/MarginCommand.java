package org.fairgrid.app.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.fairgrid.analysis.Margin;
import org.fairgrid.analysis.MarginPlan;
import org.fairgrid.analysis.ReportFolder;
import org.fairgrid.analysis.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "margin", description = "Finds the value of a key, such as a delay, at which play stops settling.")
public final class MarginCommand implements Callable<Integer> {
    @Option(
            names = "--vary",
            paramLabel = "PATH",
            required = true,
            description =
                    "A numeric key, as in --set. A second one, with its own --from and --to, draws the boundary over both.")
    List<String> paths = new ArrayList<>();

    @Option(names = "--from", paramLabel = "A", required = true, description = "The key's lowest value.")
    List<Double> from = new ArrayList<>();

    @Option(names = "--to", paramLabel = "B", required = true, description = "Its highest value.")
    List<Double> to = new ArrayList<>();

    @Option(
            names = "--seeds",
            paramLabel = "N",
            description = "The runs for each value. Default: 12 if the scenario is random, and otherwise 1.")
    @Nullable
    Integer seeds;

    @Mixin
    ThreadArguments threads = new ThreadArguments();

    @Mixin
    ReportArguments report = new ReportArguments();

    @Override
    public Integer call() throws IOException {
        int atOnce = threads.count();
        MarginPlan plan = new MarginPlan(report.scenario::load, paths, from, to, seeds);
        return report.perform(plan.file(), ReportFolder.Use.MARGIN, (game, folder, terminal) -> {
            terminal.println("Varying " + Text.printable(plan.outline()) + ".");
            Margin margin = Margin.run(plan, game, atOnce, new GameCounter(terminal));
            terminal.println();
            margin.summary().forEach(terminal::println);
            folder.write(margin);
            return margin.isComplete();
        });
    }
}
