package org.fairgrid.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.fairgrid.market.Scheme;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Option;

/** The command {@code bench/run}. It exits with 1 if a case failed; a missed target is only shown. */
@Command(name = "bench/run", description = "Measures FairGrid and prints a Markdown table.", sortOptions = false)
public final class Bench implements Callable<Integer> {
    private static final Path ROOT =
            Path.of(System.getProperty("fairgrid.root", "")).toAbsolutePath();

    enum Section {
        CONE("One cone program, in a warm JVM"),
        SEARCH("The first dispatch of paper-33, to a 0.1% gap"),
        GAMES("./fairgrid run, the whole process"),
        DISTRICT("A district of hubs against paper-33-fixed"),
        WARM("A game in a warm JVM"),
        RUNTIMES("The two runtimes, in a warm JVM"),
        FOLLOWERS("Growth in followers"),
        PERIODS("Growth in periods"),
        BUSES("Growth in buses"),
        MEMORY("Memory, the whole process"),
        UNITS("Ten units on 118 buses, the whole process");

        private final String title;

        Section(String title) {
            this.title = title;
        }
    }

    @Option(names = "--only", split = ",", paramLabel = "SECTION", description = "Any of ${COMPLETION-CANDIDATES}.")
    Set<Section> sections = EnumSet.allOf(Section.class);

    @Option(
            names = "--repeats",
            paramLabel = "N",
            description = "Timed runs of each game.",
            showDefaultValue = Visibility.ALWAYS)
    int repeats = 3;

    @Option(
            names = "--nodes",
            paramLabel = "N",
            description = "The most cone programs for each plain search.",
            showDefaultValue = Visibility.ALWAYS)
    int nodes = 600;

    @Option(
            names = "--cases",
            paramLabel = "DIR",
            description = "Holds MATPOWER's case118zh.m, case141.m and case533mt_hi.m.")
    Path cases = ROOT.resolveSibling("shared/data/matpower");

    @Option(names = "--rts-69", paramLabel = "FILE", description = "The scenario rts-69.")
    Path rts = ROOT.resolveSibling("shared/scenarios/rts-69.yaml");

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Shows this help.")
    boolean help;

    private Bench() {}

    public static void main(String[] args) {
        Logger.getLogger("").setLevel(Level.WARNING);
        System.exit(new CommandLine(new Bench())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(args));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (repeats < 1 || nodes < 1) {
            System.err.println("--repeats and --nodes must be at least 1");
            return 2;
        }
        try (Scratch scratch = new Scratch()) {
            Table table = new Table(new PrintWriter(System.out, true, StandardCharsets.UTF_8));
            SolverRows solvers = new SolverRows(table, Ecos.find(scratch));
            ProcessRows processes = new ProcessRows(table, scratch, ROOT.resolve("fairgrid"));
            WarmRows warm = new WarmRows(table, scratch, repeats);
            for (Section section : EnumSet.copyOf(sections)) {
                table.section(section.title);
                switch (section) {
                    case CONE -> cones(table, solvers);
                    case SEARCH -> solvers.search(Workload.of("paper-33"), nodes);
                    case GAMES -> games(table, solvers, processes);
                    case DISTRICT -> {
                        processes.ratio(Workload.of("paper-33-fixed"), Workload.of("district-33"), 2, repeats);
                        warm.ratio(Workload.of("paper-33-fixed"), Workload.of("district-33"));
                    }
                    case WARM -> warm.game(Workload.of("paper-33-fixed"));
                    case RUNTIMES -> {
                        warm.runtimes(Workload.of("paper-33-fixed"));
                        warm.runtimes(Workload.followers(2000).firstRound());
                    }
                    case FOLLOWERS -> warm.growth(sizes(Workload::followers, 3, 24, 240));
                    case PERIODS -> warm.growth(sizes(Workload::periods, 24, 96, 240));
                    case BUSES -> warm.growth(feeders(table));
                    case MEMORY -> {
                        processes.withinHeap(Workload.of("paper-33"), 256);
                        processes.withinHeap(Workload.followers(1000), 2048);
                    }
                    case UNITS -> units(table, processes);
                }
            }
            return table.hasFailure() ? 1 : 0;
        }
    }

    private void cones(Table table, SolverRows solvers) throws IOException, InterruptedException {
        solvers.cone(Workload.of("paper-33"));
        solvers.cone(Workload.of("paper-33-fixed"));
        solvers.cone(Workload.of("feeder-69"));
        Optional<Workload> large = feeder(table, "case141.m");
        if (large.isPresent()) {
            solvers.cone(large.get().onTrunk());
        }
    }

    private void games(Table table, SolverRows solvers, ProcessRows processes)
            throws IOException, InterruptedException {
        OptionalDouble rootSeconds = solvers.ecosRootSeconds();
        if (rootSeconds.isPresent()) {
            table.row("ECOS on the root of paper-33", rootSeconds.getAsDouble(), "the baseline's unit");
        } else {
            table.skipped("The ECOS baseline", Ecos.ABSENT);
        }
        processes.schemes(rootSeconds, repeats);
        if (Files.exists(rts)) {
            processes.game(
                    Workload.of(rts.toString()),
                    ProcessRows.baselinePrograms(Scheme.SHAPLEY),
                    true,
                    rootSeconds,
                    repeats);
        } else {
            table.skipped("rts-69", "name its file with --rts-69");
        }
    }

    private void units(Table table, ProcessRows processes) throws IOException, InterruptedException {
        Optional<Workload> feeder = feeder(table, "case118zh.m");
        for (int seed = 1; feeder.isPresent() && seed <= 3; seed++) {
            processes.proof("Seed " + seed, feeder.get().withUnits(10, seed));
        }
    }

    private SortedMap<Integer, Workload> feeders(Table table) {
        SortedMap<Integer, Workload> bySize = new TreeMap<>();
        bySize.put(33, Workload.feeder("ieee33").onTrunk());
        for (String name : List.of("case141.m", "case533mt_hi.m")) {
            feeder(table, name)
                    .ifPresent(found ->
                            bySize.put(found.scenario().network().buses().size(), found.onTrunk()));
        }
        return bySize;
    }

    private Optional<Workload> feeder(Table table, String name) {
        Path file = cases.resolve(name).toAbsolutePath();
        if (!Files.exists(file)) {
            table.skipped(name, "name its folder with --cases");
            return Optional.empty();
        }
        return Optional.of(Workload.feeder(file.toString()));
    }

    private static SortedMap<Integer, Workload> sizes(IntFunction<Workload> ofSize, int... sizes) {
        SortedMap<Integer, Workload> bySize = new TreeMap<>();
        for (int size : sizes) {
            bySize.put(size, ofSize.apply(size));
        }
        return bySize;
    }
}
