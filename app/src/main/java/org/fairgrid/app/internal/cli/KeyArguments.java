package org.fairgrid.app.internal.cli;

import java.nio.file.Path;
import org.fairgrid.agents.internal.wire.SharedKey;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the processes of a game find their shared key. It is never an argument, which every user could read. */
public final class KeyArguments {
    @Option(
            names = "--key-file",
            paramLabel = "FILE",
            description = "Plays only with processes that have this file's key, and encrypts what passes. Default: the"
                    + " key in the variable " + SharedKey.VARIABLE + ", if that is set.")
    public @Nullable Path file;

    /** Has this process use the key, and returns whether there is one. */
    boolean apply() {
        SharedKey.useFile(file);
        return SharedKey.current().isPresent();
    }
}
