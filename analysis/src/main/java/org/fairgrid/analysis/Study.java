package org.fairgrid.analysis;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.fairgrid.agents.GameRuntime;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.measure.Measures;
import org.fairgrid.analysis.internal.output.OutputFolder;
import org.fairgrid.analysis.internal.study.BuiltInStudy;
import org.fairgrid.analysis.internal.study.StudyDefinition;
import org.fairgrid.analysis.internal.study.StudyPlayer;
import org.fairgrid.analysis.internal.study.builtin.BuiltInStudies;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.ScenarioFile;
import org.fairgrid.scenarios.StudyFile;

/** Many games, as docs/studies.md describes them. A {@link StudyFolder} plays them and keeps their rows. */
public final class Study {
    private final StudyDefinition definition;
    private final Extensions extensions;

    Study(StudyDefinition definition, Extensions extensions) {
        this.definition = definition;
        this.extensions = extensions;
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
                throw InvalidInputException.ofOption(
                        "--full", "only a built-in study has a full size, and " + given + " is a file");
            }
            return new Study(StudyDefinition.load(given.toPath(), extensions, plugins, Measures.STANDARD), extensions);
        }
        BuiltInStudy builtIn = BuiltInStudies.named(fileOrBuiltInName)
                .orElseThrow(
                        () -> StudyFile.unknown(fileOrBuiltInName, builtIn().keySet()));
        return new Study(StudyDefinition.of(builtIn, full), Extensions.none());
    }

    /** The names of the built-in studies, each with a one-line description. */
    public static Map<String, String> builtIn() {
        Map<String, String> studies = new LinkedHashMap<>();
        BuiltInStudies.all().forEach(study -> studies.put(study.name(), study.description()));
        return Collections.unmodifiableMap(studies);
    }

    /**
     * The study's own folder inside the given one. Its name stays the same until something changes that could change a
     * run.
     */
    public Path folderUnder(Path parent) {
        String name = Format.slug(definition.file().name());
        return parent.resolve("study-" + (name.isEmpty() ? "" : name + "-")
                + definition.fingerprint().substring(0, 8));
    }

    /**
     * Writes the scenario of one run, noise and all, into {@code run-N} inside the given folder.
     *
     * @param run as in runs.csv
     * @return the file, for {@code fairgrid run}
     */
    public Path export(int run, Path folder) {
        if (run < 1 || run > definition.file().runs()) {
            throw InvalidInputException.ofOption(
                    "--export " + run,
                    "expected a run from 1 to " + definition.file().runs());
        }
        return write(run - 1, folder.resolve("run-" + run));
    }

    /** Writes the scenario of the first run that has one. Noise can leave a run without, and its row then says why. */
    void writeFirst(Path path) {
        IntStream.range(0, definition.file().runs())
                .filter(this::hasScenario)
                .findFirst()
                .ifPresent(run -> write(run, path));
    }

    private boolean hasScenario(int run) {
        try {
            ScenarioFile unused = definition.file().scenario(run);
            return true;
        } catch (InvalidInputException e) {
            return false;
        }
    }

    private Path write(int run, Path path) {
        try (OutputFolder own =
                OutputFolder.claim(path, definition.file().scenario(run).resolvedFiles(), List.of())) {
            return own.path().resolve("scenario.yaml");
        } catch (IOException e) {
            throw RunFolder.refusal(path, e);
        }
    }

    StudyDefinition definition() {
        return definition;
    }

    StudyPlayer player(GameRuntime runtime, boolean flows, LongSupplier nanoClock) {
        return new StudyPlayer(
                definition.runMeasures(), definition.builtIn().orElse(null), extensions, runtime, flows, nanoClock);
    }
}
