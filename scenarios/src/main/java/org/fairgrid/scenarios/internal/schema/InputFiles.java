package org.fairgrid.scenarios.internal.schema;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.fairgrid.scenarios.internal.series.SeriesTables;
import org.fairgrid.scenarios.internal.table.CsvReader;
import org.fairgrid.scenarios.internal.table.CsvTable;
import org.fairgrid.scenarios.internal.table.WorkbookReader;
import org.fairgrid.scenarios.internal.text.Memo;
import org.fairgrid.scenarios.internal.text.Place;
import org.fairgrid.scenarios.internal.text.TextFile;

/**
 * The files behind one scenario, or behind all those of a study. Each is read once, so a file that changes while a study
 * is running changes none of its runs.
 */
public final class InputFiles {
    private final Memo<Path, TextFile> texts = new Memo<>();
    private final Memo<List<?>, CsvTable> parsed = new Memo<>();
    private final SeriesTables tables = new SeriesTables(this::table);
    private final Map<String, Path> folders;
    private boolean sealed;
    private boolean foreign;

    /**
     * Input that is read from the disk when it is first needed.
     *
     * @param folders for each other file that gives values to the scenario, such as a study, the folder that its paths
     *     are relative to
     */
    public InputFiles(Map<String, Path> folders) {
        this.folders = folders;
    }

    /** Input that consists of these texts, by file name. Nothing is read from the disk. */
    public static InputFiles sealed(Map<String, String> files) {
        InputFiles inputs = new InputFiles(Map.of());
        files.forEach((name, text) -> inputs.texts.get(Path.of(name), note -> {}, unused -> new TextFile(name, text)));
        inputs.sealed = true;
        return inputs;
    }

    /** Like {@link #sealed}, for texts from another machine. The folders that they name are ignored. */
    public static InputFiles foreign(Map<String, String> files) {
        InputFiles inputs = sealed(files);
        inputs.foreign = true;
        return inputs;
    }

    boolean isForeign() {
        return foreign;
    }

    boolean isSealed() {
        return sealed;
    }

    boolean holds(Path file) {
        return texts.keys().contains(file);
    }

    Optional<Path> folderOf(Place place) {
        return Optional.ofNullable(folders.get(place.source()));
    }

    boolean has(Path file) {
        return holds(file) || parsed.keys().stream().anyMatch(key -> key.contains(file));
    }

    TextFile text(Path file, Consumer<String> notes) {
        return texts.get(file, notes, own -> TextFile.read(file, own));
    }

    private CsvTable table(Path file, Optional<String> sheet, Consumer<String> notes) {
        return parsed.get(List.of(file, sheet), notes, own -> {
            if (sealed) {
                return CsvReader.parse(text(file, own));
            }
            return WorkbookReader.is(file)
                    ? WorkbookReader.read(file, sheet)
                    : CsvReader.parse(TextFile.read(file, own));
        });
    }

    public boolean hasTables() {
        return !parsed.keys().isEmpty();
    }

    SeriesTables tables() {
        return tables;
    }
}
