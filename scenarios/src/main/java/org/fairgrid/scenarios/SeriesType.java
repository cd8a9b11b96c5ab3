package org.fairgrid.scenarios;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;

/** A value for each period: one number for all, a list, or a column of a table. */
record SeriesType(Range range) implements Type<Series> {
    private static final Shape SOURCE = new Shape();
    private static final Key<String> FILE =
            SOURCE.required("file", Types.TEXT, "", "A CSV or .xlsx file with a header row.");
    private static final Key<String> SHEET =
            SOURCE.derived("sheet", Types.TEXT, "the first with the column", "", "A workbook's sheet.");
    private static final Key<String> COLUMN = SOURCE.required("column", Types.TEXT, "", "The column's header.");
    private static final Key<Double> SCALE = SOURCE.optional(
            "scale", Types.number(Range.ANY), "1", "", "Multiplies every value; 0.001 turns kW into MW.");
    private static final Key<Double> ROW_HOURS = SOURCE.derived(
            "rowHours", Types.number(Range.closed(0.001, 8784)), "from the file", "h", "How long each row lasts.");
    private static final Key<String> DECIMAL = SOURCE.derived(
            "decimal", Types.choice(List.of("point", "comma")), "from the file", "", "The decimal mark.");
    private static final Key<String> DATE_ORDER = SOURCE.derived(
            "dateOrder",
            Types.choice(List.of("day-first", "month-first")),
            "from the file",
            "",
            "How to read 01/02/2024.");
    private static final Key<String> TIME_MARKS = SOURCE.derived(
            "timeMarks",
            Types.choice(List.of("beginning", "end")),
            "from the file",
            "",
            "Which end of its row a time is.");
    private static final Key<ZoneId> TIME_ZONE = SOURCE.derived(
            "timeZone",
            Types.scalar("a zone such as Europe/Berlin or UTC", ZoneOffset.UTC, SeriesType::zone),
            "none",
            "",
            "The zone of `start` and of times without an offset, for days on which clocks change.");
    private static final Pattern OTHER_UNIT =
            Pattern.compile("(?<!\\p{L})(?:[kG]W|[kMG]Wh)(?!\\p{L})", Pattern.CASE_INSENSITIVE);

    static Shape source() {
        return SOURCE;
    }

    @Override
    public String allowed() {
        return range.describe("a series");
    }

    @Override
    public Series read(Node node, String path, Reading reading) {
        reading.countSeries(node.place(), path);
        if (node instanceof Node.Mapping mapping) {
            return column(Block.of(SOURCE, mapping, path, reading), path);
        }
        int periods = reading.periods();
        if (node instanceof Node.Scalar) {
            return Series.constant(Math.max(1, periods), Types.number(range).read(node, path, reading));
        }
        if (periods > 0 && node instanceof Node.Sequence list && list.items().size() != periods) {
            throw node.place()
                    .refusal(
                            path,
                            "expected " + periods + " values, one for each period; found "
                                    + list.items().size());
        }
        List<Double> values = Types.list(Types.number(range)).read(node, path, reading);
        return Series.generate(values.size(), values::get);
    }

    @Override
    public Series standIn(Reading reading) {
        return Series.of();
    }

    @Override
    public Map<String, Object> schema() {
        Type<Double> value = Types.number(range);
        return Schemas.of(
                "anyOf",
                List.of(value.schema(), Types.list(value).schema(), Schemas.named("column", Schemas.block(SOURCE))));
    }

    private Series column(Block source, String path) {
        Reading reading = source.reading();
        String file = source.get(FILE);
        Optional<String> sheet = source.find(SHEET);
        String column = source.get(COLUMN);
        double scale = source.get(SCALE);
        Optional<Numerals> numerals = source.find(DECIMAL).map(Numerals::named);
        Timeline.Options options = new Timeline.Options(
                source.find(ROW_HOURS).map(hours -> Math.round(hours * Dates.HOUR)),
                source.find(DATE_ORDER).map("day-first"::equals),
                source.find(TIME_MARKS).map("end"::equals),
                source.find(TIME_ZONE));
        if (!source.ok(FILE, SHEET)) {
            return standIn(reading);
        }
        Tables tables = reading.tables();
        Path located = reading.locate(file, source.place(FILE), source.path(FILE), "");
        if (!source.ok(COLUMN, DECIMAL)) {
            return standIn(reading);
        }
        CsvColumn cells = tables.column(
                located, sheet, column, numerals, source.place(COLUMN), source.path(COLUMN), reading.findings()::note);
        if (!source.ok(SCALE, ROW_HOURS, DATE_ORDER, TIME_MARKS, TIME_ZONE)
                || reading.horizon().isEmpty()) {
            return standIn(reading);
        }
        Horizon horizon = reading.horizon().get();
        Series raw = new Resampler(
                        cells, tables.timeline(cells, options, horizon, reading.findings()::note), reading.findings())
                .resample(horizon, reading.start());
        Matcher unit = OTHER_UNIT.matcher(cells.label());
        if (path.endsWith("Mw") && !source.has(SCALE) && unit.find()) {
            reading.findings()
                    .note("The column " + Words.quote(cells.label()) + " of " + file + " seems to be in " + unit.group()
                            + " but was read as MW; give the series a scale, such as 0.001 for kW.");
        }
        Series scaled = Series.generate(raw.size(), t -> scale * raw.get(t) + 0.0);
        for (int t = 0; t < scaled.size(); t++) {
            if (!range.contains(scaled.get(t))) {
                throw source.place(COLUMN)
                        .refusal(
                                path,
                                "expected " + range.describe("a number") + "; " + file + " gives "
                                        + Words.number(scaled.get(t)) + " for period " + (t + 1));
            }
        }
        return scaled;
    }

    private static Optional<ZoneId> zone(String name) {
        try {
            return Optional.of(ZoneId.of(name));
        } catch (DateTimeException unknown) {
            return Optional.empty();
        }
    }
}
