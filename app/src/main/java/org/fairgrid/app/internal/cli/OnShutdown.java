package org.fairgrid.app.internal.cli;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;

/** While it is open, closes a resource if the process is told to stop, as by Ctrl-C. */
final class OnShutdown implements AutoCloseable {
    private final Thread hook;

    OnShutdown(Closeable resource) {
        hook = new Thread(() -> {
            try {
                resource.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        Runtime.getRuntime().addShutdownHook(hook);
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException expected) {
            // The process is already stopping, and the hook is at work.
        }
    }
}
