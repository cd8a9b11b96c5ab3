package org.fairgrid.analysis.internal.study;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fairgrid.analysis.internal.version.CodeFiles;
import org.fairgrid.scenarios.BehaviourSpec;
import org.fairgrid.scenarios.StudyFile;

/** The code on which a study's rows depend. A version number would miss a rebuilt checkout or an edited plug-in. */
final class StudyCode {

    private StudyCode() {}

    /** FairGrid's jars, the plug-ins, and the files that the commands of programs name. */
    static List<Path> files(StudyFile study, List<Path> plugins) {
        List<Path> files = new ArrayList<>(CodeFiles.jars());
        for (Path plugin : plugins) {
            try (Stream<Path> all = Files.walk(plugin.toRealPath())) {
                // A folder of classes may well be the one that results are written to.
                all.filter(path -> !Files.isDirectory(plugin) || path.toString().endsWith(".class"))
                        .filter(Files::isRegularFile)
                        .sorted()
                        .forEach(files::add);
            } catch (IOException | UncheckedIOException e) {
                throw CodeFiles.unreadable(plugin, e);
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
}
