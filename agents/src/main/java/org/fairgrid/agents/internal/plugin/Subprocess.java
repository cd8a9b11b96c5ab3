package org.fairgrid.agents.internal.plugin;

import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import org.fairgrid.agents.internal.guard.AnswerValidator;
import org.fairgrid.agents.internal.guard.BehaviourException;

/** A running program that answers each line with a line. */
final class Subprocess {
    private static final int LONGEST_LINE = 16 << 20;
    private static final int KEPT_ERROR_CHARS = 600;
    private static final long GRACE_MS = ProcessTree.GRACE_MS;

    /** A line of its output, counted from 1. */
    record Line(long number, String text) {}

    private final ProcessTree tree = new ProcessTree();
    private final Process process;
    private final Writer input;
    private final Reader output;
    private final Thread errorReader;
    private final StringBuilder lastErrors = new StringBuilder();
    private long answers;

    Subprocess(List<String> command, Path folder) {
        List<String> words = new ArrayList<>(command);
        try {
            // Windows would look for ./mine beside Java's working folder, not the program's.
            if (words.get(0).contains("/")) {
                words.set(0, folder.resolve(words.get(0)).toString());
            }
            process = tree.start(new ProcessBuilder(words).directory(folder.toFile()));
        } catch (IOException e) {
            throw new BehaviourException("could not be started: " + e.getMessage(), e);
        }
        input = process.outputWriter(StandardCharsets.UTF_8);
        output = process.inputReader(StandardCharsets.UTF_8);
        errorReader = GuardedBehaviour.daemon(this::readErrors);
        errorReader.start();
    }

    String ask(String request) {
        try {
            input.write(request + "\n");
            input.flush();
            StringBuilder line = new StringBuilder();
            if (!readLine(line)) {
                throw ended();
            }
            // A survey reads the system's whole table of processes, so it is made only after 1, 2, 4, 8, … answers.
            if (Long.bitCount(++answers) == 1) {
                tree.survey();
            }
            return line.toString();
        } catch (IOException e) {
            throw ended();
        }
    }

    /** The number of lines that it has answered with. */
    long answers() {
        return answers;
    }

    /**
     * Ends its input, and returns the first wanted line among those that it still writes. It reads until the program has
     * ended, so the result does not depend on how fast that is.
     *
     * @param patience how long the program may take to end
     */
    Optional<Line> firstLeftOver(Predicate<String> wanted, Duration patience) {
        endInput();
        CompletableFuture<Optional<Line>> found = CompletableFuture.supplyAsync(
                () -> search(wanted), work -> GuardedBehaviour.daemon(work).start());
        try {
            // A child may hold the output open after the program itself has ended.
            CompletableFuture.anyOf(found, process.onExit()).get(patience.toMillis(), TimeUnit.MILLISECONDS);
            if (!found.isDone()) {
                tree.kill();
            }
            return found.get(GRACE_MS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException | ExecutionException e) {
            System.getLogger(Subprocess.class.getName())
                    .log(System.Logger.Level.INFO, "A program's output did not end with its input, so it is stopped.");
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new BehaviourException("was interrupted", e);
        }
    }

    /** Ends its input, and after a moment ends it and its children by force. */
    void stop() {
        endInput();
        awaitEnd();
        tree.kill();
        awaitEnd();
    }

    private Optional<Line> search(Predicate<String> wanted) {
        try {
            boolean more = true;
            for (long number = answers + 1; more; number++) {
                StringBuilder line = new StringBuilder();
                more = readLine(line);
                if (wanted.test(line.toString())) {
                    return Optional.of(new Line(number, line.toString()));
                }
            }
            return Optional.empty();
        } catch (IOException closed) {
            return Optional.empty();
        }
    }

    /** Returns false if the output ended before the line did. */
    private boolean readLine(StringBuilder line) throws IOException {
        for (int c = output.read(); c != '\n'; c = output.read()) {
            if (c < 0) {
                return false;
            }
            if (line.append((char) c).length() > LONGEST_LINE) {
                throw AnswerValidator.refusal("a line of over " + LONGEST_LINE + " characters");
            }
        }
        return true;
    }

    private void endInput() {
        tree.survey();
        // Closing waits for a write that the program is not reading.
        GuardedBehaviour.daemon(this::closeInput).start();
    }

    private void closeInput() {
        try {
            input.close();
        } catch (IOException alreadyGone) {
            process.destroy();
        }
    }

    private boolean awaitEnd() {
        try {
            boolean over = process.waitFor(GRACE_MS, TimeUnit.MILLISECONDS);
            if (over) {
                errorReader.join(GRACE_MS);
            }
            return over;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private BehaviourException ended() {
        String how = awaitEnd() ? "ended with exit code " + process.exitValue() : "closed its output";
        synchronized (lastErrors) {
            String words = lastErrors.toString().strip().replaceAll("\\s+", " ");
            return new BehaviourException(how + (words.isEmpty() ? "" : "; its last words were: " + words));
        }
    }

    /** Standard error must be drained, or the program would block on it. */
    private void readErrors() {
        char[] buffer = new char[4096];
        try (Reader errors = process.errorReader(StandardCharsets.UTF_8)) {
            for (int count = errors.read(buffer); count >= 0; count = errors.read(buffer)) {
                synchronized (lastErrors) {
                    lastErrors.append(buffer, 0, count).delete(0, Math.max(0, lastErrors.length() - KEPT_ERROR_CHARS));
                }
            }
        } catch (IOException e) {
            synchronized (lastErrors) {
                lastErrors.append(" (").append(e.getMessage()).append(')');
            }
        }
    }
}
