package org.fairgrid.scenarios.internal.hub;

import static org.fairgrid.scenarios.internal.schema.ValueTypes.number;
import static org.fairgrid.scenarios.internal.text.Range.NON_NEGATIVE;

import java.util.List;
import org.fairgrid.grid.Series;
import org.fairgrid.market.hub.Device;
import org.fairgrid.market.hub.DeviceCosts;
import org.fairgrid.scenarios.internal.schema.Block;
import org.fairgrid.scenarios.internal.schema.BlockSchema;
import org.fairgrid.scenarios.internal.schema.Key;
import org.fairgrid.scenarios.internal.schema.ValueTypes;
import org.fairgrid.scenarios.internal.text.Range;
import org.fairgrid.scenarios.internal.values.SeriesType;
import org.jspecify.annotations.Nullable;

/** The keys of one {@code type} of device, and how they make one of the four kinds. */
abstract class DeviceType {
    static final SeriesType TEMPERATURE = new SeriesType(Range.closed(-273, 2000));

    final BlockSchema shape = new BlockSchema();
    final Key<String> name = shape.required("name", ValueTypes.TEXT, "", "Unique among its follower's devices.");
    final String type;
    private final Key<String> typeKey;

    private @Nullable Key<Series> cost;
    private @Nullable Key<Double> wear;

    DeviceType(String type, String description) {
        this.type = type;
        typeKey = shape.required("type", ValueTypes.choice(List.of(type)), "", description);
    }

    /** Reads all keys but those of costs. */
    abstract Device device(Block block, String deviceName);

    /** A key that names a carrier. It is required unless there is a usual one. */
    final Key<String> carrierKey(String key, @Nullable String usual, String meaning) {
        return usual == null
                ? shape.required(key, ValueTypes.TEXT, "", meaning)
                : shape.optional(key, ValueTypes.TEXT, usual, "", meaning);
    }

    final void hasCost(String of) {
        cost = shape.optional("cost", new SeriesType(Range.ANY), "0", "per MWh", "Its cost for " + of + ".");
    }

    final void hasWear(String of) {
        wear = shape.optional(
                "wear",
                number(NON_NEGATIVE),
                "2",
                "per MWh",
                "The part of its cost that grows with the square of " + of + ", at full power.");
    }

    Series discomfort(Block block) {
        return block.reading().constant(0);
    }

    final DeviceCosts costs(Block block) {
        block.get(typeKey);
        return new DeviceCosts(
                cost == null ? block.reading().constant(0) : block.get(cost),
                wear == null ? 0 : block.get(wear),
                discomfort(block));
    }
}
