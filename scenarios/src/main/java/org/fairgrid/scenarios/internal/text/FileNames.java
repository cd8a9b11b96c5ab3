package org.fairgrid.scenarios.internal.text;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.fairgrid.scenarios.InvalidInputException;

/** Turns the names that users type into paths, and paths into default names. */
public final class FileNames {
    private FileNames() {}

    /** Throws {@link InvalidInputException} if this operating system does not allow the name. */
    public static Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new Place(name, 0).refusal("this is not a file name here: " + e.getReason());
        }
    }

    /** The name of the file without its folder and its extension. */
    public static String stem(Path path) {
        return String.valueOf(path.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }
}
