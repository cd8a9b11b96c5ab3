package org.fairgrid.bench;

import static org.fairgrid.bench.Table.figure;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.fairgrid.agents.Game;
import org.fairgrid.agents.GameObserver;
import org.fairgrid.agents.GameRuntime;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Settlement;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.analysis.RunFolder;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;

/** Games inside this JVM, once their code is compiled. Each one on JADE starts and stops its platform. */
final class WarmRows {
    private static final double MOST_EXPONENT = 1.15;
    private static final int WARM_UP_GAMES = 3;

    private final Table table;
    private final Scratch scratch;
    private final int repeats;

    WarmRows(Table table, Scratch scratch, int repeats) {
        this.table = table;
        this.scratch = scratch;
        this.repeats = repeats;
    }

    void game(Workload workload) throws IOException, InterruptedException {
        Timing<Outcome> timing = time(workload);
        if (isSound(workload, timing.result())) {
            table.row(
                    workload.name(),
                    timing.seconds(),
                    timing.result().rounds().size() + " rounds",
                    "< 0.5 s",
                    timing.seconds() < 0.5);
        }
    }

    /** The games alone. A whole process also starts Java and writes a report, which brings two games' times closer together. */
    void ratio(Workload yardstick, Workload workload) throws IOException, InterruptedException {
        Timing<Outcome> unit = time(yardstick);
        Timing<Outcome> timing = time(workload);
        if (isSound(yardstick, unit.result()) && isSound(workload, timing.result())) {
            table.row(
                    workload.name() + ", the game alone in a warm JVM",
                    timing.seconds(),
                    figure(timing.seconds() / unit.seconds()) + "× as long as " + yardstick.name() + " ("
                            + figure(unit.seconds()) + " s)");
        }
    }

    private Timing<Outcome> time(Workload workload) throws IOException, InterruptedException {
        Scenario scenario = workload.scenario();
        return Timing.warm(10, 3 * repeats, () -> Game.play(scenario, new GameObserver() {}));
    }

    /** The CPU time of the same game on each runtime. They take turns, so that both meet the same machine. */
    void runtimes(Workload workload) {
        Scenario scenario = workload.scenario();
        List<Double> onJade = new ArrayList<>();
        List<Double> direct = new ArrayList<>();
        Set<Outcome> outcomes = new HashSet<>();
        for (int i = 0; i < WARM_UP_GAMES + repeats; i++) {
            onJade.add(cpuSeconds(scenario, GameRuntime.JADE, outcomes));
            direct.add(cpuSeconds(scenario, GameRuntime.DIRECT, outcomes));
        }
        String name = workload.name() + ", direct runtime";
        if (outcomes.size() > 1) {
            table.failed(name, "the runtimes gave different outcomes");
            return;
        }
        double seconds = warmMedian(direct);
        table.row(name, seconds, "CPU seconds; JADE takes " + figure(warmMedian(onJade) / seconds) + " times as many");
    }

    private static double cpuSeconds(Scenario scenario, GameRuntime runtime, Set<Outcome> outcomes) {
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        long startNanos = system.getProcessCpuTime();
        Outcome outcome = Game.play(scenario, new GameObserver() {}, Extensions.none(), runtime);
        double seconds = (system.getProcessCpuTime() - startNanos) / 1e9;
        outcomes.add(outcome);
        return seconds;
    }

    private double warmMedian(List<Double> seconds) {
        return seconds.stream().skip(WARM_UP_GAMES).sorted().toList().get(repeats / 2);
    }

    /**
     * Prints how the time grows from each size to the next, as an exponent. The games run in this process, since the
     * time to start a new one would hide the growth.
     */
    void growth(SortedMap<Integer, Workload> bySize) throws IOException, InterruptedException {
        int lastSize = 0;
        double lastSeconds = 0;
        for (var entry : bySize.entrySet()) {
            Workload workload = entry.getValue();
            ScenarioFile file = workload.file();
            Path out = scratch.next("run");
            Timing<Outcome> timing = Timing.warm(lastSize == 0 ? 8 : 2, repeats, () -> playAndWrite(file, out));
            if (!isSound(workload, timing.result())) {
                continue;
            }
            String result = timing.result().rounds().size() + " rounds, " + figure(megabytes(out)) + " MB written";
            if (lastSize == 0) {
                table.row(workload.name(), timing.seconds(), result);
            } else {
                double exponent = exponent(lastSize, lastSeconds, entry.getKey(), timing.seconds());
                table.row(
                        workload.name(),
                        timing.seconds(),
                        String.format(Locale.ROOT, "n^%.2f; %s", exponent, result),
                        "≤ n^" + MOST_EXPONENT,
                        exponent <= MOST_EXPONENT);
            }
            lastSize = entry.getKey();
            lastSeconds = timing.seconds();
        }
    }

    private static double exponent(int smallSize, double smallSeconds, int size, double seconds) {
        return Math.log(seconds / smallSeconds) / Math.log((double) size / smallSize);
    }

    private static Outcome playAndWrite(ScenarioFile file, Path out) throws IOException {
        try (RunFolder folder = RunFolder.at(out, file)) {
            Outcome outcome = Game.play(file.scenario(), folder);
            folder.write(outcome);
            return outcome;
        }
    }

    /** Whether the time counts. It does not if the game sheds load, since that is a different problem to solve. */
    private boolean isSound(Workload workload, Outcome outcome) {
        Settlement settlement = outcome.settlement();
        if (settlement == null || !outcome.status().isEquilibrium()) {
            table.failed(workload.name(), outcome.reason());
            return false;
        }
        if (settlement.totals().unservedMwh() > 0.01) {
            table.failed(workload.name(), figure(settlement.totals().unservedMwh()) + " MWh are shed");
            return false;
        }
        return true;
    }

    private static double megabytes(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.mapToLong(file -> file.toFile().length()).sum() / 1e6;
        }
    }
}
