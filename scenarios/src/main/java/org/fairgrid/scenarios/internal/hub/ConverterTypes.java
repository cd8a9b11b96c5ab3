package org.fairgrid.scenarios.internal.hub;

import static org.fairgrid.scenarios.internal.schema.ValueTypes.number;
import static org.fairgrid.scenarios.internal.text.Range.NON_NEGATIVE;

import java.util.LinkedHashMap;
import java.util.Map;
import org.fairgrid.grid.Series;
import org.fairgrid.market.hub.Device;
import org.fairgrid.market.hub.Hub;
import org.fairgrid.scenarios.internal.schema.Block;
import org.fairgrid.scenarios.internal.schema.Key;
import org.fairgrid.scenarios.internal.text.Range;
import org.fairgrid.scenarios.internal.values.SeriesType;
import org.jspecify.annotations.Nullable;

/** A converter, and its shorthands. */
final class ConverterTypes {
    /** Its limit refuses a percentage, and allows for a condensing plant, which exceeds 1 on a fuel's lower heating value. */
    private static final SeriesType EFFICIENCY = new SeriesType(Range.closed(0, 1.2));

    /** Its limit refuses a temperature in kelvin, which would give the highest rate in every period. */
    private static final SeriesType SOURCE_C = new SeriesType(Range.closed(-273, 200));

    private ConverterTypes() {}

    private abstract static class Base extends DeviceType {
        private final Key<String> input;
        private final Key<Double> maxInput;

        /** @param usualInput null if the user must name one */
        Base(String type, String description, @Nullable String usualInput) {
            super(type, description);
            input = carrierKey("input", usualInput, "The carrier that it uses.");
            maxInput = shape.required("maxInputMw", number(NON_NEGATIVE), "MW", "The most that it can use.");
        }

        abstract Map<String, Series> outputs(Block block);

        final Key<String> heatKey() {
            return carrierKey("output", "heat", "The name of the heat that it gives.");
        }

        final void hasCosts() {
            hasCost("its input");
            hasWear("its input");
        }

        @Override
        final Device device(Block block, String deviceName) {
            return new Device.Converter(deviceName, block.get(input), block.get(maxInput), outputs(block));
        }
    }

    static final class General extends Base {
        private final Key<Map<String, Series>> outputs = shape.required(
                "outputs",
                new SeriesByCarrier("{power: 0.36, heat: 0.46}"),
                "MW per MW",
                "What it gives for each MW of input.");

        General() {
            super("converter", "Turns one carrier into others.", null);
            hasCosts();
        }

        @Override
        Map<String, Series> outputs(Block block) {
            Map<String, Series> rates = block.get(outputs);
            if (rates.isEmpty()) {
                block.refuse(outputs, "expected at least one carrier");
            }
            return rates;
        }
    }

    static final class Chp extends Base {
        private final Key<Series> power =
                shape.optional("powerEfficiency", EFFICIENCY, "0.36", "", "Power for each MW of input.");
        private final Key<Series> heat =
                shape.optional("heatEfficiency", EFFICIENCY, "0.46", "", "Heat for each MW of input.");
        private final Key<String> output = heatKey();

        Chp() {
            super("chp", "A converter that burns a fuel for power and heat.", "gas");
            hasCosts();
        }

        @Override
        Map<String, Series> outputs(Block block) {
            Map<String, Series> rates = new LinkedHashMap<>(Map.of(Hub.POWER, block.get(power)));
            if (rates.put(block.get(output), block.get(heat)) != null) {
                block.refuse(output, "expected a carrier other than power");
            }
            return rates;
        }
    }

    static final class Boiler extends Base {
        private final Key<Series> efficiency =
                shape.optional("efficiency", EFFICIENCY, "0.9", "", "Heat for each MW of input.");
        private final Key<String> output = heatKey();

        Boiler() {
            super("boiler", "A converter that gives heat.", "gas");
            hasCosts();
        }

        @Override
        Map<String, Series> outputs(Block block) {
            return Map.of(block.get(output), block.get(efficiency));
        }
    }

    static final class HeatPump extends Base {
        private static final double ZERO_C_IN_K = 273.15;

        private final Key<Series> outdoor =
                shape.required("outdoorC", SOURCE_C, "°C", "The temperature that it takes heat from.");
        private final Key<Series> supply =
                shape.optional("supplyC", TEMPERATURE, "45", "°C", "The temperature at which it gives heat.");
        private final Key<Double> quality = shape.optional(
                "carnotShare",
                number(Range.aboveZeroTo(1)),
                "0.45",
                "",
                "Its rate, as a share of the ideal: the supply temperature in kelvin over the lift.");
        private final Key<Double> maxRate = shape.optional(
                "maxRate",
                number(Range.closed(1, 100)),
                "7",
                "",
                "Its rate where the lift is small. The rate is never below 1.");
        private final Key<String> output = heatKey();

        HeatPump() {
            super("heat-pump", "A converter whose rate follows from two temperatures.", Hub.POWER);
            hasCosts();
        }

        @Override
        Map<String, Series> outputs(Block block) {
            Series fromC = block.get(outdoor);
            Series toC = block.get(supply);
            double share = block.get(quality);
            double most = block.get(maxRate);
            return Map.of(block.get(output), Series.generate(Math.min(fromC.size(), toC.size()), t -> {
                double liftK = toC.get(t) - fromC.get(t);
                return liftK > 0 ? Math.max(1, Math.min(most, share * (toC.get(t) + ZERO_C_IN_K) / liftK)) : most;
            }));
        }
    }
}
