package org.fairgrid.scenarios;

import java.util.List;
import java.util.Map;
import org.fairgrid.grid.Series;

/** A value for each period: one number for all, a list, or a column of a table. */
record SeriesType(Range range) implements Type<Series> {
    static Shape source() {
        return SeriesFile.SHAPE;
    }

    @Override
    public String allowed() {
        return range.describe("a series");
    }

    @Override
    public Series read(Node node, String path, Reading reading) {
        // A constant power counts, since a game keeps a plan of that length for each load and plant.
        reading.countSeries(node.place(), path, !(node instanceof Node.Scalar) || Conversion.isPower(path));
        if (node instanceof Node.Mapping mapping) {
            return SeriesFile.read(Block.of(SeriesFile.SHAPE, mapping, path, reading), range)
                    .orElseGet(() -> standIn(reading));
        }
        int periods = reading.periods();
        if (node instanceof Node.Scalar) {
            return reading.constant(Types.number(range).read(node, path, reading));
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
                List.of(value.schema(), Types.list(value).schema(), Schemas.named("column", SeriesFile.schema())));
    }
}
