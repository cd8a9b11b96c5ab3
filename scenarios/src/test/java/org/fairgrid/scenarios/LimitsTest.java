package org.fairgrid.scenarios;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.fairgrid.scenarios.internal.text.Limits;
import org.fairgrid.scenarios.internal.time.ClockTime;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Inputs beyond each limit, read by a Java of its own with a heap of 256 MiB. */
class LimitsTest {
    @TempDir
    Path folder;

    private final Map<Path, String> expected = new LinkedHashMap<>();

    /** Prints the last problem of each scenario. */
    static final class Reader {
        private Reader() {}

        public static void main(String[] files) {
            for (String file : files) {
                try {
                    ScenarioFile.load(file, List.of());
                    System.out.println("was read");
                } catch (InvalidInputException e) {
                    System.out.println(e.problems().get(e.problems().size() - 1));
                }
            }
        }
    }

    @Test
    void smallFilesThatWouldGrowWithoutEndAreRefused() throws Exception {
        try (RandomAccessFile huge =
                new RandomAccessFile(folder.resolve("huge.yaml").toFile(), "rw")) {
            huge.setLength(33 << 20);
        }
        expected.put(folder.resolve("huge.yaml"), "larger than the 32 MiB allowed");
        yaml("a: " + "[".repeat(100_000), "nested deeper than the 40 levels");
        yaml(
                "a0: &a0 [1, 1]\n" + lines(60, i -> "a" + (i + 1) + ": &a" + (i + 1) + " [*a" + i + ", *a" + i + "]"),
                "at most 2000000 values");
        yaml(Inputs.SMALL.replace("periods: 4", "periods: 10001"), "from 1 to 10000");
        yaml(followers(24, 20_001), "at most 20000 items");
        yaml(followers(10_000, 1000), "all series together may have at most 2000000 values");
        yaml(lines(5000, i -> "key" + i + ": 1"), "reading stopped after 200 problems");
        matpower("x = " + "(".repeat(100_000), "nested deeper than the 60 levels");
        matpower("x = zeros(1e9, 1e9);", "at most 3000000 elements");
        matpower(lines(1000, i -> "x" + i + " = 1:2e6;"), "may compute at most");
        matpower("mpc.bus = ones(100001, 13);", "at most 100000 buses");
        table("load\n" + ",".repeat(2_000_000), "a row may have at most");
        Path workbook = folder.resolve("bomb.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(workbook))) {
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            zip.write(new byte[65 << 20]);
        }
        series(workbook, "unpacks to more than the 64 MiB");
        assertOutcomes();
    }

    @Test
    void aRunsOwnScenarioIsReadAgainWithTheMostFollowers() throws IOException {
        String day = IntStream.range(0, 24).boxed().toList().toString();
        ScenarioFile file = Inputs.load(
                folder,
                followers(24, Limits.ITEMS).replace("baseLoadMw: 1", "behaviour: [inertia], baseLoadMw: " + day));
        assertThat(Inputs.reloaded(file, folder).scenario().equals(file.scenario()))
                .isTrue();
    }

    @Test
    void constantSharesAreNeitherCountedNorWrittenOut() {
        assertThat(Inputs.load(folder, followers(10_000, 200)).resolvedFiles().get("scenario.yaml"))
                .contains("baseLoadMw: 1\n", "shiftInto: 1\n");
    }

    @Test
    @Tag("slow")
    void theLargestFilesAreReadOrRefused() throws Exception {
        yaml("a: [\n" + "1, 2, 3, 4, 5, 6, 7, 8\n,".repeat(1_200_000), "at most 2000000 values");
        yaml(lines(1_500_000, i -> "k" + i + ": v" + i), "at most 2000000 values");
        yaml("a:\n" + "- {}\n".repeat(6_000_000), "at most 2000000 values");
        yaml("name: " + "x".repeat(30_000_000), "a line may have at most");
        yaml(followers(24, 20_000), "was read");
        String shares =
                IntStream.range(0, 24).mapToObj(t -> (t + 1000) / 1e4).toList().toString();
        String varying =
                "baseLoadMw: &s " + shares + ", curtailShare: *s, shiftShare: *s, shiftInto: *s, behaviour: [inertia]";
        yaml(
                Inputs.load(folder, followers(24, 20_000).replace("baseLoadMw: 1", varying))
                        .resolvedFiles()
                        .get("scenario.yaml"),
                "was read");
        yaml("a:\n" + "- {b: 1, c: 2, d: 3, e: 4}\n".repeat(1_000_000), "at most 2000000 values");
        yaml("a:\n" + "- [1]\n".repeat(5_000_000), "at most 2000000 values");
        yaml("a:\n" + "- b: 1\n  c: 2\n  d: 3\n  e: 4\n  f: 5\n  g: 6\n".repeat(700_000), "at most 2000000 values");
        matpower("x = [" + "1 ".repeat(15_000_000), "a table may have at most");
        matpower("x = [" + "1;".repeat(15_000_000), "a table may have at most");
        matpower("x = [" + "1 2 3 4 5 6 7 8 9 1 2 3 4\n".repeat(1_000_000), "at most 3000000 elements");
        table("load\n" + "1\n".repeat(15_000_000), "at most 1100000 rows");
        table("load\n" + ("1,".repeat(999) + "1\n").repeat(15_000), "at most 8000000 cells");
        table("\uFEFF时间,load\r\n" + lines(1_099_999, i -> new ClockTime(60L * i, null) + ":00,123.456\r"), "was read");
        assertOutcomes();
    }

    private static String followers(int periods, int count) {
        return "periods: " + periods
                + "\nnetwork: {case: ieee33}\nleader: {generators: [{name: G, bus: 1, maxMw: 1}]}\n" + "followers:\n"
                + lines(count, i -> "- {name: f" + i + ", buses: [2], baseLoadMw: 1}");
    }

    private static String lines(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
    }

    private void yaml(String text, String outcome) {
        expected.put(Inputs.write(folder, expected.size() + ".yaml", text), outcome);
    }

    private void matpower(String statements, String outcome) {
        Path file = Inputs.write(folder, expected.size() + ".m", MatpowerTest.CASE + statements);
        yaml(Inputs.SMALL.replace("ieee33", file.getFileName().toString()), outcome);
    }

    private void table(String text, String outcome) {
        series(Inputs.write(folder, expected.size() + ".csv", text), outcome);
    }

    private void series(Path file, String outcome) {
        yaml(Inputs.SMALL.replace("[1, 2, 3, 4]", "{file: " + file.getFileName() + ", column: load}"), outcome);
    }

    private void assertOutcomes() throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Reader.class.getName()));
        expected.keySet().forEach(file -> command.add(file.toString()));
        Process reader = new ProcessBuilder(command).start();
        List<String> outcomes = new String(reader.getInputStream().readAllBytes(), UTF_8)
                .lines()
                .toList();
        String errors = new String(reader.getErrorStream().readAllBytes(), UTF_8);
        assertThat(reader.waitFor()).as("%s%n%s", outcomes, errors).isZero();
        assertThat(outcomes)
                .zipSatisfy(
                        expected.values(),
                        (outcome, wanted) -> assertThat(outcome).contains(wanted));
    }
}
