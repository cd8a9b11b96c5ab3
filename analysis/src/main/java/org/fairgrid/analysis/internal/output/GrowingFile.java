package org.fairgrid.analysis.internal.output;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/** A file of an {@link OutputFolder} that any thread adds to while games are played. Closing gives it its name. */
public final class GrowingFile implements Closeable {
    private final OutputFolder folder;
    private final String name;
    private final boolean live;
    private final Writer out;
    private @Nullable IOException failure;
    private boolean closed;

    /** Begins the file. A live file is flushed after every addition, so that a user can follow it as it grows. */
    public GrowingFile(OutputFolder folder, String name, boolean live) throws IOException {
        this.folder = folder;
        this.name = name;
        this.live = live;
        out = folder.begin(name);
    }

    /**
     * Adds text. A failure is kept and thrown on closing, so that a full disk is not blamed on the agent that happens
     * to be writing.
     */
    public synchronized void append(String text) {
        if (closed || failure != null) {
            return;
        }
        try {
            out.write(text);
            if (live) {
                out.flush();
            }
        } catch (IOException e) {
            failure = e;
        }
    }

    /** Fails if anything added so far has been lost. */
    public synchronized void requireWhole() throws IOException {
        if (failure != null) {
            throw folder.failure(name, failure);
        }
    }

    @Override
    public synchronized void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        try {
            out.close();
        } catch (IOException e) {
            failure = e;
        }
        requireWhole();
        folder.finish(name);
    }
}
