package org.fairgrid.scenarios;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The files behind one scenario, or behind all those of a study. Each is read once, so a file that changes while a study
 * is running changes none of its runs.
 */
final class Sources {
    private final Memo<Path, TextFile> texts = new Memo<>();
    private final Memo<List<?>, CsvTable> parsed = new Memo<>();
    private final Tables tables = new Tables(this);
    private final Map<String, Path> folders;
    private boolean sealed;
    private boolean foreign;

    /** Takes the folders of the files, other than the scenario, in which values may have been written. */
    Sources(Map<String, Path> folders) {
        this.folders = folders;
    }

    /** Sources that are these texts, by file name, and nothing on the disk. */
    static Sources sealed(Map<String, String> files) {
        Sources sources = new Sources(Map.of());
        files.forEach((name, text) -> sources.texts.get(Path.of(name), note -> {}, unused -> new TextFile(name, text)));
        sources.sealed = true;
        return sources;
    }

    /** Sealed sources from another machine, whose paths mean nothing here. */
    static Sources foreign(Map<String, String> files) {
        Sources sources = sealed(files);
        sources.foreign = true;
        return sources;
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

    CsvTable table(Path file, Optional<String> sheet, Consumer<String> notes) {
        return parsed.get(List.of(file, sheet), notes, own -> {
            if (sealed) {
                return Delimited.parse(text(file, own));
            }
            return Workbook.is(file) ? Workbook.read(file, sheet) : Delimited.parse(TextFile.read(file, own));
        });
    }

    boolean hasTables() {
        return !parsed.keys().isEmpty();
    }

    Tables tables() {
        return tables;
    }
}
