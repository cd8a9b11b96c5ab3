package org.fairgrid.app.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fairgrid.agents.GameRuntime;
import org.fairgrid.analysis.Study;
import org.fairgrid.analysis.StudyFolder;
import org.fairgrid.analysis.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "study",
        description = "Plays many games, and summarises them. The same command resumes a stopped study.",
        exitCodeList = {
            ExitCode.DONE + ":Every run has its row; a failed or unconverged run is a row too",
            ExitCode.BAD_INPUT + ":Bad input",
            ExitCode.NO_EQUILIBRIUM + ":No run ended in an approved equilibrium; results are written",
            ExitCode.FAULT + ":A file could not be written, or FairGrid has a fault"
        })
public final class StudyCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    /** Required, but the parser must not insist: it takes a study that follows --merge for one of that option's folders. */
    @Parameters(
            paramLabel = "STUDY",
            arity = "0..1",
            hideParamSyntax = true,
            description = "A YAML file, or a name from 'fairgrid list'.")
    @Nullable
    String name;

    @Option(names = "--out", paramLabel = "DIR", description = "The study's folder. Default: its own under runs/.")
    @Nullable
    Path out;

    @Option(names = "--full", description = "Plays a built-in study at its full size.")
    boolean full;

    @Mixin
    ThreadArguments threads = new ThreadArguments();

    @Option(names = "--retry-failed", description = "Plays again the runs whose status is 'failed'.")
    boolean retryFailed;

    @Option(names = "--hdf5", description = "Also writes every run's carbon flows, to carbon-flows.h5.")
    boolean hdf5;

    @Option(names = "--shard", paramLabel = "I/N", description = "Plays only part I of N, counted from 1.")
    @Nullable
    String shard;

    @Option(
            names = "--merge",
            paramLabel = "DIR",
            arity = "1..*",
            description = "Writes the results from the folders of shards, and plays nothing.")
    List<Path> merge = new ArrayList<>();

    @Option(names = "--export", paramLabel = "RUN", description = "Writes the scenario of one run, and plays nothing.")
    @Nullable
    Integer export;

    @Mixin
    RuntimeArguments runtime = new RuntimeArguments(GameRuntime.DIRECT);

    @Mixin
    ExtensionArguments extensions = new ExtensionArguments();

    @Option(
            names = {"-v", "--verbose"},
            description = "Shows the log, JADE's included, on standard error.")
    boolean verbose;

    @Override
    public Integer call() throws IOException {
        String studyName = name == null ? takeNameFromMerge() : name;
        int atOnce = threads.count();
        if (Stream.of(shard != null, !merge.isEmpty(), export != null)
                        .filter(given -> given)
                        .count()
                > 1) {
            throw misuse("give only one of --shard, --merge and --export");
        }
        PrintWriter terminal = spec.commandLine().getOut();
        StudyFolder.Options options =
                new StudyFolder.Options(shard(), retryFailed, hdf5, terminal::println, System::nanoTime);
        Study study = Study.load(studyName, full, extensions.load(), extensions.plugins);
        Path path = out == null ? study.folderUnder(Path.of("runs")) : out;
        if (export != null) {
            terminal.println(Text.printable(study.export(export, path).toString()));
            return ExitCode.DONE;
        }
        try (Logs logs = new Logs(entry -> {}, verbose ? spec.commandLine().getErr() : null);
                StudyFolder folder = StudyFolder.at(path, study, options)) {
            if (merge.isEmpty()) {
                folder.play(atOnce, runtime.chosen);
            } else {
                folder.merge(merge);
            }
            return folder.finish() ? ExitCode.DONE : ExitCode.NO_EQUILIBRIUM;
        } catch (CancellationException e) {
            spec.commandLine().getErr().println("fairgrid: the study was stopped; the same command resumes it");
            return ExitCode.FAULT;
        }
    }

    /** Finds the study among the words after --merge: it is the first or the last. A folder may share a built-in's name. */
    private String takeNameFromMerge() {
        if (merge.isEmpty()) {
            throw misuse("Missing required parameter: 'STUDY'");
        }
        Path first = merge.get(0);
        Path last = merge.get(merge.size() - 1);
        boolean leads =
                Files.isRegularFile(first) || (isBuiltIn(first) && !isBuiltIn(last) && !Files.isRegularFile(last));
        if (merge.size() == 1 || (!leads && Files.isDirectory(last) && !isBuiltIn(last))) {
            throw misuse(
                    "--merge: expected the study and the folders of its shards, as in: study year.yaml --merge a b");
        }
        return merge.remove(leads ? 0 : merge.size() - 1).toString();
    }

    private static boolean isBuiltIn(Path word) {
        return Study.builtIn().containsKey(word.toString());
    }

    private StudyFolder.@Nullable Shard shard() {
        if (shard == null) {
            return null;
        }
        Matcher parts = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(shard);
        if (!parts.matches()
                || Integer.parseInt(parts.group(1)) < 1
                || Integer.parseInt(parts.group(1)) > Integer.parseInt(parts.group(2))) {
            throw misuse("--shard: expected I/N with I from 1 to N, such as 2/8; found " + shard);
        }
        return new StudyFolder.Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
    }

    private ParameterException misuse(String message) {
        return new ParameterException(spec.commandLine(), message);
    }
}
