package org.fairgrid.app.internal.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.fairgrid.analysis.Text;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.slf4j.bridge.SLF4JBridgeHandler;

/**
 * While it is open, sends all logging to a run's log, JADE's java.util.logging included. Logback is set up in code
 * because reading its XML would slow every start.
 */
public final class Logs implements AutoCloseable {
    private static final DateTimeFormatter TIME =
            new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

    private final LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();

    public Logs(Consumer<String> file, @Nullable PrintWriter terminal) {
        AppenderBase<ILoggingEvent> appender = new AppenderBase<>() {
            @Override
            protected void append(ILoggingEvent event) {
                String entry = entry(event);
                file.accept(entry);
                if (terminal != null) {
                    terminal.print(entry);
                    terminal.flush();
                }
            }
        };
        context.reset();
        appender.setContext(context);
        appender.start();
        Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
        root.setLevel(Level.INFO);
        root.addAppender(appender);
        SLF4JBridgeHandler.removeHandlersForRootLogger();
        SLF4JBridgeHandler.install();
    }

    /** Logs only warnings. Javalin is silenced, since it would repeat a failure to start that the command reports itself. */
    Logs onlyWarnings() {
        context.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.WARN);
        context.getLogger("io.javalin").setLevel(Level.OFF);
        return this;
    }

    /** Only an entry's first line starts at the margin, so no text in it can pass for another entry. */
    private static String entry(ILoggingEvent event) {
        IThrowableProxy thrown = event.getThrowableProxy();
        String text = TIME.format(Instant.ofEpochMilli(event.getTimeStamp())) + " " + event.getLevel() + " ["
                + event.getThreadName() + "] " + event.getLoggerName() + ": " + event.getFormattedMessage()
                + (thrown == null ? "" : "\n" + ThrowableProxyUtil.asString(thrown));
        return text.replace("\t", "  ").lines().map(Text::printable).collect(Collectors.joining("\n    ", "", "\n"));
    }

    @Override
    public void close() {
        context.reset();
    }
}
