package org.fairgrid.scenarios.internal.importer;

import java.util.List;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.internal.text.TextFile;

/**
 * A source of networks: a file format, or a set of cases that ship with FairGrid. Every command, scenario and study gets
 * its network from one of these.
 *
 * <p>To add one, implement {@link OfFiles} or {@link OfBuiltIns} in a public class with a public constructor that takes
 * no arguments, and name the class in {@code META-INF/services/org.fairgrid.scenarios.internal.importer.Importer}. One
 * instance serves all threads. It is created whenever any network is loaded, so its constructor should do no work.
 */
public sealed interface Importer {
    /** Reads one format of text file. A case must be a single file, since only that file is copied to a run's folder. */
    non-sealed interface OfFiles extends Importer {
        /** The format's name in messages, such as {@code MATPOWER}. */
        String format();

        /** The usual extension, with its dot. Users may leave it out on the command line, and a case's copy has it. */
        String extension();

        /**
         * Whether the file is in this format. Scenario files are offered too, so a format that shares its extension with
         * other files, as {@code .json} does, must look at the text.
         */
        default boolean recognises(TextFile file) {
            return file.source().endsWith(extension());
        }

        /** Reports the file's faults to the log, or throws {@link InvalidInputException} if it cannot read on. */
        ImportedCase read(TextFile file, ImportLog log);
    }

    /** Supplies cases by name. Such a name takes precedence over a file of the same name, and nothing is copied. */
    non-sealed interface OfBuiltIns extends Importer {
        List<String> names();

        /** The case with one of the {@link #names()}. */
        ImportedCase read(String name);
    }
}
