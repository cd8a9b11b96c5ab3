package org.fairgrid.app.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.function.Function;
import org.fairgrid.agents.Game;
import org.fairgrid.agents.GameObserver;
import org.fairgrid.agents.GameRuntime;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.analysis.ReportFolder;
import org.fairgrid.analysis.Text;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The arguments of a command that plays one scenario many times for one report, and the steps that all of them share. */
final class ReportArguments {
    /** What a command does once its folder is open. */
    interface Work {
        /** Plays the games, prints their summary and writes the results. False gives the exit code for no equilibrium. */
        boolean run(Function<Scenario, Outcome> game, ReportFolder folder, PrintWriter terminal) throws IOException;
    }

    @Spec(Spec.Target.MIXEE)
    CommandSpec spec = CommandSpec.create();

    @Mixin
    ScenarioArguments scenario = new ScenarioArguments();

    @Mixin
    RuntimeArguments runtime = new RuntimeArguments(GameRuntime.DIRECT);

    @Mixin
    ExtensionArguments extensions = new ExtensionArguments();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder of results; earlier ones in it are replaced. Default: a new folder under runs/.")
    @Nullable
    Path out;

    @Option(
            names = {"-v", "--verbose"},
            description = "Shows the log, JADE's included, on standard error.")
    boolean verbose;

    /** These commands ask where the equilibrium is, so they search for it unless the user has chosen a method. */
    ScenarioFile load() {
        return scenario.load().autoUnlessSet();
    }

    /** Returns the exit code. */
    int perform(ScenarioFile file, ReportFolder.Use use, Work work) throws IOException {
        Extensions allowed = extensions.load();
        allowed.check(file.scenario());
        PrintWriter terminal = spec.commandLine().getOut();
        try (ReportFolder folder = open(file, use);
                Logs logs = new Logs(folder::log, verbose ? spec.commandLine().getErr() : null)) {
            ScenarioArguments.describe(file).forEach(terminal::println);
            boolean sound =
                    work.run(game -> Game.play(game, new GameObserver() {}, allowed, runtime.chosen), folder, terminal);
            terminal.println();
            terminal.println("Report: " + Text.printable(folder.report().toString()));
            return sound ? ExitCode.DONE : ExitCode.NO_EQUILIBRIUM;
        }
    }

    private ReportFolder open(ScenarioFile file, ReportFolder.Use use) {
        return out == null
                ? ReportFolder.under(Path.of("runs"), file, use, LocalDateTime.now(ZoneId.systemDefault()))
                : ReportFolder.at(out, file, use);
    }
}
