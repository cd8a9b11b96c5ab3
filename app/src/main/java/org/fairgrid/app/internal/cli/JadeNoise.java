package org.fairgrid.app.internal.cli;

import java.io.PrintStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** JADE prints a stack trace whenever a connection breaks. This sends those to the log, and lets all else through. */
final class JadeNoise extends PrintStream {
    private JadeNoise(PrintStream err) {
        super(err, true);
    }

    /** It is never undone, since JADE's threads go on printing while the JVM ends. */
    static void divert() {
        System.setErr(new JadeNoise(System.err));
    }

    /** A stack trace is printed through this method alone. */
    @Override
    public void println(@Nullable Object line) {
        if (StackWalker.getInstance()
                .walk(frames -> frames.anyMatch(frame -> frame.getClassName().startsWith("jade.")))) {
            LoggerFactory.getLogger("jade").info(String.valueOf(line));
        } else {
            super.println(line);
        }
    }
}
