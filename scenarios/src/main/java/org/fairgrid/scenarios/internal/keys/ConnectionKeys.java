package org.fairgrid.scenarios.internal.keys;

import static org.fairgrid.scenarios.internal.schema.ValueTypes.number;
import static org.fairgrid.scenarios.internal.text.Range.ANY;
import static org.fairgrid.scenarios.internal.text.Range.NON_NEGATIVE;

import java.util.stream.IntStream;
import org.fairgrid.grid.Connection;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.internal.schema.Block;
import org.fairgrid.scenarios.internal.schema.BlockSchema;
import org.fairgrid.scenarios.internal.schema.Key;
import org.fairgrid.scenarios.internal.schema.UniqueNames;
import org.fairgrid.scenarios.internal.schema.ValueTypes;
import org.fairgrid.scenarios.internal.text.Words;
import org.fairgrid.scenarios.internal.values.SeriesType;

/** An item of {@code leader.connections}. */
final class ConnectionKeys {
    static final BlockSchema SHAPE = new BlockSchema();
    private static final Key<String> NAME =
            SHAPE.required("name", ValueTypes.TEXT, "", "Unique among the leader's plants.");
    private static final Key<Integer> BUS = SHAPE.required("bus", ValueTypes.BUS, "", "Where the outer grid joins.");
    private static final Key<Double> MAX_IMPORT =
            SHAPE.required("maxImportMw", number(NON_NEGATIVE), "MW", "The most that the leader can buy.");
    private static final Key<Double> MAX_EXPORT =
            SHAPE.optional("maxExportMw", number(NON_NEGATIVE), "0", "MW", "The most that the leader can sell.");
    private static final Key<Double> MAX_MVAR = SHAPE.derived(
            "maxMvar",
            number(NON_NEGATIVE),
            "the larger of those two",
            "MVAr",
            "The most reactive power that it gives or takes.");
    private static final Key<Series> IMPORT_PRICE =
            SHAPE.required("importPrice", new SeriesType(ANY), "per MWh", "What the leader pays; it may be negative.");
    private static final Key<Series> EXPORT_PRICE = SHAPE.derived(
            "exportPrice",
            new SeriesType(ANY),
            "0, or `importPrice` where that is negative",
            "per MWh",
            "What the leader is paid; at most `importPrice`.");
    private static final Key<Series> EMISSION = SHAPE.optional(
            "emission",
            new SeriesType(NON_NEGATIVE),
            "0",
            "t/MWh",
            "The carbon dioxide of imports. Exports earn no credit.");

    private ConnectionKeys() {}

    static Connection read(Block block, UniqueNames names, KnownBuses buses) {
        double maxImportMw = block.get(MAX_IMPORT);
        double maxExportMw = block.get(MAX_EXPORT);
        Series importPrice = block.get(IMPORT_PRICE);
        // The default is left out of the resolved scenario, so that it follows an import price that is set later.
        Series exportPrice = block.find(EXPORT_PRICE)
                .orElseGet(() -> Series.generate(importPrice.size(), t -> Math.min(0, importPrice.get(t))));
        IntStream.range(0, Math.min(importPrice.size(), exportPrice.size()))
                .filter(t -> exportPrice.get(t) > importPrice.get(t))
                .findFirst()
                .ifPresent(t -> block.refuse(
                        EXPORT_PRICE,
                        "expected at most importPrice, or the leader would earn by selling what it buys; found "
                                + Words.number(exportPrice.get(t)) + " against " + Words.number(importPrice.get(t))
                                + " in period " + (t + 1)));
        return new Connection(
                names.read(block, NAME),
                buses.read(block, BUS),
                maxImportMw,
                maxExportMw,
                block.get(MAX_MVAR, Math.max(maxImportMw, maxExportMw)),
                importPrice,
                exportPrice,
                block.get(EMISSION));
    }
}
