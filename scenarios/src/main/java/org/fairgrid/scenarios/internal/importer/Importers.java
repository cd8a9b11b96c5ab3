package org.fairgrid.scenarios.internal.importer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Supplier;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.internal.text.TextFile;
import org.fairgrid.scenarios.internal.text.Words;

/** Finds the registered {@link Importer}s, and loads a case with the one that fits it. */
public final class Importers {
    /** A file that no importer recognises is read as MATPOWER, whatever its name. */
    private static final String DEFAULT_EXTENSION = ".m";

    /** FairGrid writes files with these extensions, so the copy of such a case gets a prefix that no result has. */
    private static final Set<String> RESULT_EXTENSIONS = Set.of(".csv", ".html", ".json", ".jsonl", ".log", ".yaml");

    private static final String COPY_PREFIX = "case-";

    private static final List<Importer.OfFiles> FORMATS = new ArrayList<>();
    private static final Map<String, Importer.OfBuiltIns> BUILT_IN = new LinkedHashMap<>();

    static {
        for (Importer importer : ServiceLoader.load(Importer.class, Importer.class.getClassLoader())) {
            if (importer instanceof Importer.OfFiles format) {
                FORMATS.add(format);
            } else if (importer instanceof Importer.OfBuiltIns cases) {
                for (String name : cases.names()) {
                    BUILT_IN.putIfAbsent(name, cases);
                }
            }
        }
    }

    private Importers() {}

    /**
     * Loads the built-in case of this name, or else the file.
     *
     * @param source finds and reads the file that the name stands for; not called for a built-in case
     * @throws InvalidInputException with every fault that the importer reports
     */
    public static LoadedCase load(String name, Supplier<TextFile> source, ImportLog log) {
        Importer.OfBuiltIns builtIn = BUILT_IN.get(name);
        if (builtIn != null) {
            return new LoadedCase(name, name, null, builtIn.read(name));
        }
        TextFile file = source.get();
        Importer.OfFiles format = formatOf(file).orElseGet(Importers::defaultFormat);
        String extension = format.extension();
        String fileName = String.valueOf(Path.of(file.source()).getFileName());
        // The extension also keeps a copy from taking the name of a built-in case.
        String copy = fileName.endsWith(extension) ? fileName : fileName + extension;
        String title = copy.equals(extension) ? copy : copy.substring(0, copy.length() - extension.length());
        boolean mayClash = RESULT_EXTENSIONS.contains(extension) && !copy.startsWith(COPY_PREFIX);
        return new LoadedCase(title, mayClash ? COPY_PREFIX + copy : copy, file, log.checked(format.read(file, log)));
    }

    public static boolean isBuiltIn(String name) {
        return BUILT_IN.containsKey(name);
    }

    /** The first registered importer that recognises the file. */
    public static Optional<Importer.OfFiles> formatOf(TextFile file) {
        return FORMATS.stream().filter(format -> format.recognises(file)).findFirst();
    }

    /** What may be named as a case, in words that follow "expected". */
    public static String allowed() {
        List<String> formats = FORMATS.stream().map(Importer.OfFiles::format).toList();
        return "a " + String.join(" or ", formats) + " file or one of " + Words.list(BUILT_IN.keySet());
    }

    static List<String> extensions() {
        return FORMATS.stream().map(Importer.OfFiles::extension).toList();
    }

    private static Importer.OfFiles defaultFormat() {
        return FORMATS.stream()
                .filter(format -> format.extension().equals(DEFAULT_EXTENSION))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("the MATPOWER importer is not registered"));
    }
}
