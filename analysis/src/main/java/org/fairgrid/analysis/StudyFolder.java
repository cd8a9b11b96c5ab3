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
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairgrid.agents.GameRuntime;
import org.fairgrid.analysis.internal.batch.GamePool;
import org.fairgrid.analysis.internal.output.OutputFolder;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.analysis.internal.study.StudyDefinition;
import org.fairgrid.analysis.internal.study.StudyFiles;
import org.fairgrid.analysis.internal.study.StudyJournal;
import org.fairgrid.analysis.internal.study.StudyPlayer;
import org.fairgrid.analysis.internal.study.StudyProgress;
import org.fairgrid.analysis.internal.study.StudyResults;
import org.fairgrid.analysis.internal.study.StudyRow;
import org.fairgrid.scenarios.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** The folder of one study: it plays the runs that its journal lacks, and writes the results from the journal alone. */
public final class StudyFolder implements Closeable {

    /** One of {@code count} shares of a study's runs. Shard 2 of 8 has the runs 2, 10, 18 and so on. */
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
    private final StudyDefinition definition;
    private final Path path;
    private final Options options;
    private final StudyJournal journal;

    /** Null for a shard, which does not lock the folder, so that many shards can share it. */
    private final @Nullable OutputFolder folder;

    /** The files and folders that opening this folder created. Each comes before the folder that holds it. */
    private final List<Path> made = new ArrayList<>();

    private boolean mergeRefused;

    private StudyFolder(Study study, Path path, Options options) throws IOException {
        this.study = study;
        definition = study.definition();
        this.path = path;
        this.options = options;
        Shard shard = options.shard();
        String writer = shard == null ? "all" : shard.index() + "-of-" + shard.count();
        made.add(path.resolve(OutputFolder.LIST));
        for (Path step = StudyJournal.file(path, definition.fingerprint(), writer);
                step != null;
                step = step.getParent()) {
            made.add(step);
        }
        made.removeIf(step -> Files.exists(step, LinkOption.NOFOLLOW_LINKS));
        folder = shard == null ? OutputFolder.hold(path, inputs(), StudyFiles.NAMES) : null;
        try {
            journal = StudyJournal.open(path, definition.fingerprint(), writer);
        } catch (IOException | RuntimeException e) {
            if (folder != null) {
                folder.close();
            }
            throw e;
        }
    }

    private Map<String, String> inputs() {
        return Map.of("study.yaml", definition.file().text());
    }

    /**
     * Opens the given folder. Results of this study stay until there are new ones to write. Results of another study
     * are set aside when this one begins. Journals and other files are never removed.
     *
     * @throws InvalidInputException if the folder cannot be written, is in use, or holds files that would be lost
     */
    public static StudyFolder at(Path path, Study study, Options options) {
        try {
            StudyFolder opened = new StudyFolder(study, path, options);
            StudyDefinition definition = study.definition();
            opened.say("Study " + definition.file().name() + ", " + definition.outline());
            definition.file().notes().stream().limit(10).forEach(note -> opened.say("note: " + note));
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
        return IntStream.range(0, definition.file().runs())
                .filter(run -> run % shard.count() == shard.index() - 1)
                .boxed()
                .toList();
    }

    /**
     * The runs still to play, ordered by draw and not by cell. Cells differ in how long they take, so mixing them keeps
     * the estimate of the time left fair.
     */
    private List<Integer> missing() {
        int draws = definition.file().draws().size();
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
        held.replaceEarlierRun(inputs(), StudyFiles.NAMES, definition.fingerprint())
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
        if (folder != null && !folder.isOf(definition.fingerprint())) {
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
                run -> () ->
                        player.play(run, () -> definition.file().scenario(run).scenario()));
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
        try (GamePool pool = new GamePool(threads)) {
            CompletionService<StudyRow> games = pool.byCompletion();
            for (int run : runs) {
                var unused = games.submit(game.apply(run));
            }
            for (int i = 0; i < runs.size(); i++) {
                StudyRow row = GamePool.await(games.take());
                journal.add(row);
                progress.finished(row);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the study was interrupted");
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
                throw InvalidInputException.ofOption(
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
            throw InvalidInputException.ofOption(
                    "--merge",
                    "no shard has finished " + absent.size() + " of the "
                            + definition.file().runs() + " runs"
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
                definition,
                share().stream().map(run -> journal.row(run).orElseThrow()).toList());
        clear(folder);
        StudyFiles.writeTables(results, folder);
        study.writeFirst(path.resolve(definition.inputsFolder()));
        StudyFiles.writeFlows(results, folder, options.hdf5());
        Page.Verdict verdict = StudyFiles.writeReport(results, folder);
        say("");
        say(verdict.headline());
        verdict.details().forEach(this::say);
        say("");
        say("Report: " + path.resolve(StudyFiles.REPORT));
        return results.rows().stream().anyMatch(StudyRow::equilibrium);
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
