package org.fairgrid.app.internal.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.fairgrid.analysis.ReportFolder;
import org.fairgrid.analysis.RollingReport;
import org.fairgrid.analysis.Text;
import org.fairgrid.analysis.rolling.RollingDay;
import org.fairgrid.analysis.rolling.RollingPlan;
import org.fairgrid.analysis.rolling.RollingRules;
import org.fairgrid.scenarios.ScenarioFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "roll",
        description = "Operates a day window by window on forecasts, and reports the loss against perfect foresight.")
public final class RollCommand implements Callable<Integer> {
    @Option(names = "--step", paramLabel = "MINUTES", description = "From one game to the next. Default: 15.")
    double stepMinutes = 15;

    @Option(
            names = "--horizon",
            paramLabel = "HOURS",
            description = "How far each game looks, but never past the day's end. Default: 4, or a longer step.")
    @Nullable
    Double horizonHours;

    @Option(
            names = "--load-error",
            paramLabel = "SHARE",
            description = "The standard deviation of a distant forecast of load and of hubs' demands. Default: 0.03.")
    double loadError = 0.03;

    @Option(
            names = "--renewable-error",
            paramLabel = "SHARE",
            description = "The same for wind, sun and hubs' sources. Default: 0.15.")
    double renewableError = 0.15;

    @Option(
            names = "--error-hours",
            paramLabel = "HOURS",
            description = "The time in which the correlation of errors falls to 1/e. Default: 6.")
    double errorHours = 6;

    @Mixin
    ReportArguments report = new ReportArguments();

    @Override
    public Integer call() throws IOException {
        double hours = horizonHours == null ? Math.max(4, stepMinutes / 60) : horizonHours;
        RollingRules rules = new RollingRules(stepMinutes, hours, loadError, renewableError, errorHours);
        ScenarioFile file = report.load();
        RollingPlan plan = new RollingPlan(file.scenario(), rules);
        return report.perform(file, ReportFolder.Use.ROLL, (game, folder, terminal) -> {
            plan.notes().forEach(note -> terminal.println("note: " + Text.printable(note)));
            terminal.println("Playing " + RollingReport.outline(plan) + ".");
            GameCounter counter = new GameCounter(terminal);
            RollingDay day = RollingDay.run(plan, game, played -> counter.played(played, plan.windows() + 2));
            terminal.println();
            new RollingReport(day).lines().forEach(terminal::println);
            folder.write(day);
            return day.isSound();
        });
    }
}
