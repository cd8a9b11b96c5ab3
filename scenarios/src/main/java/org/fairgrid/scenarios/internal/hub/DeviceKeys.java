package org.fairgrid.scenarios.internal.hub;

import static org.fairgrid.scenarios.internal.schema.ValueTypes.number;
import static org.fairgrid.scenarios.internal.text.Range.NON_NEGATIVE;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fairgrid.grid.Series;
import org.fairgrid.market.hub.Device;
import org.fairgrid.market.hub.Hub;
import org.fairgrid.market.internal.follower.Named;
import org.fairgrid.scenarios.internal.schema.Block;
import org.fairgrid.scenarios.internal.schema.BlockSchema;
import org.fairgrid.scenarios.internal.schema.JsonSchemas;
import org.fairgrid.scenarios.internal.schema.Key;
import org.fairgrid.scenarios.internal.schema.ReadingContext;
import org.fairgrid.scenarios.internal.schema.ValueType;
import org.fairgrid.scenarios.internal.schema.ValueTypes;
import org.fairgrid.scenarios.internal.text.Range;
import org.fairgrid.scenarios.internal.values.SeriesType;
import org.fairgrid.scenarios.internal.values.TypedItems;
import org.fairgrid.scenarios.internal.yaml.Node;

/** Reads an item of {@code devices}, with the keys of its own type. */
public final class DeviceKeys implements ValueType<Block> {
    private static final Map<String, DeviceType> TYPES = Named.of(
            List.of(
                    new ConverterTypes.General(),
                    new SourceType("source", "Gives a carrier for nothing, and may leave some of it unused.", false),
                    StoreType.general(),
                    new BuildingType(),
                    new ConverterTypes.Chp(),
                    new ConverterTypes.Boiler(),
                    new ConverterTypes.HeatPump(),
                    new SourceType("pv", "A source of power.", true),
                    StoreType.battery(),
                    StoreType.vehicles()),
            type -> type.type,
            type -> type);

    DeviceKeys() {}

    /** The keys of each type, for the manual. */
    public static Map<String, BlockSchema> shapes() {
        return Named.map(TYPES, (name, type) -> type.shape);
    }

    /** Empty for an item that was refused as a whole. */
    static Optional<DeviceType> typeOf(Block item) {
        return TYPES.values().stream().filter(type -> item.isOf(type.shape)).findFirst();
    }

    @Override
    public String allowed() {
        return "a device";
    }

    @Override
    public Block read(Node node, String path, ReadingContext reading) {
        if (!(node instanceof Node.Mapping mapping)) {
            throw node.place()
                    .refusal(
                            path,
                            "expected a device, such as {name: roofs, type: pv, availableMw: 0.2}; found "
                                    + node.shown());
        }
        return Block.of(TypedItems.shapeOf(mapping, path, "device", shapes()), mapping, path, reading);
    }

    @Override
    public Block standIn(ReadingContext reading) {
        return Block.standIn(new BlockSchema(), reading);
    }

    @Override
    public Map<String, Object> schema() {
        return JsonSchemas.named(
                "device",
                JsonSchemas.of(
                        "anyOf",
                        shapes().values().stream().map(JsonSchemas::block).toList()));
    }

    private static final class SourceType extends DeviceType {
        private final Key<String> carrier;
        private final Key<Series> available;

        SourceType(String type, String description, boolean givesPower) {
            super(type, description);
            carrier = carrierKey("carrier", givesPower ? Hub.POWER : null, "What it gives.");
            available = shape.required("availableMw", new SeriesType(NON_NEGATIVE), "MW", "The most that it can give.");
            hasWear("what is left unused");
        }

        @Override
        Device device(Block block, String deviceName) {
            Series mw = block.get(available);
            return new Device.Source(deviceName, block.get(carrier), mw, mw.size() == 0 ? 0 : mw.max());
        }
    }

    private static final class BuildingType extends DeviceType {
        private final Key<String> heating =
                shape.derived("heating", ValueTypes.TEXT, "none", "", "The carrier that warms it.");
        private final Key<String> cooling =
                shape.derived("cooling", ValueTypes.TEXT, "none", "", "The carrier that cools it.");
        private final Key<Double> capacity = shape.required(
                "capacityMwhPerK", number(Range.POSITIVE), "MWh/K", "The heat that warms it by one kelvin.");
        private final Key<Double> loss = shape.required(
                "lossMwPerK",
                number(NON_NEGATIVE),
                "MW/K",
                "The heat that it loses for each kelvin above the outdoor temperature.");
        private final Key<Series> outdoor = shape.required("outdoorC", TEMPERATURE, "°C", "The outdoor temperature.");
        private final Key<Series> setpoint = shape.required(
                "setpointC",
                TEMPERATURE,
                "°C",
                "The temperature wanted. It begins at the first, and must end at the last.");
        private final Key<Series> band = shape.required(
                "bandK", new SeriesType(Range.closed(0, 2000)), "K", "How far it may stray from that, either way.");
        private final Key<Series> discomfort = shape.optional(
                "discomfort", new SeriesType(NON_NEGATIVE), "0", "per h and K²", "The cost of straying.");

        private final Key<Double> wear = shape.derived(
                "wear",
                number(Range.closed(0, 0)),
                "0",
                "",
                "It has none. The key lets one override set the wear of all devices to 0.");

        BuildingType() {
            super("building", "Rooms that store heat, and must stay near a set point.");
        }

        @Override
        Device device(Block block, String deviceName) {
            block.find(wear);
            Series setpointC = block.get(setpoint);
            int periods = setpointC.size();
            return new Device.Building(
                    deviceName,
                    block.find(heating).orElse(null),
                    block.find(cooling).orElse(null),
                    block.get(capacity),
                    block.get(loss),
                    block.get(outdoor),
                    setpointC,
                    block.get(band),
                    periods == 0 ? 0 : setpointC.get(0),
                    periods == 0 ? 0 : setpointC.get(periods - 1));
        }

        @Override
        Series discomfort(Block block) {
            return block.get(discomfort);
        }
    }
}
