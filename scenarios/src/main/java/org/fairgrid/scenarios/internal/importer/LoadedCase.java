package org.fairgrid.scenarios.internal.importer;

import java.util.Map;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.internal.text.Place;
import org.fairgrid.scenarios.internal.text.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * A case together with where it came from.
 *
 * @param title the built-in name, or the file's name without the format's extension
 * @param name the value of {@code network.case} in a scenario that lies beside the {@link #copy()}
 * @param file null for a built-in case
 */
public record LoadedCase(
        String title, String name, @Nullable TextFile file, ImportedCase contents) {
    /** The name and text of the file to write beside a scenario; empty for a built-in case. */
    public Map<String, String> copy() {
        return file == null ? Map.of() : Map.of(name, file.text());
    }

    /** Refuses the case as a whole. */
    public InvalidInputException refusal(String message) {
        return new Place(file == null ? name : file.source(), 0).refusal(message);
    }
}
