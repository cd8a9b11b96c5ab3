package org.fairgrid.app.internal.cli;

import org.fairgrid.scenarios.InvalidInputException;
import picocli.CommandLine.Option;

/** The option of the commands that play games side by side. */
final class ThreadArguments {
    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "The games played at once. Default: one for each core.")
    int threads = Runtime.getRuntime().availableProcessors();

    int count() {
        if (threads < 1) {
            throw InvalidInputException.ofOption("--threads", "expected 1 or more; found " + threads);
        }
        return threads;
    }
}
