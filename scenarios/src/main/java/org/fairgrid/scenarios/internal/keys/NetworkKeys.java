package org.fairgrid.scenarios.internal.keys;

import static org.fairgrid.scenarios.internal.schema.ValueTypes.number;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.fairgrid.grid.Branch;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.Network;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.internal.importer.ImportLog;
import org.fairgrid.scenarios.internal.importer.Importers;
import org.fairgrid.scenarios.internal.importer.LoadedCase;
import org.fairgrid.scenarios.internal.schema.Block;
import org.fairgrid.scenarios.internal.schema.BlockSchema;
import org.fairgrid.scenarios.internal.schema.Key;
import org.fairgrid.scenarios.internal.schema.ReadingContext;
import org.fairgrid.scenarios.internal.schema.ValueTypes;
import org.fairgrid.scenarios.internal.text.Range;
import org.fairgrid.scenarios.internal.text.TextFile;
import org.fairgrid.scenarios.internal.text.Words;
import org.fairgrid.scenarios.internal.topology.Branches;
import org.fairgrid.scenarios.internal.topology.Islands;

/** The {@code network} block: a case, scaled and given the scenario's limits. */
final class NetworkKeys {
    private static final BlockSchema VOLTAGE = new BlockSchema();
    private static final Key<Double> MIN = VOLTAGE.derived(
            "min",
            number(Range.closed(0, 2)),
            "the case's",
            "p.u.",
            "The lowest voltage of every bus, the reference bus too.");
    private static final Key<Double> MAX = VOLTAGE.derived(
            "max", number(Range.aboveZeroTo(2)), "the case's", "p.u.", "The highest voltage of every bus.");

    private static final BlockSchema RATING = new BlockSchema();
    private static final Key<Integer> FROM =
            RATING.required("from", ValueTypes.BUS, "", "One end of a branch in service.");
    private static final Key<Integer> TO =
            RATING.required("to", ValueTypes.BUS, "", "Its other end; the order does not matter.");
    private static final Key<Double> MVA = RATING.required(
            "mva",
            number(Range.NON_NEGATIVE),
            "MVA",
            "The rating after scaling, of each branch between the two; 0 means none.");

    static final BlockSchema SHAPE = new BlockSchema();
    private static final Key<String> CASE =
            SHAPE.required("case", ValueTypes.TEXT, "", "A MATPOWER file, `ieee33`, `ieee69` or `joined101`.");
    private static final Key<Double> POWER_SCALE = SHAPE.optional(
            "powerScale",
            number(Range.POSITIVE),
            "1",
            "",
            "Multiplies base MVA, loads, shunts and the case's ratings.");
    private static final Key<Block> LIMITS = SHAPE.block("voltage", VOLTAGE, "Replaces the case's voltage limits.");
    private static final Key<Double> REFERENCE_VOLTAGE = SHAPE.derived(
            "referenceVoltagePu",
            number(Range.aboveZeroTo(2)),
            "the leader decides",
            "p.u.",
            "Holds each reference bus at this voltage, so that `voltage` limits only the others.");
    private static final Key<List<Block>> RATINGS =
            SHAPE.blocks("ratings", RATING, "Replaces the ratings of single branches.");

    private NetworkKeys() {}

    /** Empty when the case could not be read. */
    static Optional<Network> read(Block block) {
        Optional<Network> network = readCase(block);
        double scale = block.get(POWER_SCALE);
        List<Bus> buses = buses(
                network.map(Network::buses).orElse(List.of()), scale, block.get(LIMITS), block.find(REFERENCE_VOLTAGE));
        List<Branch> branches = new ArrayList<>();
        network.ifPresent(known ->
                known.branches().forEach(branch -> branches.add(Branches.rated(branch, scale * branch.ratingMva()))));
        Set<List<Integer>> rated = new HashSet<>();
        for (Block rating : block.get(RATINGS)) {
            List<Integer> ends = Branches.ends(rating.get(FROM), rating.get(TO));
            double mva = rating.get(MVA);
            if (network.isPresent() && rating.ok(FROM, TO)) {
                if (!rated.add(ends)) {
                    rating.refuse(FROM, "the branch " + name(ends) + " is rated twice; give it once");
                }
                rate(branches, ends, mva, rating);
            }
        }
        return network.map(known -> new Network(scale * known.baseMva(), buses, branches));
    }

    private static Optional<Network> readCase(Block block) {
        String name = block.get(CASE);
        if (!block.ok(CASE)) {
            return Optional.empty();
        }
        ReadingContext reading = block.reading();
        try {
            Supplier<TextFile> file = () -> reading.text(
                    reading.locate(name, block.place(CASE), block.path(CASE), "; expected " + Importers.allowed()));
            LoadedCase loaded = Importers.load(name, file, ImportLog.strict(reading.findings()::note));
            block.resolveAs(CASE, loaded.name());
            loaded.copy().forEach(reading::copy);
            return Optional.of(Islands.withOneReferenceEach(loaded.contents().network(), reading.findings()::note));
        } catch (InvalidInputException e) {
            reading.findings().add(e);
            return Optional.empty();
        }
    }

    private static List<Bus> buses(List<Bus> buses, double scale, Block voltage, Optional<Double> referencePu) {
        Optional<Double> min = voltage.find(MIN);
        Optional<Double> max = voltage.find(MAX);
        voltage.requireOrder(MIN, MAX);
        List<Bus> scaled = new ArrayList<>();
        for (Bus bus : buses) {
            Optional<Double> held = referencePu.filter(pu -> bus.reference());
            double low = held.or(() -> min).orElse(bus.minVoltagePu());
            double high = held.or(() -> max).orElse(bus.maxVoltagePu());
            if ((low > high || high <= 0) && voltage.ok(MIN, MAX)) {
                voltage.refuse(
                        max.isPresent() ? MAX : MIN,
                        "bus " + bus.id() + " would have to stay between " + Words.number(low) + " and "
                                + Words.number(high) + " p.u.; give both min and max");
            }
            scaled.add(new Bus(
                    bus.id(),
                    bus.reference(),
                    scale * bus.loadMw(),
                    scale * bus.loadMvar(),
                    scale * bus.shuntMw(),
                    scale * bus.shuntMvar(),
                    low,
                    high));
        }
        return scaled;
    }

    private static void rate(List<Branch> branches, List<Integer> ends, double mva, Block rating) {
        int matches = 0;
        for (int i = 0; i < branches.size(); i++) {
            if (Branches.ends(branches.get(i).from(), branches.get(i).to()).equals(ends)) {
                branches.set(i, Branches.rated(branches.get(i), mva));
                matches++;
            }
        }
        if (matches == 0) {
            List<String> near = branches.stream()
                    .filter(branch -> ends.contains(branch.from()) || ends.contains(branch.to()))
                    .map(branch -> branch.from() + "-" + branch.to())
                    .toList();
            rating.refuse(
                    TO,
                    "the network has no branch " + name(ends) + " in service"
                            + (near.isEmpty() ? "" : "; those at these buses are " + Words.list(near)));
        } else if (matches > 1) {
            rating.reading()
                    .findings()
                    .note("Each of the " + matches + " parallel branches " + name(ends) + " gets the rating of "
                            + Words.number(mva) + " MVA.");
        }
    }

    private static String name(List<Integer> ends) {
        return ends.get(0) + "-" + ends.get(1);
    }
}
