package org.fairgrid.scenarios.internal.hub;

import static org.fairgrid.scenarios.internal.text.Range.NON_NEGATIVE;

import java.util.Map;
import org.fairgrid.grid.Series;
import org.fairgrid.market.internal.follower.Named;
import org.fairgrid.scenarios.internal.schema.JsonSchemas;
import org.fairgrid.scenarios.internal.schema.ReadingContext;
import org.fairgrid.scenarios.internal.schema.ValueType;
import org.fairgrid.scenarios.internal.schema.ValueTypes;
import org.fairgrid.scenarios.internal.text.Words;
import org.fairgrid.scenarios.internal.values.SeriesType;
import org.fairgrid.scenarios.internal.yaml.Node;

/** A series for each of some carriers, such as a follower's demands or a converter's outputs. */
record SeriesByCarrier(String example) implements ValueType<Map<String, Series>> {
    private static final SeriesType SERIES = new SeriesType(NON_NEGATIVE);

    @Override
    public String allowed() {
        return "carriers, each with " + SERIES.allowed() + ", such as " + example;
    }

    @Override
    public Map<String, Series> read(Node node, String path, ReadingContext reading) {
        if (!(node instanceof Node.Mapping mapping)) {
            throw mismatch(node, path);
        }
        return Named.map(mapping.entries(), (carrier, entry) -> {
            String inner = path + "." + Words.shortened(carrier);
            ValueTypes.TEXT.read(new Node.Scalar(entry.place(), carrier, false), inner, reading);
            return SERIES.read(entry.value(), inner, reading);
        });
    }

    @Override
    public Map<String, Series> standIn(ReadingContext reading) {
        return Map.of();
    }

    @Override
    public Map<String, Object> schema() {
        return JsonSchemas.of("type", "object", "additionalProperties", SERIES.schema());
    }
}
