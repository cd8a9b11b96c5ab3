package org.fairgrid.scenarios.internal.loader;

import java.nio.file.Files;
import java.nio.file.Path;
import org.fairgrid.scenarios.BuiltIns;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.internal.importer.Importers;
import org.fairgrid.scenarios.internal.keys.ScenarioKeys;
import org.fairgrid.scenarios.internal.schema.Block;
import org.fairgrid.scenarios.internal.schema.InputFiles;
import org.fairgrid.scenarios.internal.schema.ReadingContext;
import org.fairgrid.scenarios.internal.text.FileNames;
import org.fairgrid.scenarios.internal.text.Findings;
import org.fairgrid.scenarios.internal.text.Place;
import org.fairgrid.scenarios.internal.text.TextFile;
import org.fairgrid.scenarios.internal.text.Words;
import org.fairgrid.scenarios.internal.yaml.Node;
import org.fairgrid.scenarios.internal.yaml.YamlParser;

/**
 * A scenario as its file has it, before any value is replaced or checked. A study reads one template many times, with
 * other values each time.
 *
 * @param path gives the scenario its default name, and the folder in which the files that it names are looked for
 */
public record ScenarioTemplate(Node.Mapping tree, Path path) {
    public static ScenarioTemplate of(TextFile file, Path path, Findings findings) {
        Node tree = YamlParser.parseFile(file, findings);
        if (!(tree instanceof Node.Mapping mapping)) {
            throw tree.place()
                    .refusal("expected a scenario, with the keys network, leader and followers; found " + tree.shown());
        }
        return new ScenarioTemplate(mapping, path);
    }

    /** Parses the file of this name or, where there is none, the built-in scenario. */
    static ScenarioTemplate named(String name, Findings findings) {
        Path path = FileNames.path(name);
        return of(Files.isRegularFile(path) ? onDisk(name, path, findings) : builtIn(name, path), path, findings);
    }

    /** Checks the tree, or a changed copy of it. Throws {@link InvalidInputException} with every problem found. */
    public ResolvedScenario read(Node changedTree, Findings findings, InputFiles files) {
        ReadingContext reading = new ReadingContext(findings, path.resolveSibling(""), files);
        Block root = ScenarioKeys.open((Node.Mapping) changedTree, reading);
        return new ResolvedScenario(ScenarioKeys.read(root, FileNames.stem(path)), root);
    }

    private static TextFile onDisk(String name, Path path, Findings findings) {
        TextFile file = TextFile.read(path, findings::note);
        Importers.formatOf(file).ifPresent(importer -> {
            throw new Place(name, 0)
                    .refusal("this is a " + importer.format()
                            + " case, not a scenario; make one from it with: fairgrid init DIR --case " + name);
        });
        return file;
    }

    private static TextFile builtIn(String name, Path path) {
        if (BuiltIns.scenarios().containsKey(name)) {
            return TextFile.builtIn(name + ".yaml");
        }
        if (Importers.isBuiltIn(name)) {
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
