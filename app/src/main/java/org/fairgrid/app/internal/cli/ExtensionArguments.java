package org.fairgrid.app.internal.cli;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.scenarios.InvalidInputException;
import picocli.CommandLine.Option;

/** The arguments that let a scenario run code of the user's. A scenario can never grant that to itself. */
final class ExtensionArguments {
    @Option(
            names = "--plugin",
            paramLabel = "JAR",
            description = "A jar, or a folder of classes, with your own behaviours.")
    List<Path> plugins = new ArrayList<>();

    @Option(names = "--allow-programs", description = "Lets the scenario start the programs that it names.")
    boolean allowPrograms;

    /** The classes stay open until the command ends. */
    Extensions load() {
        Extensions extensions = allowPrograms ? Extensions.none().withPrograms() : Extensions.none();
        URL[] places = plugins.stream().map(ExtensionArguments::locate).toArray(URL[]::new);
        return places.length == 0
                ? extensions
                : extensions.withClasses(new URLClassLoader(places, Extensions.class.getClassLoader()));
    }

    private static URL locate(Path plugin) {
        try {
            if (!Files.isDirectory(plugin)) {
                new JarFile(plugin.toFile()).close();
            }
            return plugin.toUri().toURL();
        } catch (IOException e) {
            String problem =
                    Files.exists(plugin) ? "this is not a jar: " + e.getMessage() : "there is no such file or folder";
            throw InvalidInputException.ofOption("--plugin " + plugin, problem);
        }
    }
}
