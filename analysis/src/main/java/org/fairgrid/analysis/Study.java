package org.fairgrid.analysis;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.fairgrid.agents.GameRuntime;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.analysis.internal.output.OutputFolder;
import org.fairgrid.analysis.internal.study.BuiltInStudy;
import org.fairgrid.analysis.internal.study.StudyCode;
import org.fairgrid.analysis.internal.study.StudyMeasure;
import org.fairgrid.analysis.internal.study.StudyPlayer;
import org.fairgrid.scenarios.Draw;
import org.fairgrid.scenarios.Fingerprint;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.StudyFile;
import org.jspecify.annotations.Nullable;

/** Many games, as docs/studies.md describes them. A {@link StudyFolder} plays them and keeps their rows. */
public final class Study {
    private final StudyFile file;
    private final @Nullable BuiltInStudy builtIn;
    private final Extensions extensions;
    private final String fingerprint;

    /** Taken at the start, like the fingerprint: a checkout may be built again while a study runs. */
    private final String build = Build.id();

    private Study(StudyFile file, @Nullable BuiltInStudy builtIn, Extensions extensions, List<Path> plugins) {
        this.file = file;
        this.builtIn = builtIn;
        this.extensions = extensions;
        Fingerprint all = new Fingerprint().add(file.fingerprint()).add(builtIn == null ? "" : builtIn.name());
        StudyCode.files(file, plugins).forEach(code -> all.addBytes(StudyCode.bytes(code)));
        fingerprint = all.hex().substring(0, 16);
    }

    /**
     * Reads a study and checks every scenario that it leads to.
     *
     * @param fileOrBuiltInName a YAML file or, where there is no such file, one of {@link #builtIn()}
     * @param full asks a built-in study for its full size
     * @param plugins the jars and folders behind the extensions; rows played with other contents are not resumed
     * @throws InvalidInputException with the problems found
     */
    public static Study load(String fileOrBuiltInName, boolean full, Extensions extensions, List<Path> plugins) {
        File given = new File(fileOrBuiltInName);
        if (given.isFile()) {
            if (full) {
                throw refusal("--full", "only a built-in study has a full size, and " + given + " is a file");
            }
            StudyFile file = StudyFile.load(given.toPath(), keys(null), extensions::check);
            return new Study(file, null, extensions, plugins);
        }
        return of(
                BuiltInStudy.named(fileOrBuiltInName)
                        .orElseThrow(() ->
                                StudyFile.unknown(fileOrBuiltInName, builtIn().keySet())),
                full);
    }

    public static Study of(BuiltInStudy builtIn, boolean full) {
        StudyFile file = StudyFile.parse(builtIn.name(), builtIn.yaml(full), keys(builtIn), Extensions.none()::check);
        return new Study(file, builtIn, Extensions.none(), List.of());
    }

    /** The names of the built-in studies, each with a one-line description. */
    public static Map<String, String> builtIn() {
        Map<String, String> studies = new LinkedHashMap<>();
        BuiltInStudy.all().forEach(study -> studies.put(study.name(), study.description()));
        return Collections.unmodifiableMap(studies);
    }

    public static InvalidInputException refusal(String source, String message) {
        return new InvalidInputException(List.of(new InvalidInputException.Problem(source, 0, "", message)));
    }

    private static List<StudyMeasure> measures(@Nullable BuiltInStudy builtIn) {
        return Stream.concat(StudyMeasure.usual().stream(), builtIn == null ? Stream.of() : builtIn.measures().stream())
                .toList();
    }

    private static List<String> keys(@Nullable BuiltInStudy builtIn) {
        return measures(builtIn).stream().map(StudyMeasure::key).toList();
    }

    /** The study's own folder inside the given one. It is the same until something changes that could change a run. */
    public Path folderUnder(Path parent) {
        String name = slug(file.name());
        return parent.resolve("study-" + (name.isEmpty() ? "" : name + "-") + fingerprint.substring(0, 8));
    }

    public static String slug(String title) {
        String name = title.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9_]+", "-");
        return name.substring(0, Math.min(60, name.length())).replaceAll("^-|-$", "");
    }

    /**
     * Writes the scenario of one run, noise and all, into {@code run-N} inside the given folder.
     *
     * @param run as in runs.csv
     * @return the file, for {@code fairgrid run}
     */
    public Path export(int run, Path folder) {
        if (run < 1 || run > file.runs()) {
            throw refusal("--export " + run, "expected a run from 1 to " + file.runs());
        }
        return write(run - 1, folder.resolve("run-" + run));
    }

    /** Where, inside the study's folder, the first run's scenario is kept: the user's files may change later. */
    public String inputsFolder() {
        return "inputs/" + fingerprint;
    }

    Path write(int run, Path path) {
        try (OutputFolder own = OutputFolder.claim(path, file.scenario(run).resolvedFiles(), List.of())) {
            return own.path().resolve("scenario.yaml");
        } catch (IOException e) {
            throw RunFolder.refusal(path, e);
        }
    }

    /** What the runs are, such as "12 runs: market.scheme (2) by 6 seeds". */
    public String outline() {
        List<String> parts = new ArrayList<>();
        file.factors()
                .forEach(factor ->
                        parts.add(factor.name() + " (" + factor.levels().size() + ")"));
        List<Draw> draws = file.draws();
        long dates = draws.stream().map(Draw::date).distinct().count();
        int samples = Math.max(1, draws.get(draws.size() - 1).sample());
        if (!draws.get(0).date().isEmpty()) {
            parts.add(Text.count(dates, "date"));
        }
        if (draws.get(0).sample() > 0) {
            parts.add(Text.count(samples, "sample"));
        }
        parts.add(Text.count(draws.size() / dates / samples, "seed"));
        return Text.count(file.runs(), "run") + ": " + String.join(" by ", parts);
    }

    public StudyFile file() {
        return file;
    }

    public Optional<BuiltInStudy> own() {
        return Optional.ofNullable(builtIn);
    }

    public List<StudyMeasure> measures() {
        return measures(builtIn);
    }

    public String build() {
        return build;
    }

    String fingerprint() {
        return fingerprint;
    }

    StudyPlayer player(GameRuntime runtime, boolean flows, LongSupplier nanoClock) {
        return new StudyPlayer(builtIn, extensions, runtime, flows, nanoClock);
    }
}
