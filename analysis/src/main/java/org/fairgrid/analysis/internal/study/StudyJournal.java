package org.fairgrid.analysis.internal.study;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fairgrid.analysis.internal.output.OutputFolder;
import org.fairgrid.scenarios.Fingerprint;

/**
 * The finished runs of one study, one line each. A run counts as finished only once its line is on disk. The file's
 * name has the study's fingerprint, and each line's checksum covers the fingerprint too, so neither a half-written line
 * nor a line of another study is taken for a row.
 */
public final class StudyJournal implements Closeable {
    private static final String FOLDER = "journal";

    private final String fingerprint;
    private final FileChannel file;
    private final Map<Integer, StudyRow> rows = new HashMap<>();

    private StudyJournal(String fingerprint, FileChannel file) {
        this.fingerprint = fingerprint;
        this.file = file;
    }

    public static Path file(Path folder, String fingerprint, String writer) {
        return folder.resolve(FOLDER).resolve(fingerprint + "-" + writer + ".log");
    }

    /** Takes over the file of one writer, and reads those of all writers in the study's folder. */
    public static StudyJournal open(Path folder, String fingerprint, String writer) throws IOException {
        Files.createDirectories(folder.resolve(FOLDER));
        Path own = file(folder, fingerprint, writer);
        FileChannel file =
                FileChannel.open(own, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        try {
            StudyJournal journal = new StudyJournal(fingerprint, file);
            for (Path other : journal.files(folder)) {
                if (!other.equals(own)) {
                    journal.read(other).forEach(journal::keep);
                }
            }
            OutputFolder.lock(file);
            // Read through the locked channel: closing any other handle on the file would release the lock.
            journal.read(Channels.newInputStream(file)).forEach(journal::keep);
            ByteBuffer last = ByteBuffer.allocate(1);
            if (file.size() > 0 && file.read(last, file.size() - 1) == 1 && last.get(0) != '\n') {
                journal.append("");
            }
            return journal;
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    /** Whether the folder holds the journal of a study with another fingerprint. */
    public boolean hasOthers(Path folder) throws IOException {
        try (Stream<Path> all = Files.list(folder.resolve(FOLDER))) {
            return all.anyMatch(path -> !isOurs(path));
        }
    }

    /** The files of this study in a study's folder. */
    public List<Path> files(Path folder) throws IOException {
        if (!Files.isDirectory(folder.resolve(FOLDER))) {
            return List.of();
        }
        try (Stream<Path> all = Files.list(folder.resolve(FOLDER))) {
            return all.filter(this::isOurs).sorted().toList();
        }
    }

    private boolean isOurs(Path path) {
        return String.valueOf(path.getFileName()).startsWith(fingerprint + "-");
    }

    /** Copies those of another folder's rows that are new here. */
    public void merge(List<StudyRow> others) throws IOException {
        for (StudyRow row : others) {
            if (isNews(row)) {
                add(row);
            }
        }
    }

    public List<StudyRow> read(Path path) throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            return read(in);
        }
    }

    private List<StudyRow> read(InputStream in) throws IOException {
        List<StudyRow> found = new ArrayList<>();
        BufferedReader lines = new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8));
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            String json = line.substring(line.indexOf(' ') + 1);
            if (line.equals(signed(json))) {
                found.add(StudyRow.fromJson(json));
            }
        }
        return found;
    }

    private String signed(String json) {
        return new Fingerprint().add(fingerprint).add(json).hex().substring(0, 12) + " " + json;
    }

    /**
     * Whether the row adds to what is known. A run is played twice only after a failure or to get its carbon flows, and
     * the fuller row then wins.
     */
    private boolean isNews(StudyRow row) {
        StudyRow old = rows.get(row.run());
        return old == null || old.failed() || (old.flows() == null && row.flows() != null);
    }

    private void keep(StudyRow row) {
        if (isNews(row)) {
            rows.put(row.run(), row);
        }
    }

    public void add(StudyRow row) throws IOException {
        append(signed(row.toJson()));
        keep(row);
    }

    private void append(String line) throws IOException {
        ByteBuffer bytes = StandardCharsets.UTF_8.encode(line + "\n");
        while (bytes.hasRemaining()) {
            file.write(bytes, file.size());
        }
        file.force(false);
    }

    public Optional<StudyRow> row(int run) {
        return Optional.ofNullable(rows.get(run));
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
