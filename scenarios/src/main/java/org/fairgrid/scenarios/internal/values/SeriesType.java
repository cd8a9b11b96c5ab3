package org.fairgrid.scenarios.internal.values;

import java.util.List;
import java.util.Map;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.internal.schema.Block;
import org.fairgrid.scenarios.internal.schema.BlockSchema;
import org.fairgrid.scenarios.internal.schema.JsonSchemas;
import org.fairgrid.scenarios.internal.schema.Key;
import org.fairgrid.scenarios.internal.schema.ReadingContext;
import org.fairgrid.scenarios.internal.schema.ValueType;
import org.fairgrid.scenarios.internal.schema.ValueTypes;
import org.fairgrid.scenarios.internal.series.UnitConversion;
import org.fairgrid.scenarios.internal.text.Range;
import org.fairgrid.scenarios.internal.text.Words;
import org.fairgrid.scenarios.internal.yaml.Node;

/** A value for each period: one number for all, a list, or a column of a table. */
public record SeriesType(Range range) implements ValueType<Series> {
    public static BlockSchema source() {
        return SeriesFileKeys.SHAPE;
    }

    /** Refuses a series in the first period in which it is above another. */
    public static void requireAtMost(Block block, Key<Series> key, Series values, String limitName, Series limits) {
        for (int t = 0; t < Math.min(values.size(), limits.size()); t++) {
            if (values.get(t) > limits.get(t)) {
                block.refuse(
                        key,
                        "expected at most " + limitName + " (" + Words.number(limits.get(t)) + "); found "
                                + Words.number(values.get(t)) + " in period " + (t + 1));
            }
        }
    }

    @Override
    public String allowed() {
        return range.describe("a series");
    }

    @Override
    public Series read(Node node, String path, ReadingContext reading) {
        // A constant series in MW counts against the limit too, since a game keeps a plan of that length for each load
        // and plant.
        reading.countSeries(node.place(), path, !(node instanceof Node.Scalar) || UnitConversion.isPower(path));
        if (node instanceof Node.Mapping mapping) {
            return SeriesFileKeys.read(Block.of(SeriesFileKeys.SHAPE, mapping, path, reading), range)
                    .orElseGet(() -> standIn(reading));
        }
        int periods = reading.periods();
        if (node instanceof Node.Scalar) {
            return reading.constant(ValueTypes.number(range).read(node, path, reading));
        }
        if (periods > 0 && node instanceof Node.Sequence list && list.items().size() != periods) {
            throw node.place()
                    .refusal(
                            path,
                            "expected " + periods + " values, one for each period; found "
                                    + list.items().size());
        }
        List<Double> values = ValueTypes.list(ValueTypes.number(range)).read(node, path, reading);
        return Series.generate(values.size(), values::get);
    }

    @Override
    public Series standIn(ReadingContext reading) {
        return Series.of();
    }

    @Override
    public Map<String, Object> schema() {
        ValueType<Double> value = ValueTypes.number(range);
        return JsonSchemas.of(
                "anyOf",
                List.of(
                        value.schema(),
                        ValueTypes.list(value).schema(),
                        JsonSchemas.named("column", SeriesFileKeys.schema())));
    }
}
