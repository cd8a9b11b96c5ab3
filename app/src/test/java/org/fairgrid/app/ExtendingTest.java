package org.fairgrid.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Adds the pricing rule of docs/extending.md as that page says, and plays it. */
class ExtendingTest {
    @Test
    void thePagesPricingRuleCompilesRegistersAndSetsItsPrices(@TempDir Path folder)
            throws IOException, InterruptedException {
        String page = Files.readString(Path.of(System.getProperty("fairgrid.root"), "docs", "extending.md"));
        Path classes = folder.resolve("classes");
        Path registry = classes.resolve(find(page, "`market/src/main/resources/(META-INF/services/[\\w.]+Mechanism)`"));
        Files.createDirectories(registry.getParent());
        Files.writeString(registry, find(page, "\n    (org\\.fairgrid\\S+)\n"));
        Path source = Files.writeString(folder.resolve("DirtyHours.java"), find(page, "(?s)```java\n(.*?)```"));
        String classPath = System.getProperty("java.class.path");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-cp",
                                classPath,
                                "-d",
                                classes.toString(),
                                source.toString()))
                .isZero();

        Jvm run = new Jvm(
                folder,
                List.of("-cp", classes + File.pathSeparator + classPath),
                Main.class,
                List.of((find(page, "    \\./fairgrid (run .*)") + " --out run").split(" ")));

        run.ends(0, "scheme dirty-hours");
        // The town's first carbon price is 60, and the rule adds 60 times the intensity's distance from its mean.
        try (CSVParser prices = CSVFormat.DEFAULT
                .builder()
                .setHeader()
                .get()
                .parse(Files.newBufferedReader(folder.resolve("run/prices.csv")))) {
            List<CSVRecord> mill = prices.stream()
                    .filter(row -> row.get("follower").equals("mill"))
                    .toList();
            double[] intensity = mill.stream()
                    .mapToDouble(row -> Double.parseDouble(row.get("postedIntensityTPerMwh")))
                    .toArray();
            double mean = Arrays.stream(intensity).sum() / 4;
            assertThat(mill.stream()
                            .mapToDouble(row -> Double.parseDouble(row.get("carbonPricePerT")))
                            .toArray())
                    .hasSize(4)
                    .containsExactly(
                            Arrays.stream(intensity)
                                    .map(e -> 60 + 60 * (e - mean))
                                    .toArray(),
                            within(1e-9));
        }
    }

    private static String find(String page, String regex) {
        Matcher found = Pattern.compile(regex).matcher(page);
        assertThat(found.find()).as(regex).isTrue();
        return found.group(1);
    }
}
