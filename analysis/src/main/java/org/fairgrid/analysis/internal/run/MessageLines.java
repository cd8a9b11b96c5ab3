package org.fairgrid.analysis.internal.run;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import org.fairgrid.agents.Transmission;

/** A message as a line of messages.jsonl. */
public final class MessageLines {
    private MessageLines() {}

    public static String line(Transmission message) {
        StringBuilder line = new StringBuilder(message.content().length() + 200);
        line.append("{\"sentMicros\":").append(message.sentMicros());
        line.append(",\"deliveredMicros\":")
                .append(message.fate().arrives() ? Long.toString(message.deliveredMicros()) : "null");
        line.append(",\"round\":").append(message.round());
        text(line, "sender", message.sender());
        text(line, "receiver", message.receiver());
        text(line, "performative", message.performative());
        text(line, "kind", message.kind());
        text(line, "fate", message.fate().key());
        // In JSON text a line break can only be white space.
        String content = message.content().replace('\n', ' ').replace('\r', ' ');
        return line.append(",\"content\":")
                .append(content.isBlank() ? "null" : content)
                .append("}\n")
                .toString();
    }

    private static void text(StringBuilder line, String key, String value) {
        line.append(",\"").append(key).append("\":\"");
        JsonStringEncoder.getInstance().quoteAsString(value, line);
        line.append('"');
    }
}
