package org.fairgrid.scenarios.internal.values;

import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.internal.schema.Block;
import org.fairgrid.scenarios.internal.schema.BlockSchema;
import org.fairgrid.scenarios.internal.schema.JsonSchemas;
import org.fairgrid.scenarios.internal.schema.Key;
import org.fairgrid.scenarios.internal.schema.ReadingContext;
import org.fairgrid.scenarios.internal.schema.ValueTypes;
import org.fairgrid.scenarios.internal.series.Resampler;
import org.fairgrid.scenarios.internal.series.SeriesTables;
import org.fairgrid.scenarios.internal.series.TableColumn;
import org.fairgrid.scenarios.internal.series.Timeline;
import org.fairgrid.scenarios.internal.series.UnitConversion;
import org.fairgrid.scenarios.internal.text.Numerals;
import org.fairgrid.scenarios.internal.text.Range;
import org.fairgrid.scenarios.internal.text.Words;
import org.fairgrid.scenarios.internal.time.ClockTime;
import org.fairgrid.scenarios.internal.time.Dates;
import org.fairgrid.scenarios.internal.time.TimeZones;

/** The keys of a series that comes from a table. */
final class SeriesFileKeys {
    private static final String DAY_PER_ROW = "day-per-row";

    static final BlockSchema SHAPE = new BlockSchema();
    private static final Key<String> FILE =
            SHAPE.required("file", ValueTypes.TEXT, "", "A CSV or .xlsx file with a header row.");
    private static final Key<String> SHEET =
            SHAPE.derived("sheet", ValueTypes.TEXT, "the first with the column", "", "A workbook's sheet.");
    private static final Key<String> COLUMN =
            SHAPE.derived("column", ValueTypes.TEXT, "required, unless a row is a day", "", "The column's header.");
    private static final Key<String> LAYOUT = SHAPE.optional(
            "layout",
            ValueTypes.choice(List.of("time-per-row", DAY_PER_ROW)),
            "time-per-row",
            "",
            "With `day-per-row`, each row is a day and each column an hour or a part of one.");
    private static final Key<Map<String, String>> WHERE =
            SHAPE.derived("where", new WhereType(), "all rows", "", "Reads only the rows that have all these values.");
    private static final Key<Double> SCALE = SHAPE.derived(
            "scale",
            ValueTypes.number(Range.ANY),
            "1; in format 2, from the header's unit",
            "",
            "Multiplies every value; 0.001 turns kW into MW.");
    private static final Key<Double> OFFSET =
            SHAPE.optional("offset", ValueTypes.number(Range.ANY), "0", "", "Added to every value, after `scale`.");
    private static final Key<String> VALUES = SHAPE.derived(
            "values",
            ValueTypes.choice(List.of("power", "energy")),
            "power; in format 2, from the header's unit",
            "",
            "For a series in MW. An energy is divided by the hours of its row.");
    private static final Key<Double> ROW_HOURS = SHAPE.derived(
            "rowHours", ValueTypes.number(Range.closed(0.001, 8784)), "from the file", "h", "How long each row lasts.");
    private static final Key<String> DECIMAL = SHAPE.derived(
            "decimal", ValueTypes.choice(List.of("point", "comma")), "from the file", "", "The decimal mark.");
    private static final Key<String> DATE_ORDER = SHAPE.derived(
            "dateOrder",
            ValueTypes.choice(List.of("day-first", "month-first")),
            "from the file",
            "",
            "How to read 01/02/2024.");
    private static final Key<String> TIME_MARKS = SHAPE.derived(
            "timeMarks",
            ValueTypes.choice(List.of("beginning", "middle", "end")),
            "from the file",
            "",
            "Which point of its row a time is.");
    private static final Key<ZoneId> TIME_ZONE = SHAPE.derived(
            "timeZone",
            ValueTypes.scalar("a zone such as Europe/Berlin or UTC", ZoneOffset.UTC, TimeZones::parse),
            "the file's",
            "",
            "The zone of `start`, and of times for which the file gives no zone or offset.");

    private SeriesFileKeys() {}

    static Map<String, Object> schema() {
        Map<String, Object> days = JsonSchemas.of(LAYOUT.name(), JsonSchemas.of("const", DAY_PER_ROW));
        Map<String, Object> schema = JsonSchemas.block(SHAPE);
        schema.put(
                "oneOf",
                List.of(
                        JsonSchemas.of(
                                "required",
                                List.of(COLUMN.name()),
                                "properties",
                                JsonSchemas.of(COLUMN.name(), ValueTypes.TEXT.schema())),
                        JsonSchemas.of("required", List.of(LAYOUT.name()), "properties", days)));
        return schema;
    }

    /** Empty if a key was refused. */
    static Optional<Series> read(Block source, Range range) {
        ReadingContext reading = source.reading();
        Consumer<String> notes = reading.findings()::note;
        UnitConversion.Given given =
                new UnitConversion.Given(source.find(SCALE), source.find(VALUES).map("energy"::equals));
        if (given.energy().orElse(false) && !UnitConversion.isPower(source.path())) {
            source.refuse(VALUES, "only a series in MW can be read from energies");
        }
        Timeline.Options options = new Timeline.Options(
                source.find(ROW_HOURS).map(hours -> Math.round(hours * Dates.HOUR)),
                source.find(DATE_ORDER).map("day-first"::equals),
                source.find(TIME_MARKS).map(marks -> Timeline.Marks.valueOf(marks.toUpperCase(Locale.ROOT))),
                source.find(TIME_ZONE));
        double offset = source.get(OFFSET);
        Optional<TableColumn> found = column(source);
        if (found.isEmpty()
                || !source.ok(SCALE, OFFSET, VALUES, ROW_HOURS, DATE_ORDER, TIME_MARKS, TIME_ZONE)
                || reading.horizon().isEmpty()) {
            return Optional.empty();
        }
        TableColumn column = found.get();
        Horizon horizon = reading.horizon().get();
        boolean startHasOffset = reading.start().map(ClockTime::offset).isPresent();
        Timeline timeline = reading.tables().timeline(column, options, horizon, startHasOffset, notes);
        Resampler rows = new Resampler(column, timeline, horizon, reading.start(), notes);
        UnitConversion conversion =
                UnitConversion.of(column, source.path(), given, reading.format(), rows.rowSeconds(), notes);
        Series raw = rows.resample(conversion.energy());
        Series scaled = Series.generate(raw.size(), t -> conversion.scale() * raw.get(t) + offset);
        for (int t = 0; t < scaled.size(); t++) {
            if (!range.contains(scaled.get(t))) {
                throw source.place(COLUMN)
                        .refusal(
                                source.path(),
                                "expected " + range.describe("a number") + "; " + source.get(FILE) + " gives "
                                        + Words.number(scaled.get(t)) + " for period " + (t + 1));
            }
        }
        return Optional.of(scaled);
    }

    private static Optional<TableColumn> column(Block source) {
        ReadingContext reading = source.reading();
        String file = source.get(FILE);
        Optional<String> sheet = source.find(SHEET);
        boolean days = source.get(LAYOUT).equals(DAY_PER_ROW);
        if (days && source.has(COLUMN)) {
            source.refuse(COLUMN, "does not go with 'layout: day-per-row', which reads the column of every time");
        }
        Optional<String> column = days || !source.ok(LAYOUT) ? Optional.empty() : Optional.of(source.get(COLUMN));
        Map<String, String> where = source.find(WHERE).orElse(Map.of());
        Optional<Numerals> numerals = source.find(DECIMAL).map(Numerals::named);
        if (!source.ok(FILE, SHEET)) {
            return Optional.empty();
        }
        Path located = reading.locate(file, source.place(FILE), source.path(FILE), "");
        if (!source.ok(COLUMN, LAYOUT, WHERE, DECIMAL)) {
            return Optional.empty();
        }
        Key<String> asking = days ? LAYOUT : COLUMN;
        return Optional.of(reading.tables()
                .column(
                        new SeriesTables.Request(located, sheet, column, where, numerals),
                        source.place(asking),
                        source.path(asking),
                        reading.findings()::note));
    }
}
