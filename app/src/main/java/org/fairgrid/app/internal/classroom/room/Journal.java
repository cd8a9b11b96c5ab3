package org.fairgrid.app.internal.classroom.room;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.function.Consumer;
import org.fairgrid.app.internal.classroom.http.Json;
import org.fairgrid.app.internal.classroom.http.Refusal;
import org.fairgrid.scenarios.InvalidInputException;

/** A room's file: a line of JSON for each event. An event is on the disk before anyone is told that it happened. */
final class Journal {
    static final String SUFFIX = ".jsonl";

    private final Path file;
    /** The end of the last whole line. Any partial line after it, left by a crash or a full disk, is overwritten. */
    private long size;

    private boolean unended;

    private Journal(Path file, long size) {
        this.file = file;
        this.size = size;
    }

    /** The file holds tokens, so only its owner may read it. */
    static Journal create(Path file, Event.Opened first) throws IOException {
        Files.createFile(file);
        try {
            if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
            }
            Journal journal = new Journal(file, 0);
            journal.append(first);
            return journal;
        } catch (IOException e) {
            Files.deleteIfExists(file);
            throw e;
        }
    }

    /**
     * Hands over each saved event.
     *
     * @throws InvalidInputException with the line that cannot be read, or that the reader refuses
     */
    static Journal open(Path file, Consumer<Event> reader) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        int size = wholeLines(bytes);
        int line = 1;
        try {
            List<String> lines = text(bytes, size).lines().toList();
            checkFormat(lines.isEmpty() ? "{}" : lines.get(0));
            for (; line <= lines.size(); line++) {
                if (!lines.get(line - 1).isBlank()) {
                    reader.accept(Json.read(lines.get(line - 1), Event.class));
                }
            }
        } catch (Refusal e) {
            throw new InvalidInputException(List.of(
                    new InvalidInputException.Problem(file.toString(), line, "", String.valueOf(e.getMessage()))));
        }
        Journal journal = new Journal(file, size);
        journal.unended = bytes[size - 1] != '\n';
        return journal;
    }

    /** The length without a last line that was cut short. One that lacks only its line feed counts. */
    private static int wholeLines(byte[] bytes) {
        int end = bytes.length;
        while (end > 0 && bytes[end - 1] != '\n') {
            end--;
        }
        try {
            Json.read(new String(bytes, end, bytes.length - end, StandardCharsets.UTF_8), JsonNode.class);
            return bytes.length;
        } catch (Refusal e) {
            return end;
        }
    }

    private static String text(byte[] bytes, int size) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes, 0, size))
                    .toString()
                    .replaceFirst("^\uFEFF", "");
        } catch (CharacterCodingException e) {
            throw Refusal.bad("The file is not UTF-8 text.");
        }
    }

    private static void checkFormat(String firstLine) {
        JsonNode format = Json.read(firstLine, JsonNode.class).path("format");
        if (!format.isInt() || format.asInt() < 1) {
            throw Refusal.bad("This is not a saved room.");
        }
        if (format.asInt() > Event.FORMAT) {
            throw Refusal.bad("A newer FairGrid saved this room in format " + format + ", and this one reads format "
                    + Event.FORMAT + ". Upgrade FairGrid to open it.");
        }
    }

    void append(Event event) throws IOException {
        ByteBuffer line =
                ByteBuffer.wrap(((unended ? "\n" : "") + Json.write(event) + "\n").getBytes(StandardCharsets.UTF_8));
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            channel.truncate(size).position(size);
            while (line.hasRemaining()) {
                channel.write(line);
            }
            channel.force(false);
        }
        size += line.limit();
        unended = false;
    }

    void delete() throws IOException {
        Files.deleteIfExists(file);
    }
}
