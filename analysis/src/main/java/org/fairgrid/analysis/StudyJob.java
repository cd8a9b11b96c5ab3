package org.fairgrid.analysis;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import org.fairgrid.agents.GameRuntime;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.analysis.internal.measure.Measures;
import org.fairgrid.analysis.internal.study.BuiltInStudy;
import org.fairgrid.analysis.internal.study.StudyPlayer;
import org.fairgrid.analysis.internal.study.StudyRow;
import org.fairgrid.analysis.internal.study.builtin.BuiltInStudies;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;

/**
 * One run of a study, to be played on another machine. It carries its resolved scenario, and so needs no shared files.
 */
public final class StudyJob implements Serializable {
    private static final long serialVersionUID = 1;

    private final int run;
    private final String builtIn;
    private final boolean flows;
    private final TreeMap<String, String> files = new TreeMap<>();

    /** The row of a run whose noise leaves no scenario to play; otherwise empty. */
    private final String refused;

    StudyJob(Study study, int run, boolean flows) {
        this.run = run;
        this.flows = flows;
        builtIn = study.definition().builtIn().map(BuiltInStudy::name).orElse("");
        String row = "";
        try {
            files.putAll(study.definition().file().scenario(run).resolvedFiles());
        } catch (InvalidInputException e) {
            row = StudyRow.failure(run, e, 0).toJson();
        }
        refused = row;
    }

    /**
     * Plays the run here, on the direct runtime.
     *
     * @return its row, to be handed back to {@link StudyFolder#play(int, Function)}
     */
    public String play(Extensions extensions, LongSupplier nanoClock) throws IOException {
        return play(extensions, GameRuntime.DIRECT, nanoClock);
    }

    /** The same, on the given runtime. */
    public String play(Extensions extensions, GameRuntime runtime, LongSupplier nanoClock) throws IOException {
        if (!refused.isEmpty()) {
            return refused;
        }
        Path folder = Files.createTempDirectory("fairgrid-job");
        try {
            for (Map.Entry<String, String> file : files.entrySet()) {
                Files.writeString(folder.resolve(file.getKey()), file.getValue());
            }
            Scenario scenario = ScenarioFile.load(
                            folder.resolve("scenario.yaml").toString(), List.of())
                    .scenario();
            BuiltInStudy own =
                    builtIn.isEmpty() ? null : BuiltInStudies.named(builtIn).orElseThrow();
            return new StudyPlayer(Measures.STANDARD, own, extensions, runtime, flows, nanoClock)
                    .play(run, () -> scenario)
                    .toJson();
        } finally {
            for (String name : files.keySet()) {
                Files.deleteIfExists(folder.resolve(name));
            }
            Files.delete(folder);
        }
    }
}
