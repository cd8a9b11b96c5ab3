package org.fairgrid.analysis.internal.version;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import org.fairgrid.agents.Game;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Market;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.solver.ConicSolver;

/** Finds and reads the files of code that a result depends on. */
public final class CodeFiles {
    /** A class from each module that takes part in a run. */
    private static final List<Class<?>> MODULES =
            List.of(ConicSolver.class, Series.class, Market.class, Scenario.class, Game.class, ProductVersion.class);

    private CodeFiles() {}

    /** FairGrid's own jars. There are none where the classes are not in jars, as in an IDE. */
    public static List<Path> jars() {
        List<Path> jars = new ArrayList<>();
        for (Class<?> module : MODULES) {
            CodeSource source = module.getProtectionDomain().getCodeSource();
            try {
                if (source != null && source.getLocation().getProtocol().equals("file")) {
                    jars.add(Path.of(source.getLocation().toURI()));
                }
            } catch (URISyntaxException e) {
                throw new IllegalStateException("cannot tell where " + module + " came from", e);
            }
        }
        return jars.stream().filter(Files::isRegularFile).toList();
    }

    public static byte[] bytes(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    public static InvalidInputException unreadable(Path file, Exception cause) {
        return InvalidInputException.ofOption(
                file.toString(), "this cannot be read (" + cause.getClass().getSimpleName() + ")");
    }
}
