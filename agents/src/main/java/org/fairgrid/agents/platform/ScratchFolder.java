package org.fairgrid.agents.platform;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Where the AMS writes its description of the platform, which it insists on doing at moments of its own choosing. The
 * folder goes with the platform, or with the JVM if that ends first.
 */
final class ScratchFolder {
    private final Path path;
    private final Thread onExit = new Thread(this::deleteFiles, "jade-scratch");

    ScratchFolder() {
        try {
            path = Files.createTempDirectory(
                    "fairgrid-jade-" + ProcessHandle.current().pid() + "-");
        } catch (IOException e) {
            throw new UncheckedIOException("JADE needs a temporary folder that it can write to (java.io.tmpdir)", e);
        }
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    /** JADE appends a file's name to this as it stands. */
    String prefix() {
        return path + path.getFileSystem().getSeparator();
    }

    void delete() {
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException exiting) {
            return;
        }
        deleteFiles();
    }

    private void deleteFiles() {
        try {
            Files.deleteIfExists(path.resolve("APDescription.txt"));
            Files.deleteIfExists(path);
        } catch (IOException e) {
            // Litter is no reason to lose a finished game.
            System.getLogger(ScratchFolder.class.getName())
                    .log(System.Logger.Level.WARNING, "cannot delete " + path, e);
        }
    }
}
