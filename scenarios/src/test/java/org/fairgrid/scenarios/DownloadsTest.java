package org.fairgrid.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fairgrid.grid.Series;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every {@link Download} gives each hour its own value, on and around the days on which clocks change. */
class DownloadsTest {
    private static final int HOURS = 26;

    @TempDir
    Path folder;

    static List<Download> downloads() {
        return Download.all();
    }

    @ParameterizedTest
    @MethodSource("downloads")
    void everyHourGetsItsOwnValue(Download download) {
        for (LocalDate change : changes(download)) {
            String text = around(download, change);
            for (int days = -1; days <= 1; days++) {
                assertRead(download, text, change.plusDays(days));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("downloads")
    void anOddRowOutsideTheHorizonChangesNothing(Download download) {
        Random random = new Random(12);
        for (LocalDate change : changes(download)) {
            for (int kind = change.getMonthValue() < 7 ? 0 : 1; kind < 6; kind += 2) {
                List<String> lines =
                        new ArrayList<>(around(download, change).lines().toList());
                int at = (int) download.top().lines().count() + random.nextInt(20);
                String line = lines.get(at);
                switch (kind) {
                    case 0 -> lines.add(at, line);
                    case 1 -> lines.remove(at);
                    case 2 -> lines.set(at, line.replaceAll("\\d", "?"));
                    case 3 -> lines.set(at, line.substring(0, random.nextInt(line.length())));
                    case 4 -> lines.add(at, "Meter \"B\" replaced on the 3rd, see note 12");
                    default -> Collections.swap(lines, at, at + 1);
                }
                assertRead(download, String.join("\n", lines), change);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("downloads")
    void aMissingOrRepeatedRowInsideTheHorizonIsRefused(Download download) {
        for (LocalDate change : changes(download)) {
            String marked = download.text(change, change, second -> second == noon(download, change) ? 7 : mw(second));
            List<String> day =
                    download.text(change, change, DownloadsTest::mw).lines().toList();
            String row = day.stream()
                            .filter(line -> !marked.contains(line))
                            .findFirst()
                            .orElseThrow() + "\n";
            for (String replacement : List.of("", row + row)) {
                String text = around(download, change).replace(row, replacement);
                assertThatThrownBy(() -> read(download, text, change))
                        .isInstanceOf(InvalidInputException.class)
                        .hasMessageMatching("(?s).*(needs a row for|repeats).*");
            }
        }
    }

    /** Without a zone, start is on the file's own clock, which may be hours off. No hour may be lost or read twice. */
    @ParameterizedTest
    @MethodSource("downloads")
    void withoutAZoneTheHoursFollowOnOrTheRefusalAsksForOne(Download download) {
        for (LocalDate change : changes(download)) {
            long noon = noon(download, change);
            String text = download.text(change.minusDays(2), lastDay(change), second -> 1000 + (second - noon) / 900.0);
            Path file = Inputs.write(folder, "data.csv", text);
            try {
                Series load = Inputs.firstLoad(
                        Inputs.withSeries(folder, file, download.keys(), "format=2", "periods=24", "start=" + change));
                assertThat(load.get(23) - load.get(0)).isCloseTo(4 * 23, within(1e-9));
            } catch (InvalidInputException e) {
                assertThat(e).hasMessageContaining("timeZone");
            }
        }
    }

    private static long noon(Download download, LocalDate day) {
        return day.atTime(12, 0).atZone(ZoneId.of(download.zone())).toEpochSecond();
    }

    private void assertRead(Download download, String text, LocalDate day) {
        long start = day.atStartOfDay(ZoneId.of(download.zone())).toEpochSecond();
        double[] expected = IntStream.range(0, HOURS)
                .mapToDouble(hour -> IntStream.range(0, 60 / download.minutes())
                        .mapToDouble(part -> mw(start + 3600L * hour + 60L * download.minutes() * part))
                        .average()
                        .orElseThrow())
                .toArray();
        assertThat(Inputs.firstLoad(read(download, text, day)).toArray())
                .as("%s from %s", download, day)
                .containsExactly(expected, within(1e-9));
    }

    private ScenarioFile read(Download download, String text, LocalDate day) {
        return Inputs.withSeries(
                folder,
                Inputs.write(folder, "data.csv", text),
                download.keys() + ", timeZone: " + download.zone(),
                "format=2",
                "periods=" + HOURS,
                "start=" + day);
    }

    private static String around(Download download, LocalDate change) {
        return download.text(change.minusDays(2), lastDay(change), DownloadsTest::mw);
    }

    /** A day above 12 settles the order of day and month. */
    private static LocalDate lastDay(LocalDate change) {
        return change.plusDays(Math.max(2, 13 - change.getDayOfMonth()));
    }

    private static double mw(long second) {
        return 4000 + new SplittableRandom(second).nextInt(6000);
    }

    private static List<LocalDate> changes(Download download) {
        var rules = ZoneId.of(download.zone()).getRules();
        ZoneOffsetTransition spring = rules.nextTransition(Instant.parse("2023-01-01T00:00:00Z"));
        ZoneOffsetTransition autumn = rules.nextTransition(spring.getInstant());
        return List.of(
                spring.getDateTimeAfter().toLocalDate(),
                autumn.getDateTimeAfter().toLocalDate());
    }
}
