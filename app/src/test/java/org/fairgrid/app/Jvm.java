package org.fairgrid.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A real process on the tests' class path, with no display, whose output goes to a file. */
final class Jvm {
    private static final long PATIENCE_SECONDS = 180;
    private static final long LOOK_EVERY_MS = 20;

    private final Process process;
    private final Path output;

    Jvm(Path folder, List<String> options, Class<?> main, List<String> args) throws IOException {
        this(folder, Map.of(), options, main, args);
    }

    Jvm(Path folder, Map<String, String> variables, List<String> options, Class<?> main, List<String> args)
            throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(options);
        command.add(main.getName());
        command.addAll(args);
        output = Files.createTempFile(folder, "output", ".txt");
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().remove("DISPLAY");
        builder.environment().remove("FAIRGRID_KEY");
        builder.environment().putAll(variables);
        process = builder.redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
    }

    String output() throws IOException {
        return new String(Files.readAllBytes(output), StandardCharsets.UTF_8);
    }

    /** Waits for such output, and returns its last group. */
    String await(String regex) throws IOException, InterruptedException {
        for (long ms = 0; ms < 1000 * PATIENCE_SECONDS; ms += LOOK_EVERY_MS) {
            boolean alive = process.isAlive();
            Matcher found = Pattern.compile(regex).matcher(output());
            if (found.find()) {
                return found.group(found.groupCount());
            }
            if (!alive) {
                break;
            }
            Thread.sleep(LOOK_EVERY_MS);
        }
        throw new AssertionError("no '" + regex + "' in:\n" + output());
    }

    /** It must end so, and show the user no stack trace. */
    void ends(int exitCode, String... saying) throws IOException, InterruptedException {
        boolean ended = process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS);
        assertThat(ended).as(output()).isTrue();
        assertThat(output()).doesNotContain("\tat ");
        for (String words : saying) {
            assertThat(output()).contains(words);
        }
        assertThat(process.exitValue()).as(output()).isEqualTo(exitCode);
    }

    void freeze() throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", "kill -STOP " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    /** Sends SIGTERM, which Java takes as it takes Ctrl-C. */
    void terminate() {
        process.toHandle().destroy();
    }

    List<ProcessHandle> descendants() {
        return process.descendants().toList();
    }

    void kill() throws InterruptedException {
        process.destroyForcibly().waitFor();
    }

    /** The addresses on which it listens, by TCP or UDP, as Linux's {@code ss} gives them. */
    List<String> listeners() throws IOException {
        byte[] table =
                new ProcessBuilder("ss", "-Hltunp").start().getInputStream().readAllBytes();
        return new String(table, StandardCharsets.UTF_8)
                .lines()
                .filter(line -> line.contains("pid=" + process.pid() + ","))
                .map(line -> line.split("\\s+", -1)[4].replaceAll("\\[::ffff:(.*)]", "$1"))
                .toList();
    }
}
