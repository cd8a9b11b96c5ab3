package org.fairgrid.analysis;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.fairgrid.agents.Anarchy;
import org.fairgrid.agents.Day;
import org.fairgrid.agents.GameObserver;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.PerfectNetwork;
import org.fairgrid.agents.Round;
import org.fairgrid.agents.Settlement;
import org.fairgrid.agents.Transmission;
import org.fairgrid.analysis.internal.measure.Measures;
import org.fairgrid.analysis.internal.measure.Run;
import org.fairgrid.analysis.internal.output.GrowingFile;
import org.fairgrid.analysis.internal.output.OutputFolder;
import org.fairgrid.analysis.internal.run.LearningCurves;
import org.fairgrid.analysis.internal.run.MessageLines;
import org.fairgrid.analysis.internal.run.ResultJson;
import org.fairgrid.analysis.internal.run.RunReport;
import org.fairgrid.analysis.internal.run.RunResults;
import org.fairgrid.analysis.internal.run.RunTables;
import org.fairgrid.analysis.internal.run.SearchStart;
import org.fairgrid.analysis.internal.run.SequenceChart;
import org.fairgrid.analysis.internal.version.ProductVersion;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;
import org.fairgrid.scenarios.internal.follower.FollowerModels;
import org.jspecify.annotations.Nullable;

/**
 * The folder of one run, as docs/outputs.md describes it. Open it, let it observe the game, write the outcome and close
 * it. A run that fails on the way leaves its scenario, its messages and its log, and no result; an earlier result
 * is then in {@code earlier/run}.
 */
public final class RunFolder implements GameObserver, Closeable {
    static final String LOG = "run.log";

    private static final String RESULT = "result.json";
    private static final String REPORT = "report.html";
    private static final String MESSAGES = "messages.jsonl";
    private static final String ROUNDS = "rounds.csv";
    private static final String ROUND_PRICES = "round-prices.csv";
    private static final String DAYS = "days.csv";

    private final Scenario scenario;
    private final OutputFolder folder;
    private final GrowingFile messages;
    private final GrowingFile log;
    private final SequenceChart sequence;
    private final SearchStart search = new SearchStart();
    private @Nullable PerfectNetwork perfect;
    private @Nullable Anarchy anarchy;
    private boolean closed;
    private CompletableFuture<?> rehearsal = CompletableFuture.completedFuture(null);

    private RunFolder(Path path, ScenarioFile file) throws IOException {
        List<String> outputs = new ArrayList<>(
                List.of(RESULT, REPORT, MESSAGES, LOG, ROUNDS, ROUND_PRICES, DAYS, ProductVersion.FILE));
        outputs.addAll(RunTables.settled(file.scenario()).keySet());
        scenario = file.scenario();
        sequence = new SequenceChart(scenario);
        folder = OutputFolder.claim(path, file.resolvedFiles(), outputs);
        messages = new GrowingFile(folder, MESSAGES, false);
        log = new GrowingFile(folder, LOG, true);
    }

    /**
     * Opens the given folder, replacing an earlier run in it. Other files stay.
     *
     * @throws InvalidInputException if the folder cannot be written, is in use, or holds inputs that would be lost
     */
    public static RunFolder at(Path path, ScenarioFile file) {
        try {
            return new RunFolder(path, file);
        } catch (IOException e) {
            throw refusal(path, e);
        }
    }

    /**
     * Opens a new folder inside the given one, named for the scenario and the time.
     *
     * @throws InvalidInputException if no folder can be made there
     */
    public static RunFolder under(Path parent, ScenarioFile file, LocalDateTime time) {
        return at(newFolder(parent, file.scenario().name(), time), file);
    }

    static Path newFolder(Path parent, String title, LocalDateTime time) {
        String name = title.replaceAll("[^A-Za-z0-9_]+", "-").replaceAll("^-|-$", "");
        String stem = (name.isEmpty() ? "run" : name.substring(0, Math.min(60, name.length())))
                + DateTimeFormatter.ofPattern("-uuuuMMdd-HHmmss", Locale.ROOT).format(time);
        try {
            Files.createDirectories(parent);
            for (int attempt = 1; ; attempt++) {
                Path path = parent.resolve(attempt == 1 ? stem : stem + "-" + attempt);
                if (created(path)) {
                    return path;
                }
            }
        } catch (IOException e) {
            throw refusal(parent, e);
        }
    }

    private static boolean created(Path path) throws IOException {
        try {
            Files.createDirectory(path);
            return true;
        } catch (FileAlreadyExistsException e) {
            return false;
        }
    }

    static InvalidInputException refusal(Path path, IOException cause) {
        String reason = cause.getMessage();
        if (cause instanceof FileAlreadyExistsException) {
            reason += " is a file, not a folder";
        } else if (cause instanceof AccessDeniedException) {
            reason = "permission is denied for " + reason;
        }
        String message = "cannot write the run here: " + reason + "; name another folder with --out";
        return InvalidInputException.ofOption(path.toString(), message);
    }

    public Path path() {
        return folder.path();
    }

    public Path report() {
        return path().resolve(REPORT);
    }

    /**
     * Loads the report's classes and reads the version on another thread, so that the report is quick once the game has
     * ended.
     */
    public void prepareReport() {
        rehearsal = CompletableFuture.runAsync(() -> RunReport.rehearse(scenario));
    }

    @Override
    public void transmitted(Transmission message) {
        messages.append(MessageLines.line(message));
        sequence.add(message);
        search.watch(message);
    }

    /** Has the result and the report show the same game on a perfect network. Call it before writing. */
    public void beside(PerfectNetwork twin) {
        perfect = twin;
    }

    /** Has the result and the report show the price of anarchy. Call it before writing. */
    public void beside(Anarchy game) {
        anarchy = game;
    }

    /** Adds text to run.log, from any thread. */
    public void log(String text) {
        log.append(text);
    }

    /**
     * Writes the result, the tables, the report and the version, and closes the file of messages. The files get their
     * names only when all are whole, so a fault in a figure leaves the result as {@code result.json.part}.
     */
    public void write(Outcome outcome) throws IOException {
        write(outcome, null);
    }

    /** The same, beside the outcome of {@link Scenario#allRational()} if one is given. */
    public void write(Outcome outcome, @Nullable Outcome rational) throws IOException {
        RunResults results = new RunResults(new Run(scenario, outcome), rational, perfect, anarchy, Measures.STANDARD);
        folder.stage(RESULT, out -> ResultJson.write(results, out));
        for (Map.Entry<String, OutputFolder.Content> table : progress(
                        outcome.rounds(), outcome.playRounds().size(), outcome.days())
                .entrySet()) {
            folder.stage(table.getKey(), table.getValue());
        }
        List<Series> baselinesMw = FollowerModels.baselinesMw(scenario);
        Settlement settlement = outcome.settlement();
        if (settlement != null) {
            RunTables tables = new RunTables(scenario, baselinesMw, settlement);
            for (Map.Entry<String, RunTables.Table> table :
                    RunTables.settled(scenario).entrySet()) {
                folder.stage(table.getKey(), out -> table.getValue().write(tables, new Csv(out)));
            }
        }
        // Two threads that initialise the same classes can deadlock.
        rehearsal.join();
        folder.stage(REPORT, out -> out.write(RunReport.html(results, baselinesMw, sequence)));
        folder.stage(ProductVersion.FILE, out -> out.write(ProductVersion.withBuild() + "\n"));
        messages.close();
        messages.requireWhole();
        log.requireWhole();
        folder.publish();
    }

    /** Writes the tables of rounds and days, which even a game that broke off has. */
    public synchronized void writeProgress(List<Round> rounds, List<Day> days) throws IOException {
        if (closed) {
            return;
        }
        int played =
                (int) rounds.stream().filter(round -> !search.isSearch(round)).count();
        for (Map.Entry<String, OutputFolder.Content> table :
                progress(rounds, played, days).entrySet()) {
            folder.write(table.getKey(), table.getValue());
        }
    }

    private Map<String, OutputFolder.Content> progress(List<Round> rounds, int played, List<Day> days) {
        Map<String, OutputFolder.Content> tables = new LinkedHashMap<>();
        tables.put(ROUNDS, out -> RunTables.rounds(scenario, rounds, played, new Csv(out)));
        tables.put(ROUND_PRICES, out -> RunTables.roundPrices(scenario, rounds, new Csv(out)));
        if (!days.isEmpty()) {
            tables.put(DAYS, out -> LearningCurves.write(scenario, days, new Csv(out)));
        }
        return tables;
    }

    /** Completes the messages and the log, and frees the folder for another run. */
    @Override
    public synchronized void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        try (folder;
                log) {
            messages.close();
        }
    }
}
