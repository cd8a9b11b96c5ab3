package org.fairgrid.scenarios.internal.keys;

import static org.fairgrid.scenarios.internal.schema.ValueTypes.number;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fairgrid.scenarios.Delay;
import org.fairgrid.scenarios.internal.schema.Block;
import org.fairgrid.scenarios.internal.schema.BlockSchema;
import org.fairgrid.scenarios.internal.schema.JsonSchemas;
import org.fairgrid.scenarios.internal.schema.Key;
import org.fairgrid.scenarios.internal.schema.ReadingContext;
import org.fairgrid.scenarios.internal.schema.ValueType;
import org.fairgrid.scenarios.internal.schema.ValueTypes;
import org.fairgrid.scenarios.internal.schema.YamlWriter;
import org.fairgrid.scenarios.internal.series.SeriesTables;
import org.fairgrid.scenarios.internal.series.TableColumn;
import org.fairgrid.scenarios.internal.table.CsvTable;
import org.fairgrid.scenarios.internal.text.Numerals;
import org.fairgrid.scenarios.internal.text.Range;
import org.fairgrid.scenarios.internal.text.Words;
import org.fairgrid.scenarios.internal.yaml.Node;

/** A delay: one number, a list of measurements, or a block whose keys tell which distribution is meant. */
final class DelayType implements ValueType<DelayType.Given> {
    /** Up to eleven days. */
    static final Range MS = Range.closed(0, 1e9);

    /** A delay, and what the resolved scenario says for it. A file's measurements are written out as a list. */
    record Given(Delay delay, Object written) implements YamlWriter.Spelled {}

    private static final Given NONE = new Given(new Delay.Uniform(0, 0), 0.0);
    private static final BlockSchema KEYS = new BlockSchema();
    private static final Key<Double> MIN =
            KEYS.optional("min", number(MS), "0", "ms", "The least delay, with `max` or `mean`.");
    private static final Key<Double> MAX =
            KEYS.derived("max", number(MS), "none", "ms", "Uniform: the greatest delay.");
    private static final Key<Double> MEAN =
            KEYS.derived("mean", number(MS), "none", "ms", "Exponential: the mean, `min` included.");
    private static final Key<Double> MEDIAN =
            KEYS.derived("median", number(MS), "none", "ms", "Log-normal: the median.");
    private static final Key<Double> SIGMA = KEYS.optional(
            "sigma", number(Range.closed(0, 5)), "0.5", "", "Log-normal: the standard deviation of the logarithm.");
    private static final Key<String> FILE = KEYS.derived(
            "file", ValueTypes.TEXT, "none", "", "Measured: a CSV file with a header row and a delay in each row.");
    private static final Key<String> COLUMN =
            KEYS.derived("column", ValueTypes.TEXT, "required with `file`", "", "Measured: the column's header.");
    private static final Key<Double> SCALE = KEYS.optional(
            "scale", number(Range.POSITIVE), "1", "", "Measured: multiplies every value; 0.5 halves a round trip.");
    private static final Key<String> DECIMAL = KEYS.derived(
            "decimal",
            ValueTypes.choice(List.of("point", "comma")),
            "from the file",
            "",
            "Measured: the decimal mark.");

    @Override
    public String allowed() {
        return "a number, a list of measurements, {min, max}, {mean}, {median, sigma} or {file, column}";
    }

    @Override
    public Given read(Node node, String path, ReadingContext reading) {
        if (node instanceof Node.Scalar) {
            double ms = number(MS).read(node, path, reading);
            return new Given(new Delay.Uniform(ms, ms), ms);
        }
        if (node instanceof Node.Mapping mapping) {
            return distribution(mapping, path, reading);
        }
        List<Double> valuesMs = ValueTypes.list(number(MS)).read(node, path, reading);
        if (valuesMs.isEmpty()) {
            throw node.place().refusal(path, "expected at least one measurement; found an empty list");
        }
        return new Given(new Delay.Trace(valuesMs), valuesMs);
    }

    @Override
    public Given standIn(ReadingContext reading) {
        return NONE;
    }

    @Override
    public Optional<BlockSchema> shape() {
        return Optional.of(KEYS);
    }

    @Override
    public Map<String, Object> schema() {
        List<Object> forms =
                List.of(number(MS).schema(), ValueTypes.list(number(MS)).schema(), JsonSchemas.block(KEYS));
        return JsonSchemas.of("anyOf", List.of(JsonSchemas.named("delay", JsonSchemas.of("anyOf", forms))));
    }

    private Given distribution(Node.Mapping mapping, String path, ReadingContext reading) {
        Block block = Block.of(KEYS, mapping, path, reading);
        if (block.has(MAX) || block.has(MEAN)) {
            Key<Double> upper = block.has(MAX) ? MAX : MEAN;
            allowOnly(block, upper, MIN);
            double minMs = block.get(MIN);
            double upperMs = block.get(upper);
            block.requireOrder(MIN, upper);
            return new Given(
                    block.has(MAX) ? new Delay.Uniform(minMs, upperMs) : new Delay.Exponential(minMs, upperMs), block);
        }
        if (block.has(MEDIAN)) {
            allowOnly(block, MEDIAN, SIGMA);
            return new Given(new Delay.LogNormal(block.get(MEDIAN), block.get(SIGMA)), block);
        }
        if (block.has(FILE)) {
            allowOnly(block, FILE, COLUMN, SCALE, DECIMAL);
            return measured(block);
        }
        if (!block.ok(MAX, MEAN, MEDIAN, FILE)) {
            return NONE;
        }
        throw mapping.place()
                .refusal(path, "expected " + allowed() + "; found a block without max, mean, median or file");
    }

    /** The first key chooses the distribution. */
    private static void allowOnly(Block block, Key<?>... keys) {
        List<String> names = Stream.of(keys).map(Key::name).toList();
        KEYS.keys().stream()
                .filter(key -> block.has(key) && !names.contains(key.name()))
                .forEach(key -> block.refuse(
                        key, "does not go with " + names.get(0) + "; that delay has the keys " + Words.list(names)));
    }

    private static Given measured(Block source) {
        ReadingContext reading = source.reading();
        String file = source.get(FILE);
        String column = source.get(COLUMN);
        double scale = source.get(SCALE);
        Optional<Numerals> numerals = source.find(DECIMAL).map(Numerals::named);
        if (!source.ok(FILE, COLUMN, SCALE, DECIMAL)) {
            return NONE;
        }
        Path located = reading.locate(file, source.place(FILE), source.path(FILE), "");
        TableColumn cells = reading.tables()
                .column(
                        new SeriesTables.Request(located, Optional.empty(), Optional.of(column), Map.of(), numerals),
                        source.place(COLUMN),
                        source.path(COLUMN),
                        reading.findings()::note);
        List<Double> valuesMs = new ArrayList<>();
        for (CsvTable.Row row : cells.body().rows()) {
            double ms = scale * cells.value(row) + 0.0;
            if (!MS.contains(ms)) {
                throw row.refusal("expected " + MS.describe("a delay") + " ms; found " + Words.number(ms));
            }
            valuesMs.add(ms);
        }
        return new Given(new Delay.Trace(valuesMs), valuesMs);
    }
}
