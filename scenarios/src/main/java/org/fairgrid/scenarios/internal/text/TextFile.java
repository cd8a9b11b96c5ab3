package org.fairgrid.scenarios.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A file's text, and its name for messages. This is the one place where bytes are decoded. The text has no byte-order
 * mark, and its lines end in a line feed.
 */
public record TextFile(String source, String text) {
    private static final int SAMPLED_BYTES = 200;

    public static TextFile read(Path file, Consumer<String> notes) {
        Place place = new Place(file.toString(), 0);
        try {
            checkFileSize(file);
            String text = decode(Files.readAllBytes(file), place, notes);
            if (text.indexOf('\0') >= 0) {
                throw place.refusal("this is not a text file; save it as UTF-8 text");
            }
            // Some programs on Windows double the carriage return, and old ones end a file with Ctrl-Z.
            text = text.replace("\r\r\n", "\n");
            text = text.replace("\r\n", "\n");
            text = text.replace('\r', '\n');
            return new TextFile(place.source(), text.endsWith("\u001A") ? text.substring(0, text.length() - 1) : text);
        } catch (IOException e) {
            throw place.refusal("the file cannot be read (" + e.getClass().getSimpleName() + ")");
        }
    }

    public static void checkFileSize(Path file) throws IOException {
        if (Files.size(file) > (long) Limits.FILE_MEBIBYTES << 20) {
            throw new Place(file.toString(), 0)
                    .refusal("the file is larger than the " + Limits.FILE_MEBIBYTES + " MiB allowed");
        }
    }

    public static TextFile builtIn(String resource) {
        try (InputStream in = Objects.requireNonNull(
                TextFile.class.getResourceAsStream("/org/fairgrid/scenarios/" + resource), resource)) {
            return new TextFile("built-in " + resource, new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Place line(int line) {
        return new Place(source, line);
    }

    private static String decode(byte[] bytes, Place place, Consumer<String> notes) {
        for (String name : List.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")) {
            Charset charset = Charset.forName(name);
            byte[] mark = "\uFEFF".getBytes(charset);
            if (Arrays.equals(bytes, 0, Math.min(bytes.length, mark.length), mark, 0, mark.length)) {
                return new String(bytes, mark.length, bytes.length - mark.length, charset);
            }
        }
        // Without a byte-order mark, UTF-16 shows in the zero byte that each ASCII character has.
        int[] zeros = new int[2];
        for (int i = 0; i < Math.min(bytes.length, SAMPLED_BYTES); i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (8 * Math.abs(zeros[0] - zeros[1]) > Math.min(bytes.length, SAMPLED_BYTES)) {
            return new String(bytes, zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
        }
        if (isUtf8(bytes)) {
            return new String(bytes, StandardCharsets.UTF_8);
        }
        notes.accept(
                place.source() + " is not all UTF-8; the rest was read as Windows-1252, so check any accented names.");
        return leniently(bytes);
    }

    /** How a name would read, had it been saved in each of the other usual code pages of Windows. */
    public static List<String> misreadings(String name) {
        return Stream.of(1250, 1251, 1253, 1254, 1255, 1256, 1257, 932, 936, 949, 950)
                .map(page -> "windows-" + page)
                .filter(Charset::isSupported)
                .map(Charset::forName)
                .filter(charset -> charset.newEncoder().canEncode(name))
                .map(charset -> leniently(name.getBytes(charset)))
                .toList();
    }

    private static String leniently(byte[] bytes) {
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        Charset western = Charset.forName("windows-1252");
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        while (decoder.decode(in, out, true).isError()) {
            out.put(new String(new byte[] {in.get()}, western));
        }
        return out.flip().toString();
    }

    private static boolean isUtf8(byte[] bytes) {
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(8192);
        CoderResult result;
        do {
            result = decoder.decode(in, out.clear(), true);
        } while (result.isOverflow());
        return !result.isError();
    }
}
