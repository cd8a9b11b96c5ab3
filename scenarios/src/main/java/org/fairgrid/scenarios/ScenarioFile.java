package org.fairgrid.scenarios;

import java.util.List;
import java.util.Map;
import org.fairgrid.scenarios.internal.keys.ScenarioKeys;
import org.fairgrid.scenarios.internal.loader.ResolvedScenario;
import org.fairgrid.scenarios.internal.schema.JsonSchemas;

/** A scenario that has been read and checked, with all that is needed to run it again. */
public final class ScenarioFile {
    private final ResolvedScenario body;

    ScenarioFile(ResolvedScenario body) {
        this.body = body;
    }

    /**
     * Reads a scenario and the files that it names.
     *
     * @param fileOrBuiltInName a YAML file or, where there is no such file, one of {@link BuiltIns#scenarios()}
     * @param overrides {@code PATH=VALUE} arguments, applied in order
     * @throws InvalidInputException with every problem found
     */
    public static ScenarioFile load(String fileOrBuiltInName, List<String> overrides) {
        return new ScenarioFile(ResolvedScenario.load(fileOrBuiltInName, overrides));
    }

    /**
     * Reads the {@link #resolvedFiles()} that another machine sent. They cannot refer to any file on this machine, and
     * their programs run in the working folder.
     *
     * @throws InvalidInputException with every problem found
     */
    public static ScenarioFile received(Map<String, String> files) {
        return new ScenarioFile(ResolvedScenario.received(files));
    }

    /** A JSON Schema (draft 7) of scenario files, with which editors complete and check keys. */
    public static String jsonSchema() {
        return JsonSchemas.write(ScenarioKeys.SHAPE);
    }

    /**
     * This scenario, as resolved, with more {@code PATH=VALUE} arguments applied. No file is read, whatever they name.
     *
     * @throws InvalidInputException with every problem found
     */
    public ScenarioFile with(List<String> overrides) {
        return new ScenarioFile(body.with(overrides));
    }

    /**
     * This scenario with {@code game.method: auto}, unless its file or an override sets that key. Call it before
     * {@link #with}, whose result has every key set.
     */
    public ScenarioFile autoUnlessSet() {
        return new ScenarioFile(body.autoUnlessSet());
    }

    public Scenario scenario() {
        return body.scenario();
    }

    /**
     * File names and their text, to be written into one folder as UTF-8: first {@code scenario.yaml}, with every
     * default and series filled in, then the case unless it is built in. They load to an equal {@link Scenario}.
     */
    public Map<String, String> resolvedFiles() {
        return body.files();
    }

    /** Assumptions that the user should hear of, a sentence each. They may name files by their paths. */
    public List<String> notes() {
        return body.notes();
    }
}
