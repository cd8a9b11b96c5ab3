package org.fairgrid.analysis;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairgrid.agents.GameRuntime;
import org.fairgrid.analysis.internal.audit.Replays;
import org.fairgrid.analysis.internal.output.OutputFolder;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.analysis.internal.page.SvgFiles;
import org.fairgrid.analysis.internal.run.RunReport;
import org.fairgrid.analysis.internal.study.StudyFlows;
import org.fairgrid.analysis.internal.study.StudyJournal;
import org.fairgrid.analysis.internal.study.StudyPlayer;
import org.fairgrid.analysis.internal.study.StudyProgress;
import org.fairgrid.analysis.internal.study.StudyReport;
import org.fairgrid.analysis.internal.study.StudyResults;
import org.fairgrid.analysis.internal.study.StudyRow;
import org.fairgrid.analysis.internal.study.StudyTables;
import org.fairgrid.scenarios.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** The folder of one study: it plays the runs that its journal lacks, and writes the results from the journal alone. */
public final class StudyFolder implements Closeable {
    private static final String RUNS = "runs.csv";
    private static final String SUMMARY = "summary.csv";
    private static final String TIMES = "times.csv";
    private static final String REPORT = "report.html";
    private static final List<String> OUTPUTS = List.of(REPORT, RUNS, SUMMARY, TIMES);

    /** Every run whose number, less 1, leaves {@code index - 1} when divided by {@code count}. */
    public record Shard(int index, int count) {
        public Shard {
            if (index < 1 || index > count) {
                throw new IllegalArgumentException("expected I/N with I from 1 to N, such as 2/8");
            }
        }
    }

    /**
     * How to go about a study. None of this changes a row.
     *
     * @param shard plays only these runs and writes no results; null for the whole study
     * @param retryFailed plays again the runs whose status is {@code failed}
     * @param hdf5 also keeps the carbon flows; runs that were played without it are played again
     * @param terminal takes what the user should read, a line at a time
     */
    public record Options(
            @Nullable Shard shard,
            boolean retryFailed,
            boolean hdf5,
            Consumer<String> terminal,
            LongSupplier nanoClock) {}

    private final Study study;
    private final Path path;
    private final Options options;
    private final StudyJournal journal;

    /** Null for a shard, so that many can share a folder. */
    private final @Nullable OutputFolder folder;

    /** The files and folders that opening this one made, each before the folder that holds it. */
    private final List<Path> made = new ArrayList<>();

    private boolean mergeRefused;

    private StudyFolder(Study study, Path path, Options options) throws IOException {
        this.study = study;
        this.path = path;
        this.options = options;
        Shard shard = options.shard();
        String writer = shard == null ? "all" : shard.index() + "-of-" + shard.count();
        made.add(path.resolve(OutputFolder.LIST));
        for (Path step = StudyJournal.file(path, study.fingerprint(), writer); step != null; step = step.getParent()) {
            made.add(step);
        }
        made.removeIf(step -> Files.exists(step, LinkOption.NOFOLLOW_LINKS));
        folder = shard == null ? OutputFolder.hold(path, inputs(study), OUTPUTS) : null;
        try {
            journal = StudyJournal.open(path, study.fingerprint(), writer);
        } catch (IOException | RuntimeException e) {
            if (folder != null) {
                folder.close();
            }
            throw e;
        }
    }

    private static Map<String, String> inputs(Study study) {
        return Map.of("study.yaml", study.file().text());
    }

    /**
     * Opens the given folder. Results in it stay until there are new ones to write or, if they are another study's, until
     * this one begins; those are set aside. Journals and other files stay for good.
     *
     * @throws InvalidInputException if the folder cannot be written, is in use, or holds files that would be lost
     */
    public static StudyFolder at(Path path, Study study, Options options) {
        try {
            StudyFolder opened = new StudyFolder(study, path, options);
            opened.say("Study " + study.file().name() + ", " + study.outline());
            study.file().notes().stream().limit(10).forEach(note -> opened.say("note: " + note));
            return opened;
        } catch (IOException e) {
            throw RunFolder.refusal(path, e);
        }
    }

    private void say(String line) {
        options.terminal().accept(Text.printable(line));
    }

    private List<Integer> share() {
        Shard shard = Objects.requireNonNullElse(options.shard(), new Shard(1, 1));
        return IntStream.range(0, study.file().runs())
                .filter(run -> run % shard.count() == shard.index() - 1)
                .boxed()
                .toList();
    }

    /** Draw by draw, not cell by cell: cells differ in cost, and the time left is judged by the runs so far. */
    private List<Integer> missing() {
        int draws = study.file().draws().size();
        return share().stream()
                .filter(run -> journal.row(run)
                        .filter(row -> isWhole(row) && !(row.failed() && options.retryFailed()))
                        .isEmpty())
                .sorted(Comparator.comparingInt(run -> run % draws))
                .toList();
    }

    private boolean isWhole(StudyRow row) {
        return !options.hdf5() || row.failed() || row.flows() != null;
    }

    private void clear(OutputFolder held) throws IOException {
        held.replaceEarlierRun(inputs(study), OUTPUTS, study.fingerprint())
                .ifPresent(aside -> say("The earlier study's files are now in " + aside + "."));
    }

    private StudyProgress begin(int missing) throws IOException {
        int total = share().size();
        if (missing < total) {
            say("Resuming in " + path + ": " + (total - missing) + " of " + total + " runs are finished.");
        } else if (journal.hasOthers(path)) {
            say("The study, its files or FairGrid have changed: the earlier rows in " + path + " are not used.");
        } else {
            say("Writing to " + path + ". If it is stopped, the same command resumes.");
        }
        if (folder != null && !folder.isOf(study.fingerprint())) {
            clear(folder);
        }
        return new StudyProgress(this::say, options.nanoClock(), total - missing, total);
    }

    /** Plays the missing runs on this machine, on the direct runtime. Interrupting the caller cancels them. */
    public void play(int threads) throws IOException {
        play(threads, GameRuntime.DIRECT);
    }

    /** The same, on the given runtime. */
    public void play(int threads, GameRuntime runtime) throws IOException {
        StudyPlayer player = study.player(runtime, options.hdf5(), options.nanoClock());
        playEach(
                threads,
                run -> () -> player.play(run, () -> study.file().scenario(run).scenario()));
    }

    /**
     * Has the missing runs played elsewhere.
     *
     * @param remote waits for the result of {@link StudyJob#play}; this many threads call it at once
     */
    public void play(int threads, Function<StudyJob, String> remote) throws IOException {
        playEach(threads, run -> () -> {
            StudyJob job;
            try {
                job = new StudyJob(study, run, options.hdf5());
            } catch (InvalidInputException e) {
                return StudyRow.failure(run, e, 0);
            }
            return StudyRow.fromJson(remote.apply(job));
        });
    }

    private void playEach(int threads, IntFunction<Callable<StudyRow>> game) throws IOException {
        List<Integer> runs = missing();
        StudyProgress progress = begin(runs.size());
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            CompletionService<StudyRow> games = new ExecutorCompletionService<>(pool);
            for (int run : runs) {
                var unused = games.submit(game.apply(run));
            }
            for (int i = 0; i < runs.size(); i++) {
                StudyRow row = Replays.await(games.take());
                journal.add(row);
                progress.finished(row);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the study was interrupted");
        } finally {
            Replays.stop(pool);
        }
    }

    /**
     * Takes in the rows of shards, and plays nothing. If it is refused, the folder is left as it was found once closed.
     *
     * @throws InvalidInputException if a folder has no rows of this very study, or if runs are still missing
     */
    public void merge(List<Path> folders) throws IOException {
        mergeRefused = true;
        List<StudyRow> rows = new ArrayList<>();
        for (Path other : folders) {
            List<Path> files = journal.files(other);
            if (files.isEmpty()) {
                throw Study.refusal(
                        other.toString(),
                        "this is not the folder of a shard of this study; shards need the same study, scenario, data"
                                + " and build of FairGrid");
            }
            for (Path file : Files.isSameFile(other, path) ? List.<Path>of() : files) {
                rows.addAll(journal.read(file));
            }
        }
        Set<Integer> brought =
                rows.stream().filter(this::isWhole).map(StudyRow::run).collect(Collectors.toSet());
        List<Integer> absent = share().stream()
                .filter(run -> !brought.contains(run)
                        && journal.row(run).filter(this::isWhole).isEmpty())
                .toList();
        if (!absent.isEmpty()) {
            String first = absent.stream()
                    .limit(10)
                    .map(run -> Integer.toString(run + 1))
                    .collect(Collectors.joining(", "));
            throw Study.refusal(
                    "--merge",
                    "no shard has finished " + absent.size() + " of the "
                            + study.file().runs() + " runs"
                            + (options.hdf5() ? " with --hdf5 (" : " (") + first + (absent.size() > 10 ? ", ..." : "")
                            + "); finish those shards, or leave out --merge to play the runs that this folder lacks");
        }
        mergeRefused = false;
        journal.merge(rows);
    }

    /**
     * Writes the results once every run has its row; a shard has none to write.
     *
     * @return false if not one run of a whole study ended in an approved equilibrium
     */
    public boolean finish() throws IOException {
        if (folder == null) {
            say("This shard is finished. Once all are, run the study with --merge and their folders.");
            return true;
        }
        StudyResults results = new StudyResults(
                study,
                share().stream().map(run -> journal.row(run).orElseThrow()).toList());
        // The tables come first: no fault in a figure can cost them.
        StudyTables tables = new StudyTables(results);
        clear(folder);
        folder.write(RUNS, out -> tables.runs(new Csv(out)));
        folder.write(SUMMARY, out -> tables.summary(new Csv(out)));
        folder.write(TIMES, out -> tables.times(new Csv(out)));
        study.write(0, path.resolve(study.inputsFolder()));
        if (options.hdf5() || hasAllFlows(results.rows())) {
            folder.adopt(StudyFlows.FILE);
            StudyFlows.write(results.rows(), folder.unfinished(StudyFlows.FILE));
            folder.finish(StudyFlows.FILE);
        }
        Map<String, OutputFolder.Content> more =
                new TreeMap<>(study.own().map(own -> own.files(results)).orElse(Map.of()));
        Page page = StudyReport.page(results);
        more.putAll(SvgFiles.of(page));
        for (Map.Entry<String, OutputFolder.Content> file : more.entrySet()) {
            folder.adopt(file.getKey());
            folder.write(file.getKey(), file.getValue());
        }
        folder.write(REPORT, out -> out.write(RunReport.render(page)));
        say("");
        say(page.verdict().headline());
        page.verdict().details().forEach(this::say);
        say("");
        say("Report: " + path.resolve(REPORT));
        return results.rows().stream().anyMatch(StudyRow::equilibrium);
    }

    /** Drawing the report again without the option must not cost the file of flows. */
    private static boolean hasAllFlows(List<StudyRow> rows) {
        return rows.stream().anyMatch(row -> row.flows() != null)
                && rows.stream().allMatch(row -> row.failed() || row.flows() != null);
    }

    @Override
    public void close() throws IOException {
        try (folder) {
            journal.close();
        }
        if (mergeRefused) {
            removeUnused();
        }
    }

    private void removeUnused() throws IOException {
        for (Path step : made) {
            try {
                if (Files.isDirectory(step) || (Files.exists(step) && Files.size(step) == 0)) {
                    Files.delete(step);
                }
            } catch (DirectoryNotEmptyException shared) {
                // A shard has begun to write there meanwhile.
                return;
            }
        }
    }
}
