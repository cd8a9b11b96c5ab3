package org.fairgrid.analysis;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * A folder that one run holds at a time, and in which each file appears whole or not at all. A hidden list names the
 * files that the run may write, so that the next run removes those and no others. A study's files may have taken days,
 * and another build cannot make them again, so whatever replaces them sets them aside instead.
 */
final class OutputFolder implements Closeable {
    static final String LIST = ".fairgrid-run";
    private static final String UNFINISHED = ".part";
    private static final String SET_ASIDE = "earlier";

    /** The line of the list that gives a study's fingerprint. */
    private static final Pattern STUDY = Pattern.compile("(?m)^\\.study (\\w+)$");

    /** A line of the list: a name that cannot lead out of the folder and, for an input, its checksum. */
    private static final Pattern ENTRY = Pattern.compile("(?m)^(?!\\.)([^/\\\\:\\p{Cntrl}]+)(?:\\t(\\w+))?$");

    /** Writes the text of a file. */
    interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private final Path path;
    private final FileChannel list;

    private OutputFolder(Path path, FileChannel list) {
        this.path = path;
        this.list = list;
    }

    /**
     * Takes over a folder and clears it of an earlier run.
     *
     * @param inputs files to write at once, with their text; they replace their like without a moment's gap, since they
     *     may be the very files that are being run
     * @param outputs the files that may be written later, in the order in which to remove old ones
     */
    static OutputFolder claim(Path path, Map<String, String> inputs, List<String> outputs) throws IOException {
        OutputFolder folder = hold(path, inputs, outputs);
        try {
            folder.replaceEarlierRun(inputs, outputs, "");
            return folder;
        } catch (IOException | RuntimeException e) {
            folder.close();
            throw e;
        }
    }

    /** Takes over a folder in which these files can be written, and leaves the earlier run as it is. */
    static OutputFolder hold(Path path, Map<String, String> inputs, List<String> outputs) throws IOException {
        Files.createDirectories(path);
        if (!Files.exists(path.resolve(LIST))) {
            refuseToOverwrite(path, inputs, outputs, List.of());
        }
        FileChannel list = FileChannel.open(
                path.resolve(LIST), StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        try {
            OutputFolder folder = new OutputFolder(path, list);
            lock(list);
            refuseToOverwrite(path, inputs, outputs, folder.earlierFiles());
            return folder;
        } catch (IOException | RuntimeException e) {
            list.close();
            throw e;
        }
    }

    private static void refuseToOverwrite(
            Path path, Map<String, String> inputs, List<String> outputs, List<String> earlier) throws IOException {
        for (String name :
                Stream.concat(inputs.keySet().stream(), outputs.stream()).toList()) {
            Path file = path.resolve(name);
            if (Files.exists(file) && !earlier.contains(name) && !holds(file, inputs.get(name))) {
                throw new IOException(
                        "it holds a " + name + " that would be lost: no run wrote it, or it has been edited since");
            }
        }
    }

    private static boolean holds(Path file, @Nullable String text) throws IOException {
        return text != null && Arrays.equals(Files.readAllBytes(file), text.getBytes(StandardCharsets.UTF_8));
    }

    /** Holds a file until it is closed. */
    static void lock(FileChannel file) throws IOException {
        boolean free;
        try {
            free = file.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            free = false;
        } catch (IOException e) {
            // Some cluster file systems have no locks; that is no reason to refuse a run.
            free = true;
        }
        if (!free) {
            throw new IOException("another run is writing there");
        }
    }

    /**
     * Clears the folder of the earlier run, and writes the inputs.
     *
     * @param study the fingerprint of the study that is to write here; empty for anything else
     * @return where the files of another study were set aside, if there were any
     */
    Optional<Path> replaceEarlierRun(Map<String, String> inputs, List<String> outputs, String study)
            throws IOException {
        List<String> earlier = earlierFiles();
        refuseToOverwrite(path, inputs, outputs, earlier);
        Optional<Path> aside = study().filter(other -> !other.equals(study))
                .map(other -> path.resolve(SET_ASIDE).resolve(other));
        if (aside.isPresent()) {
            setAside(earlier, inputs, aside.get());
        }
        for (String name :
                Stream.concat(outputs.stream(), earlier.stream()).distinct().toList()) {
            Files.deleteIfExists(unfinished(name));
            if (!inputs.containsKey(name)) {
                Files.deleteIfExists(path.resolve(name));
            }
        }
        List<String> entries = new ArrayList<>(outputs);
        if (!study.isEmpty()) {
            entries.add(".study " + study);
        }
        for (Map.Entry<String, String> input : inputs.entrySet()) {
            // A file of the user's that happens to equal an input stays the user's.
            if (earlier.contains(input.getKey()) || !Files.exists(path.resolve(input.getKey()))) {
                write(input.getKey(), out -> out.write(input.getValue()));
                entries.add(input.getKey() + "\t" + checksum(path.resolve(input.getKey())));
            }
        }
        list.truncate(0).write(StandardCharsets.UTF_8.encode(String.join("\n", entries) + "\n"), 0);
        return aside;
    }

    private void setAside(List<String> names, Map<String, String> inputs, Path aside) throws IOException {
        Files.createDirectories(aside);
        for (String name : names) {
            Path file = path.resolve(name);
            if (Files.exists(file) && inputs.containsKey(name)) {
                Files.copy(file, aside.resolve(name), StandardCopyOption.REPLACE_EXISTING);
            } else if (Files.exists(file)) {
                Files.move(file, aside.resolve(name), StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }

    /** Whether the files here are those of the study with this fingerprint. */
    boolean isOf(String study) throws IOException {
        return study().equals(Optional.of(study));
    }

    private Optional<String> study() throws IOException {
        return STUDY.matcher(listed()).results().map(line -> line.group(1)).findFirst();
    }

    /** Reads through the locked channel: closing any other handle on the file would release the lock. */
    private String listed() throws IOException {
        return new String(Channels.newInputStream(list.position(0)).readAllBytes(), StandardCharsets.UTF_8);
    }

    /** The files that belong to the earlier run. An input that has been edited since belongs to the user. */
    private List<String> earlierFiles() throws IOException {
        List<String> names = new ArrayList<>();
        for (Matcher entry = ENTRY.matcher(listed()); entry.find(); ) {
            Path file = path.resolve(entry.group(1));
            if (entry.group(2) == null
                    || (Files.isRegularFile(file) && checksum(file).equals(entry.group(2)))) {
                names.add(entry.group(1));
            }
        }
        return names;
    }

    private static String checksum(Path file) throws IOException {
        CRC32 sum = new CRC32();
        sum.update(Files.readAllBytes(file));
        return Long.toHexString(sum.getValue());
    }

    Path path() {
        return path;
    }

    /** Adds a file, whose name was not known at the start, to those of the run. */
    void adopt(String name) throws IOException {
        refuseToOverwrite(path, Map.of(), List.of(name), List.of());
        list.write(StandardCharsets.UTF_8.encode(name + "\n"), list.size());
    }

    void write(String name, Content content) throws IOException {
        try {
            try (Writer out = begin(name)) {
                content.writeTo(out);
            }
            finish(name);
        } finally {
            Files.deleteIfExists(unfinished(name));
        }
    }

    /** Starts a file under a name that marks it as unfinished. */
    Writer begin(String name) throws IOException {
        return new BufferedWriter(
                new OutputStreamWriter(Files.newOutputStream(unfinished(name)), StandardCharsets.UTF_8), 1 << 16);
    }

    /** Gives a file its name, once its writer is closed. */
    void finish(String name) throws IOException {
        Files.move(unfinished(name), path.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }

    Path unfinished(String name) {
        return path.resolve(name + UNFINISHED);
    }

    @Override
    public void close() throws IOException {
        list.close();
    }
}
