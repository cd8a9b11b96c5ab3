package org.fairgrid.analysis.internal.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.measure.Measure;
import org.fairgrid.analysis.internal.measure.Measures;
import org.fairgrid.analysis.internal.version.CodeFiles;
import org.fairgrid.analysis.internal.version.ProductVersion;
import org.fairgrid.scenarios.Draw;
import org.fairgrid.scenarios.Fingerprint;
import org.fairgrid.scenarios.StudyFile;
import org.jspecify.annotations.Nullable;

/** What a study plays and what it measures. The fingerprint changes with anything that could change a row. */
public final class StudyDefinition {
    private final StudyFile file;
    private final @Nullable BuiltInStudy builtIn;
    private final Measures runMeasures;
    private final String fingerprint;

    /** Read at the start, like the fingerprint, since a checkout may be rebuilt while a study runs. */
    private final String version = ProductVersion.withBuild();

    private StudyDefinition(StudyFile file, @Nullable BuiltInStudy builtIn, Measures runMeasures, List<Path> plugins) {
        this.file = file;
        this.builtIn = builtIn;
        this.runMeasures = runMeasures;
        Fingerprint all = new Fingerprint().add(file.fingerprint()).add(builtIn == null ? "" : builtIn.name());
        StudyCode.files(file, plugins).forEach(code -> all.addBytes(CodeFiles.bytes(code)));
        fingerprint = all.hex().substring(0, 16);
    }

    /**
     * Reads and checks a user's study file.
     *
     * @param plugins the jars and folders that the extensions come from
     */
    public static StudyDefinition load(Path path, Extensions extensions, List<Path> plugins, Measures measures) {
        return new StudyDefinition(
                StudyFile.load(path, keys(measures, null), extensions::check), null, measures, plugins);
    }

    public static StudyDefinition of(BuiltInStudy builtIn, boolean full) {
        List<String> keys = keys(Measures.STANDARD, builtIn);
        StudyFile file = StudyFile.parse(builtIn.name(), builtIn.yaml(full), keys, Extensions.none()::check);
        return new StudyDefinition(file, builtIn, Measures.STANDARD, List.of());
    }

    private static List<Measure> columns(Measures measures, @Nullable BuiltInStudy builtIn) {
        return Stream.of(
                        measures.columns(),
                        builtIn == null ? List.<Measure>of() : builtIn.measures(),
                        List.of(StudyRow.CONVERGED))
                .flatMap(List::stream)
                .toList();
    }

    private static List<String> keys(Measures measures, @Nullable BuiltInStudy builtIn) {
        return columns(measures, builtIn).stream().map(Measure::key).toList();
    }

    public StudyFile file() {
        return file;
    }

    /** Empty for a study from a user's file. */
    public Optional<BuiltInStudy> builtIn() {
        return Optional.ofNullable(builtIn);
    }

    /** The measures that any run has. */
    public Measures runMeasures() {
        return runMeasures;
    }

    /** Those that any run has, then those that a built-in study adds, and last {@code converged}. */
    public List<Measure> measures() {
        return columns(runMeasures, builtIn);
    }

    public String fingerprint() {
        return fingerprint;
    }

    String version() {
        return version;
    }

    /** Where, inside the study's folder, the first run's scenario is kept, since the user's files may change later. */
    public String inputsFolder() {
        return "inputs/" + fingerprint;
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
            parts.add(Format.count(dates, "date"));
        }
        if (draws.get(0).sample() > 0) {
            parts.add(Format.count(samples, "sample"));
        }
        parts.add(Format.count(draws.size() / dates / samples, "seed"));
        return Format.count(file.runs(), "run") + ": " + String.join(" by ", parts);
    }
}
