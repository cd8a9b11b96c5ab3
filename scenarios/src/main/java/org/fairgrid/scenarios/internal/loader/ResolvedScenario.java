package org.fairgrid.scenarios.internal.loader;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;
import org.fairgrid.scenarios.internal.schema.Block;
import org.fairgrid.scenarios.internal.schema.InputFiles;
import org.fairgrid.scenarios.internal.schema.YamlWriter;
import org.fairgrid.scenarios.internal.text.Findings;
import org.fairgrid.scenarios.internal.text.TextFile;
import org.fairgrid.scenarios.internal.yaml.Overrides;

/** The body of a {@link ScenarioFile}: a checked scenario, and the value that each of its keys was given. */
public final class ResolvedScenario {
    /** The name under which a resolved scenario is written. */
    public static final String FILE = "scenario.yaml";

    private final Scenario scenario;
    private final Block root;
    private final List<String> notes;

    ResolvedScenario(Scenario scenario, Block root) {
        this(scenario, root, root.reading().findings().notes());
    }

    private ResolvedScenario(Scenario scenario, Block root, List<String> notes) {
        this.scenario = scenario;
        this.root = root;
        this.notes = notes;
    }

    public static ResolvedScenario load(String fileOrBuiltInName, List<String> overrides) {
        Findings findings = new Findings();
        return read(ScenarioTemplate.named(fileOrBuiltInName, findings), overrides, findings, new InputFiles(Map.of()));
    }

    public static ResolvedScenario received(Map<String, String> files) {
        return read(new TextFile(FILE, files.getOrDefault(FILE, "")), List.of(), InputFiles.foreign(files));
    }

    public ResolvedScenario with(List<String> overrides) {
        TextFile written = new TextFile(scenario.name(), YamlWriter.write(root));
        return read(written, overrides, InputFiles.sealed(root.reading().copies()));
    }

    /** It keeps the notes, which are about the user's files and would be lost in reading the resolved one. */
    public ResolvedScenario autoUnlessSet() {
        if (root.has("game", "method")) {
            return this;
        }
        ResolvedScenario auto = with(List.of("game.method=auto"));
        return new ResolvedScenario(scenario.withSearch(auto.scenario.game().search()), auto.root, notes);
    }

    private static ResolvedScenario read(TextFile written, List<String> overrides, InputFiles files) {
        Findings findings = new Findings();
        return read(ScenarioTemplate.of(written, Path.of(FILE), findings), overrides, findings, files);
    }

    private static ResolvedScenario read(
            ScenarioTemplate template, List<String> overrides, Findings findings, InputFiles files) {
        return template.read(Overrides.apply(template.tree(), overrides, findings), findings, files);
    }

    public Scenario scenario() {
        return scenario;
    }

    public Map<String, String> files() {
        Map<String, String> files = new LinkedHashMap<>();
        files.put(FILE, YamlWriter.write(root));
        files.putAll(root.reading().copies());
        return Collections.unmodifiableMap(files);
    }

    public List<String> notes() {
        return notes;
    }
}
