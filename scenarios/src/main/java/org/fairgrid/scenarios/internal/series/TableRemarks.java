package org.fairgrid.scenarios.internal.series;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fairgrid.scenarios.internal.table.CsvTable;
import org.fairgrid.scenarios.internal.table.CsvTable.Row;
import org.fairgrid.scenarios.internal.text.Numerals;
import org.fairgrid.scenarios.internal.time.Dates;
import org.fairgrid.scenarios.internal.time.TimeZones;

/** What the comments, the titles and the legend around a table say about its columns. */
final class TableRemarks {
    private static final int LONGEST = 2000;
    private static final Pattern ZONE = Pattern.compile(
            "(?<!local )\\b(?:time ?zone|zeitzone|times(?:tamps)?(?: are)?(?: given)? in|through [\\d/]+ in)\\b[\\s:=,]*([^,]+)",
            Pattern.CASE_INSENSITIVE);

    private final List<Row> titles;
    private final List<String> lines;

    TableRemarks(CsvTable table, List<Row> titles, List<Row> legend) {
        this.titles = titles;
        lines = Stream.concat(
                        table.comments().values().stream(),
                        Stream.concat(titles.stream(), legend.stream().limit(Headers.MAX_TITLE_ROWS))
                                .map(row -> String.join(",", row.cells())))
                .filter(line -> line.length() <= LONGEST)
                .toList();
    }

    /**
     * What the remarks say about a column, such as "in kW" from "output in kW", or the rest of a legend's line "P: PV
     * power (W)". Empty if they say nothing.
     */
    String about(String column) {
        if (lines.isEmpty() || column.isEmpty()) {
            return "";
        }
        String name = Pattern.quote(column);
        Pattern said = Pattern.compile(
                "^(?:# )?" + name + ": (.+)|(?<![\\p{L}\\d_])" + name + " (in [^,;]+)", Pattern.CASE_INSENSITIVE);
        return lines.stream()
                .map(said::matcher)
                .filter(Matcher::find)
                .map(found -> found.group(found.group(1) == null ? 2 : 1))
                .findFirst()
                .orElse("");
    }

    /** The zone of the whole table. */
    Optional<TimeZones.Named> zone(Optional<ZoneId> home) {
        return offsetInTitles()
                .or(() -> lines.stream()
                        .map(ZONE::matcher)
                        .filter(Matcher::find)
                        .flatMap(found -> TimeZones.in(found.group(1), home).stream())
                        .findFirst())
                // PVGIS gives all times in UTC, but its hourly files say so only by their credit line.
                .or(() -> lines.stream().anyMatch(line -> line.startsWith("PVGIS (c)"))
                        ? Optional.of(TimeZones.Named.exactly("UTC", ZoneOffset.UTC))
                        : Optional.empty());
    }

    /** NSRDB and SAM put the hours from UTC below a title Time Zone. */
    private Optional<TimeZones.Named> offsetInTitles() {
        for (int i = 0; i + 1 < titles.size(); i++) {
            int column = titles.get(i).cells().stream()
                    .map(TableBody::plain)
                    .toList()
                    .indexOf("time zone");
            double hours = Numerals.decimal(titles.get(i + 1).cell(column).replace(',', '.'));
            if (Math.abs(hours) <= 14) {
                ZoneOffset offset = ZoneOffset.ofTotalSeconds((int) Math.round(hours * Dates.HOUR));
                return Optional.of(
                        TimeZones.Named.exactly(ZoneId.ofOffset("UTC", offset).getId(), offset));
            }
        }
        return Optional.empty();
    }
}
