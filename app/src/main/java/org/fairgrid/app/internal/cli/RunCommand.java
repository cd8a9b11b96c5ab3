package org.fairgrid.app.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.fairgrid.agents.AgentFailureException;
import org.fairgrid.agents.Anarchy;
import org.fairgrid.agents.Day;
import org.fairgrid.agents.Game;
import org.fairgrid.agents.GameObserver;
import org.fairgrid.agents.GameRuntime;
import org.fairgrid.agents.Host;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.PerfectNetwork;
import org.fairgrid.agents.Round;
import org.fairgrid.agents.Sniffing;
import org.fairgrid.agents.Transmission;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.agents.internal.game.ComparedGames;
import org.fairgrid.agents.internal.process.Shutdown;
import org.fairgrid.analysis.RunFolder;
import org.fairgrid.analysis.Summary;
import org.fairgrid.analysis.Text;
import org.fairgrid.analysis.internal.hub.Hubs;
import org.fairgrid.analysis.internal.run.RunSummary;
import org.fairgrid.analysis.internal.run.SearchStart;
import org.fairgrid.grid.ProofProgress;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "run", description = "Plays a scenario and writes its results and report into a folder.")
public final class RunCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The run's folder; an earlier run in it is replaced. Default: a new folder under runs/.")
    @Nullable
    Path out;

    @Mixin
    ScenarioArguments scenario = new ScenarioArguments();

    @Mixin
    RuntimeArguments runtime = new RuntimeArguments(GameRuntime.JADE);

    @Mixin
    ExtensionArguments extensions = new ExtensionArguments();

    @Mixin
    HostArguments hosting = new HostArguments();

    @Option(
            names = {"-v", "--verbose"},
            description = "Shows the log, JADE's included, on standard error.")
    boolean verbose;

    @Override
    public Integer call() throws IOException, InterruptedException {
        ScenarioFile file = scenario.load();
        Extensions allowed = extensions.load();
        PrintWriter err = spec.commandLine().getErr();
        PrintWriter terminal = spec.commandLine().getOut();
        Host host = hosting.check(file, allowed, runtime.chosen, terminal::println);
        try (RunFolder folder = open(file);
                OnShutdown interrupted = new OnShutdown(folder);
                Logs logs = new Logs(folder::log, verbose ? err : null);
                host) {
            return new Run(folder, terminal, runtime.chosen, hosting, host).play(file, allowed);
        }
    }

    private RunFolder open(ScenarioFile file) {
        return out == null
                ? RunFolder.under(Path.of("runs"), file, LocalDateTime.now(ZoneId.systemDefault()))
                : RunFolder.at(out, file);
    }

    /** Plays one game, and reports its progress to the terminal, the log and the folder. */
    private static final class Run implements GameObserver {
        private final Logger log = LoggerFactory.getLogger("org.fairgrid.run");
        private final RunFolder folder;
        private final PrintWriter terminal;
        private final GameRuntime runtime;
        private final HostArguments hosting;
        private final @Nullable Host host;
        private final List<Round> rounds = new ArrayList<>();
        private final List<Day> days = new ArrayList<>();
        private final SearchStart search = new SearchStart();
        private final ProofLines proofs;
        private @Nullable Sniffing sniffing;
        private boolean othersEmit;

        Run(RunFolder folder, PrintWriter terminal, GameRuntime runtime, HostArguments hosting, @Nullable Host host) {
            this.runtime = runtime;
            this.hosting = hosting;
            this.host = host;
            this.folder = folder;
            this.terminal = terminal;
            proofs = new ProofLines(terminal::println, System::nanoTime);
        }

        int play(ScenarioFile file, Extensions extensions) throws IOException, InterruptedException {
            log.info(Version.text());
            ScenarioArguments.describe(file).forEach(this::say);
            terminal.println();
            folder.prepareReport();
            othersEmit = Hubs.canBurnFuel(file.scenario());
            try {
                Outcome outcome = playGame(file.scenario(), extensions);
                if (!outcome.rounds().isEmpty()) {
                    terminal.println();
                }
                Summary.of(file.scenario(), outcome).forEach(this::say);
                Optional<PerfectNetwork> twin = host == null
                        ? PerfectNetwork.beside(file.scenario(), outcome, extensions, runtime)
                        : host.onPerfectNetwork(outcome);
                twin.ifPresent(perfect -> {
                    Summary.beside(outcome, perfect).forEach(this::say);
                    folder.beside(perfect);
                });
                if (file.scenario().game().coordination().isCooperative() && outcome.settlement() != null) {
                    playSelfishly(file.scenario(), outcome);
                }
                folder.write(outcome, file.scenario().hasDeviations() ? playRational(file.scenario(), outcome) : null);
                terminal.println();
                say("Report: " + Text.printable(folder.report().toString()));
                if (host != null) {
                    host.finish();
                }
                if (sniffing != null) {
                    say("Close the Sniffer's window to end.");
                    sniffing.awaitClosing();
                }
                return outcome.status().isEquilibrium() ? ExitCode.DONE : ExitCode.NO_EQUILIBRIUM;
            } catch (IOException | RuntimeException | OutOfMemoryError e) {
                if (!Shutdown.hasBegun()) {
                    log.error("The run failed.", e);
                    terminal.println("The run failed. Its log is in "
                            + Text.printable(folder.path().toString()));
                }
                throw e;
            } finally {
                if (sniffing != null) {
                    sniffing.close();
                }
            }
        }

        private Outcome playGame(Scenario scenario, Extensions extensions) throws IOException, InterruptedException {
            if (host != null) {
                JadeNoise.divert();
                host.gather(hosting.patience());
            }
            if (hosting.sniff) {
                say("The Sniffer shows the first " + Sniffing.MOST_MESSAGES + " messages that arrive.");
                sniffing = Sniffing.open(scenario);
            }
            try {
                return host == null ? Game.play(scenario, this, extensions, runtime) : host.play(this);
            } catch (AgentFailureException e) {
                folder.writeProgress(rounds, days);
                throw e;
            }
        }

        private void playSelfishly(Scenario scenario, Outcome played) {
            Anarchy anarchy =
                    Anarchy.of(played, Game.play(scenario.withoutCooperation(), proofs, Extensions.none(), runtime));
            Summary.beside(played, anarchy).forEach(this::say);
            folder.beside(anarchy);
        }

        private Outcome playRational(Scenario scenario, Outcome played) {
            Outcome rational =
                    Game.play(ComparedGames.allRational(scenario, played), proofs, Extensions.none(), runtime);
            Summary.beside(scenario, played, rational).forEach(this::say);
            return rational;
        }

        @Override
        public void dayEnded(Day day) {
            days.add(day);
            say(Summary.of(day));
        }

        @Override
        public void roundEnded(Round round) {
            rounds.add(round);
            say(RunSummary.line(round, othersEmit) + (search.isSearch(round) ? "   search" : ""));
        }

        @Override
        public void proofAdvanced(ProofProgress progress) {
            proofs.proofAdvanced(progress);
        }

        @Override
        public void transmitted(Transmission message) {
            folder.transmitted(message);
            search.watch(message);
            if (sniffing != null) {
                sniffing.transmitted(message);
            }
        }

        private void say(String line) {
            terminal.println(line);
            if (!line.isEmpty()) {
                log.info(line);
            }
        }
    }
}
