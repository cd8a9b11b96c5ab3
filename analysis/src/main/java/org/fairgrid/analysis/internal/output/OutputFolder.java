package org.fairgrid.analysis.internal.output;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * A folder that one run holds at a time, and in which each file appears whole or not at all. A hidden list names the
 * files that the run may write, so that the next run removes those and no others. A study's files may have taken days,
 * and another build cannot make them again, so they are moved to {@code earlier/} and never removed. The result of any
 * other run is kept in {@code earlier/run} until the new result is whole.
 */
public final class OutputFolder implements Closeable {
    public static final String LIST = ".fairgrid-run";
    private static final String UNFINISHED = ".part";
    private static final String SET_ASIDE = "earlier";

    private static final String LAST_RESULT = "run";

    /** The files that say that a result is whole. They are the last to appear and the first to go. */
    private static final List<String> SEALS = List.of("report.html", "result.json");

    private static final Comparator<String> SEALS_LAST = Comparator.comparingInt(SEALS::indexOf);

    /** The line of the list that gives a study's fingerprint. */
    private static final Pattern STUDY = Pattern.compile("(?m)^\\.study (\\w+)$");

    /** Matches a line of the list: a file name that cannot lead out of the folder and, for an input, its checksum. */
    private static final Pattern ENTRY = Pattern.compile("(?m)^(?!\\.)([^/\\\\:\\p{Cntrl}]+)(?:\\t(\\w+))?$");

    /** Writes the text of a file. */
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private final Path path;
    private final FileChannel list;
    private final List<String> staged = new ArrayList<>();

    private OutputFolder(Path path, FileChannel list) {
        this.path = path;
        this.list = list;
    }

    /**
     * Takes over a folder and clears it of an earlier run, whose result is kept until {@link #publish}.
     *
     * @param inputs files to write at once, with their text; each replaces its earlier version atomically, since that
     *     may be the very file that is being run
     * @param outputs the files that may be written later
     */
    public static OutputFolder claim(Path path, Map<String, String> inputs, List<String> outputs) throws IOException {
        OutputFolder folder = hold(path, inputs, outputs);
        try {
            folder.keepLastResult();
            folder.replaceEarlierRun(inputs, outputs, "");
            return folder;
        } catch (IOException | RuntimeException e) {
            folder.close();
            throw e;
        }
    }

    /** Takes over a folder in which these files can be written, and leaves the earlier run as it is. */
    public static OutputFolder hold(Path path, Map<String, String> inputs, List<String> outputs) throws IOException {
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

    /** Locks a file until it is closed, or fails if another run has locked it. */
    public static void lock(FileChannel file) throws IOException {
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
    public Optional<Path> replaceEarlierRun(Map<String, String> inputs, List<String> outputs, String study)
            throws IOException {
        List<String> earlier = earlierFiles();
        refuseToOverwrite(path, inputs, outputs, earlier);
        Optional<Path> aside = study().filter(other -> !other.equals(study))
                .map(other -> path.resolve(SET_ASIDE).resolve(other));
        if (aside.isPresent()) {
            setAside(earlier, inputs, aside.get());
        }
        remove(Stream.concat(outputs.stream(), earlier.stream()).distinct().toList(), inputs.keySet());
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
        relist(String.join("\n", entries) + "\n");
        return aside;
    }

    private void relist(String text) throws IOException {
        list.truncate(0).write(StandardCharsets.UTF_8.encode(text), 0);
    }

    private void remove(List<String> names, Set<String> spared) throws IOException {
        for (String name : names.stream().sorted(SEALS_LAST.reversed()).toList()) {
            Files.deleteIfExists(unfinished(name));
            if (!spared.contains(name)) {
                Files.deleteIfExists(path.resolve(name));
            }
        }
    }

    private Path lastResult() {
        return path.resolve(SET_ASIDE).resolve(LAST_RESULT);
    }

    /**
     * Copies a whole earlier result to {@code earlier/run} before any of it is removed here. What a failed run left is
     * not copied, so the last whole result survives any number of failures in a row.
     */
    private void keepLastResult() throws IOException {
        List<String> names = earlierFiles().stream()
                .filter(name -> Files.isRegularFile(path.resolve(name)))
                .distinct()
                .sorted(SEALS_LAST)
                .toList();
        if (study().isPresent() || names.stream().noneMatch(SEALS::contains)) {
            return;
        }
        try (OutputFolder kept = hold(lastResult(), Map.of(), names)) {
            kept.remove(kept.earlierFiles(), Set.of());
            kept.relist(listed());
            for (String name : names) {
                duplicate(path.resolve(name), kept.unfinished(name));
                kept.finish(name);
            }
        }
    }

    /** Makes a hard link, which takes no time and no room, or a copy where the file system has no links. */
    private static void duplicate(Path file, Path twin) throws IOException {
        try {
            Files.createLink(twin, file);
        } catch (IOException | UnsupportedOperationException e) {
            Files.copy(file, twin, StandardCopyOption.REPLACE_EXISTING);
        }
    }

    /** Removes the copy of the earlier result. Files that the user has put beside it, or has edited, stay. */
    private void dropLastResult() throws IOException {
        if (!Files.exists(lastResult().resolve(LIST))) {
            return;
        }
        try (OutputFolder kept = hold(lastResult(), Map.of(), List.of())) {
            kept.remove(kept.earlierFiles(), Set.of());
        }
        Files.delete(lastResult().resolve(LIST));
        for (Path folder : List.of(lastResult(), path.resolve(SET_ASIDE))) {
            try {
                Files.delete(folder);
            } catch (DirectoryNotEmptyException e) {
                return;
            }
        }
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
    public boolean isOf(String study) throws IOException {
        return study().equals(Optional.of(study));
    }

    private Optional<String> study() throws IOException {
        return STUDY.matcher(listed()).results().map(line -> line.group(1)).findFirst();
    }

    /**
     * The text of the list. It is read through the locked channel, because closing any other handle on the file would
     * release the lock.
     */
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

    public Path path() {
        return path;
    }

    /** Adds a file, whose name was not known at the start, to those of the run. */
    public void adopt(String name) throws IOException {
        refuseToOverwrite(path, Map.of(), List.of(name), List.of());
        list.write(StandardCharsets.UTF_8.encode(name + "\n"), list.size());
    }

    /** Writes a file and gives it its name at once, without waiting for {@link #publish}. */
    public void write(String name, Content content) throws IOException {
        draft(name, content);
        try {
            finish(name);
        } finally {
            Files.deleteIfExists(unfinished(name));
        }
    }

    /**
     * Writes one file of a result. It keeps its unfinished name until {@link #publish}, and for good if that never
     * comes.
     */
    public void stage(String name, Content content) throws IOException {
        draft(name, content);
        staged.add(name);
    }

    private void draft(String name, Content content) throws IOException {
        boolean whole = false;
        try {
            try (Writer out = begin(name)) {
                content.writeTo(out);
            }
            whole = true;
        } catch (IOException e) {
            throw failure(name, e);
        } finally {
            if (!whole && Files.isRegularFile(unfinished(name))) {
                Files.delete(unfinished(name));
            }
        }
    }

    /** Gives all the staged files their names, or none of them, and then lets go of the earlier result. */
    public synchronized void publish() throws IOException {
        if (!list.isOpen()) {
            throw new IOException("the run was stopped before its files were whole");
        }
        List<String> names = staged.stream().distinct().sorted(SEALS_LAST).toList();
        staged.clear();
        for (int i = 0; i < names.size(); i++) {
            try {
                finish(names.get(i));
            } catch (IOException e) {
                for (String name : names.subList(0, i)) {
                    Files.move(path.resolve(name), unfinished(name), StandardCopyOption.ATOMIC_MOVE);
                }
                throw failure(names.get(i), e);
            }
        }
        dropLastResult();
    }

    /** Adds the file's name to an error, since the error of a full disk does not give it. */
    IOException failure(String name, IOException cause) {
        boolean kept = SEALS.stream().anyMatch(seal -> Files.exists(lastResult().resolve(seal)));
        return new IOException(
                name + ": " + cause.getMessage() + (kept ? "; the earlier result is in " + lastResult() : ""), cause);
    }

    /** Starts a file under a name that marks it as unfinished. */
    Writer begin(String name) throws IOException {
        return new BufferedWriter(
                new OutputStreamWriter(Files.newOutputStream(unfinished(name)), StandardCharsets.UTF_8), 1 << 16);
    }

    /** Gives a file its name, once its writer is closed. */
    public void finish(String name) throws IOException {
        Files.move(unfinished(name), path.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }

    public Path unfinished(String name) {
        return path.resolve(name + UNFINISHED);
    }

    @Override
    public synchronized void close() throws IOException {
        list.close();
    }
}
