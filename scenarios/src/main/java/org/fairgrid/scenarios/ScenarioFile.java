package org.fairgrid.scenarios;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fairgrid.scenarios.internal.guest.GuestCopies;
import org.fairgrid.scenarios.internal.guest.Redaction;
import org.fairgrid.scenarios.internal.importer.BuiltInFeeders;
import org.fairgrid.scenarios.internal.keys.ScenarioKeys;
import org.fairgrid.scenarios.internal.schema.Block;
import org.fairgrid.scenarios.internal.schema.InputFiles;
import org.fairgrid.scenarios.internal.schema.JsonSchemas;
import org.fairgrid.scenarios.internal.schema.ReadingContext;
import org.fairgrid.scenarios.internal.schema.YamlWriter;
import org.fairgrid.scenarios.internal.text.Findings;
import org.fairgrid.scenarios.internal.text.Place;
import org.fairgrid.scenarios.internal.text.TextFile;
import org.fairgrid.scenarios.internal.text.Words;
import org.fairgrid.scenarios.internal.yaml.Node;
import org.fairgrid.scenarios.internal.yaml.Overrides;
import org.fairgrid.scenarios.internal.yaml.YamlParser;

/** A scenario that has been read and checked, with all that is needed to run it again. */
public final class ScenarioFile {
    public static final String RESOLVED = "scenario.yaml";

    static {
        GuestCopies.makeWith(file -> new Redaction(file.scenario, file.root));
    }

    private final Scenario scenario;
    private final Block root;

    private ScenarioFile(Scenario scenario, Block root) {
        this.scenario = scenario;
        this.root = root;
    }

    /**
     * Reads a scenario and the files that it names.
     *
     * @param fileOrBuiltInName a YAML file or, where there is no such file, one of {@link BuiltIns#scenarios()}
     * @param overrides {@code PATH=VALUE} arguments, applied in order
     * @throws InvalidInputException with every problem found
     */
    public static ScenarioFile load(String fileOrBuiltInName, List<String> overrides) {
        Findings findings = new Findings();
        Path path = path(fileOrBuiltInName);
        boolean onDisk = Files.isRegularFile(path);
        if (onDisk && fileOrBuiltInName.endsWith(".m")) {
            throw new Place(fileOrBuiltInName, 0)
                    .refusal("this is a MATPOWER case, not a scenario; make one from it with: fairgrid init DIR --case "
                            + fileOrBuiltInName);
        }
        TextFile file = onDisk ? TextFile.read(path, findings::note) : builtIn(fileOrBuiltInName, path);
        Template template = Template.of(file, path, findings);
        return template.read(Overrides.apply(template.tree(), overrides, findings), findings, new InputFiles(Map.of()));
    }

    /**
     * Reads the {@link #resolvedFiles()} of another machine. They can name no file of this one, and their programs run in
     * the working folder.
     *
     * @throws InvalidInputException with every problem found
     */
    public static ScenarioFile received(Map<String, String> files) {
        Findings findings = new Findings();
        TextFile file = new TextFile(RESOLVED, files.getOrDefault(RESOLVED, ""));
        Template template = Template.of(file, path(RESOLVED), findings);
        return template.read(template.tree(), findings, InputFiles.foreign(files));
    }

    /** A scenario as its file has it, before any value is replaced or checked. */
    public record Template(Node.Mapping tree, Path path) {
        public static Template of(TextFile file, Path path, Findings findings) {
            Node tree = YamlParser.parseFile(file, findings);
            if (!(tree instanceof Node.Mapping mapping)) {
                throw tree.place()
                        .refusal("expected a scenario, with the keys network, leader and followers; found "
                                + tree.shown());
            }
            return new Template(mapping, path);
        }

        public ScenarioFile read(Node changedTree, Findings findings, InputFiles sources) {
            ReadingContext reading = new ReadingContext(findings, path.resolveSibling(""), sources);
            Block root = ScenarioKeys.open((Node.Mapping) changedTree, reading);
            return new ScenarioFile(ScenarioKeys.read(root, stem(path)), root);
        }
    }

    static String stem(Path path) {
        return String.valueOf(path.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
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
        Findings findings = new Findings();
        Template template =
                Template.of(new TextFile(scenario.name(), YamlWriter.write(root)), Path.of(RESOLVED), findings);
        return template.read(
                Overrides.apply(template.tree(), overrides, findings),
                findings,
                InputFiles.sealed(root.reading().copies()));
    }

    public Scenario scenario() {
        return scenario;
    }

    /**
     * File names and their text, to be written into one folder as UTF-8: first {@code scenario.yaml}, with every
     * default and series filled in, then the case unless it is built in. They load to an equal {@link Scenario}.
     */
    public Map<String, String> resolvedFiles() {
        Map<String, String> files = new LinkedHashMap<>();
        files.put(RESOLVED, YamlWriter.write(root));
        files.putAll(root.reading().copies());
        return Collections.unmodifiableMap(files);
    }

    /** Assumptions that the user should hear of, a sentence each. They may name files by their paths. */
    public List<String> notes() {
        return root.reading().findings().notes();
    }

    static Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new Place(name, 0).refusal("this is not a file name here: " + e.getReason());
        }
    }

    private static TextFile builtIn(String name, Path path) {
        if (BuiltIns.scenarios().containsKey(name)) {
            return TextFile.builtIn(name + ".yaml");
        }
        if (BuiltInFeeders.NAMES.contains(name)) {
            throw new Place(name, 0)
                    .refusal("this is a feeder, not a scenario; make one from it with: fairgrid init DIR --case "
                            + name);
        }
        throw new Place(name, 0)
                .refusal(
                        Files.isDirectory(path)
                                ? "this is a folder; name a scenario file, such as " + path.resolve("scenario.yaml")
                                : "there is no such file or built-in scenario; "
                                        + Words.choices(
                                                name, BuiltIns.scenarios().keySet()));
    }
}
