package org.fairgrid.analysis.internal.study;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fairgrid.agents.Game;
import org.fairgrid.analysis.Study;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Market;
import org.fairgrid.scenarios.BehaviourSpec;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.StudyFile;
import org.fairgrid.solver.ConicSolver;

/** The code on which a study's rows depend. A version number would miss a rebuilt checkout or an edited plug-in. */
public final class StudyCode {
    /** A class from each module that takes part in a run. */
    private static final List<Class<?>> MODULES =
            List.of(ConicSolver.class, Series.class, Market.class, Scenario.class, Game.class, Study.class);

    private StudyCode() {}

    /** FairGrid's jars, the plug-ins, and the files that the commands of programs name. */
    public static List<Path> files(StudyFile study, List<Path> plugins) {
        List<Path> files = new ArrayList<>(product());
        for (Path plugin : plugins) {
            try (Stream<Path> all = Files.walk(plugin.toRealPath())) {
                // A folder of classes may well be the one that results are written to.
                all.filter(path -> !Files.isDirectory(plugin) || path.toString().endsWith(".class"))
                        .filter(Files::isRegularFile)
                        .sorted()
                        .forEach(files::add);
            } catch (IOException | UncheckedIOException e) {
                throw unreadable(plugin, e);
            }
        }
        for (BehaviourSpec spec : study.behaviours()) {
            if (spec.type().equals("program")) {
                for (String word : spec.words("command")) {
                    File named = new File(word).isAbsolute() ? new File(word) : new File(spec.text("folder"), word);
                    if (named.isFile()) {
                        files.add(named.toPath());
                    }
                }
            }
        }
        return files.stream().distinct().toList();
    }

    /** None where the classes are not in jars, as in an IDE. */
    public static List<Path> product() {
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

    private static InvalidInputException unreadable(Path file, Exception cause) {
        return Study.refusal(
                file.toString(), "this cannot be read (" + cause.getClass().getSimpleName() + ")");
    }
}
