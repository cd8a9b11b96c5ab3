package org.fairgrid.agents.platform;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The body of a note, cut into parts that each fit a packet, and put together again. */
final class NoteParts {
    static final int MAX_BYTES = 256_000_000;

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    /** At least one part. JADE would encode text in each machine's own character set, so they are bytes. */
    static List<byte[]> cut(String body) {
        byte[] whole = body.getBytes(StandardCharsets.UTF_8);
        if (whole.length > MAX_BYTES) {
            throw new IllegalArgumentException(
                    "a message to another process may have at most " + MAX_BYTES / 1_000_000 + " MB");
        }
        List<byte[]> parts = new ArrayList<>();
        for (int from = 0; from == 0 || from < whole.length; from += Link.MAX_BODY_BYTES) {
            parts.add(Arrays.copyOfRange(whole, from, Math.min(whole.length, from + Link.MAX_BODY_BYTES)));
        }
        return parts;
    }

    /** Returns false, and adds nothing, if the body would be too long. */
    boolean add(byte[] part) {
        boolean fits = part.length <= MAX_BYTES - bytes.size();
        if (fits) {
            bytes.writeBytes(part);
        }
        return fits;
    }

    String body() {
        return bytes.toString(StandardCharsets.UTF_8);
    }
}
