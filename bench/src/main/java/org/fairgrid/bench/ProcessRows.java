package org.fairgrid.bench;

import static org.fairgrid.bench.Table.figure;
import static org.fairgrid.bench.Table.percent;
import static org.fairgrid.bench.Table.whole;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fairgrid.market.Scheme;

/** Whole runs of {@code ./fairgrid}, from the launcher's start to the finished report. */
final class ProcessRows {
    private static final Duration LIMIT = Duration.ofMinutes(2);

    /** @param result the values of result.json, by their JSON pointers */
    private record Run(double seconds, Map<String, String> result) {
        String get(String pointer) {
            return Objects.requireNonNull(result.get(pointer), pointer);
        }

        String ending() {
            return get("/status") + " in " + get("/rounds") + (get("/rounds").equals("1") ? " round" : " rounds");
        }
    }

    private final Table table;
    private final Scratch scratch;
    private final Path launcher;

    ProcessRows(Table table, Scratch scratch, Path launcher) {
        this.table = table;
        this.scratch = scratch;
        this.launcher = launcher;
    }

    /** The cone programs that plain best-first branch and bound on ECOS solves in a game of paper-33. */
    static int baselinePrograms(Scheme scheme) {
        return switch (scheme) {
            case NONE -> 347;
            case TARIFF -> 1697;
            case FIXED -> 1905;
            case LADDER -> 1322;
            case DYNAMIC -> 434;
            case SHAPLEY -> 478;
        };
    }

    void schemes(OptionalDouble rootSeconds, int repeats) throws IOException, InterruptedException {
        double seconds = 0;
        int programs = 0;
        for (Scheme scheme : Scheme.values()) {
            seconds += game(
                    Workload.scheme(scheme.key()),
                    baselinePrograms(scheme),
                    scheme == Scheme.SHAPLEY,
                    rootSeconds,
                    repeats);
            programs += baselinePrograms(scheme);
        }
        if (!Double.isNaN(seconds)) {
            against("The six schemes together", seconds, "", programs, rootSeconds, 20);
        }
    }

    /** Returns the seconds, which are NaN after a failure. */
    double game(Workload workload, int programs, boolean hasTarget, OptionalDouble rootSeconds, int repeats)
            throws IOException, InterruptedException {
        Optional<Run> run = run(workload.name(), arguments(workload), "", repeats);
        run.ifPresent(done -> against(
                workload.name(), done.seconds(), "; " + done.ending(), programs, rootSeconds, hasTarget ? 10 : 0));
        return run.map(Run::seconds).orElse(Double.NaN);
    }

    private void against(
            String name, double seconds, String note, int programs, OptionalDouble rootSeconds, int target) {
        if (rootSeconds.isEmpty()) {
            table.row(name, seconds, "no baseline" + note);
            return;
        }
        double baseline = programs * rootSeconds.getAsDouble();
        String result = figure(baseline / seconds) + "× the baseline (" + figure(baseline) + " s)" + note;
        if (target == 0) {
            table.row(name, seconds, result);
        } else {
            table.row(name, seconds, result, "≥ " + target + "×", baseline / seconds >= target);
        }
    }

    /** Times two scenarios, of which the second may take at most so many times as long as the first. */
    void ratio(Workload yardstick, Workload workload, int most, int repeats) throws IOException, InterruptedException {
        Optional<Run> unit = run(yardstick.name(), arguments(yardstick), "", repeats);
        unit.ifPresent(done -> table.row(yardstick.name(), done.seconds(), done.ending()));
        run(workload.name(), arguments(workload), "", repeats).ifPresent(done -> {
            if (unit.isEmpty()) {
                table.row(workload.name(), done.seconds(), done.ending());
                return;
            }
            double ratio = done.seconds() / unit.get().seconds();
            String result = figure(ratio) + "× as long as " + yardstick.name() + "; " + done.ending();
            table.row(workload.name(), done.seconds(), result, "≤ " + most + "×", ratio <= most);
        });
    }

    void withinHeap(Workload workload, int heapMib) throws IOException, InterruptedException {
        String name = workload.name() + " in a heap of " + whole(heapMib) + " MiB";
        run(name, fromFile(workload), "-Xmx" + heapMib + "m", 1)
                .ifPresent(run -> table.row(name, run.seconds(), run.ending(), "finishes", true));
    }

    void proof(String name, Workload workload) throws IOException, InterruptedException {
        run(name, fromFile(workload), "", 1).ifPresent(run -> {
            double gap = Double.parseDouble(run.get("/leader/gap"));
            table.row(
                    name,
                    run.seconds(),
                    run.ending() + ", gap " + percent(gap),
                    "0.1% in 60 s",
                    gap <= 1e-3 && run.seconds() < 60);
        });
    }

    private static List<String> arguments(Workload workload) {
        List<String> arguments = new ArrayList<>(List.of(workload.base()));
        workload.overrides().forEach(override -> arguments.addAll(List.of("--set", override)));
        return arguments;
    }

    /** For overrides that are too long for a command line. */
    private List<String> fromFile(Workload workload) throws IOException {
        Path folder = Files.createDirectory(scratch.next("scenario"));
        for (Map.Entry<String, String> file : workload.file().resolvedFiles().entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }
        return List.of(folder.resolve("scenario.yaml").toString());
    }

    /** A run that reaches no equilibrium gets its row here. */
    private Optional<Run> run(String name, List<String> arguments, String javaOptions, int repeats)
            throws IOException, InterruptedException {
        Path out = scratch.next("run");
        List<String> command = new ArrayList<>(List.of(launcher.toString(), "run", "--out", out.toString()));
        command.addAll(arguments);
        Map<String, String> environment =
                Map.of("JAVA_OPTS", System.getenv().getOrDefault("JAVA_OPTS", "") + " " + javaOptions);
        Timing<Scratch.Ended> timing = Timing.of(repeats, () -> scratch.run(command, environment, LIMIT));
        Scratch.Ended ended = timing.result();
        Path result = out.resolve("result.json");
        if (ended.timedOut()) {
            table.failed(name, "stopped after " + LIMIT.toSeconds() + " s");
        } else if (ended.code() == 0) {
            return Optional.of(new Run(timing.seconds(), values(result)));
        } else if (Files.exists(result)) {
            table.failed(
                    name,
                    new Run(ended.seconds(), values(result)).ending() + ", after " + figure(ended.seconds()) + " s");
        } else {
            table.failed(name, ended.lastLine());
        }
        return Optional.empty();
    }

    private static Map<String, String> values(Path json) throws IOException {
        Map<String, String> values = new HashMap<>();
        try (JsonParser in = new JsonFactory().createParser(json.toFile())) {
            while (in.nextToken() != null) {
                if (in.currentToken().isScalarValue()) {
                    values.put(in.getParsingContext().pathAsPointer().toString(), in.getText());
                }
            }
        }
        return values;
    }
}
