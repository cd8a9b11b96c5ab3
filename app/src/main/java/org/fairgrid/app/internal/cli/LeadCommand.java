package org.fairgrid.app.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.fairgrid.analysis.LeaderPlan;
import org.fairgrid.analysis.Leadership;
import org.fairgrid.analysis.ReportFolder;
import org.fairgrid.analysis.Text;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.ScenarioFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "lead",
        description = "Chooses price parameters as a Stackelberg leader would, anticipating the equilibrium.")
public final class LeadCommand implements Callable<Integer> {
    private static final int MOST_GAMES = 500;

    @Option(
            names = "--vary",
            paramLabel = "NAME[=LOW..HIGH]",
            description =
                    "A parameter to choose; may be repeated. Default: those of carbonPrice, thresholds, peakWeight, intensityWeight and shapleyWeight that act. Others: historyExponent, scaleExponent, sensitivity, tariffSpread.")
    List<String> vary = new ArrayList<>();

    @Option(
            names = "--objective",
            paramLabel = "MEASURE",
            description = "What to improve, such as jointCost or emissionsT. Default: leaderCost.")
    String objective = "leaderCost";

    @Option(
            names = "--max",
            paramLabel = "MEASURE=LIMIT",
            description =
                    "An upper limit: a number, a signed change from the scenario's game, or none. Defaults: emissionsT=+0%% and billRatio=1.")
    List<String> max = new ArrayList<>();

    @Option(names = "--min", paramLabel = "MEASURE=LIMIT", description = "A lower limit. Default: jainBurden=-1%%.")
    List<String> min = new ArrayList<>();

    @Option(
            names = "--games",
            paramLabel = "N",
            description = "The most games to play. Default: 20, and 16 more for each parameter.")
    @Nullable
    Integer games;

    @Mixin
    ThreadArguments threads = new ThreadArguments();

    @Mixin
    ReportArguments report = new ReportArguments();

    @Override
    public Integer call() throws IOException {
        int atOnce = threads.count();
        ScenarioFile file = report.load();
        LeaderPlan plan = new LeaderPlan(file, vary, objective, max, min);
        int most = games == null ? plan.usualGames() : games;
        if (most < 2 || most > MOST_GAMES) {
            throw InvalidInputException.ofOption("--games", "expected 2 to " + MOST_GAMES + "; found " + most);
        }
        return report.perform(file, ReportFolder.Use.LEAD, (game, folder, terminal) -> {
            terminal.println("Seeking " + plan.outline() + ".");
            GameCounter counter = new GameCounter(terminal);
            Leadership search = Leadership.run(plan, game, most, atOnce, played -> counter.played(played, most));
            terminal.println();
            search.summary().forEach(terminal::println);
            folder.write(search);
            boolean found = search.bestScenario().isPresent();
            if (found) {
                terminal.println(
                        "Best scenario: " + Text.printable(folder.best().toString()));
            }
            return found;
        });
    }
}
