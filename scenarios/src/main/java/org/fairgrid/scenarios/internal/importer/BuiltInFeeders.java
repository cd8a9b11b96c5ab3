package org.fairgrid.scenarios.internal.importer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.fairgrid.grid.Branch;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.Network;
import org.fairgrid.grid.Snapshot.Cost;
import org.fairgrid.grid.Snapshot.Line;
import org.fairgrid.grid.Snapshot.Source;
import org.fairgrid.scenarios.internal.text.TextFile;

/** The radial test feeders of Baran and Wu (1989), from tables in ohms, kW and kVAr. */
public final class BuiltInFeeders implements Importer.OfBuiltIns {
    private static final List<String> NAMES = List.of("ieee33", "ieee69", "joined101");

    private static final double BASE_MVA = 10;
    private static final double BASE_VOLTS = 12_660;
    private static final double BASE_OHMS = BASE_VOLTS * BASE_VOLTS / (BASE_MVA * 1e6);

    /** Each feeder is parsed once, since a study reads its scenario again for each cell, date and sample. */
    private static final Map<String, Network> READ = new ConcurrentHashMap<>();

    @Override
    public List<String> names() {
        return NAMES;
    }

    @Override
    public ImportedCase read(String name) {
        return new Feeder(READ.computeIfAbsent(name, BuiltInFeeders::network));
    }

    private record Feeder(Network network) implements ImportedCase {
        /** The substation, with the limits and the price that MATPOWER's copies of both feeders give it. */
        @Override
        public List<CaseGenerator> generators(Purpose purpose, ImportLog log) {
            Cost price = new Cost(0, List.of(new Line(20, 0)));
            return List.of(CaseGenerator.of(1, new Source(1, 0, 0, 1.0, 0, 10, -10, 10, price, Cost.FREE)));
        }
    }

    private static Network network(String name) {
        List<Bus> buses = new ArrayList<>(List.of(new Bus(1, true, 0, 0, 0, 0, 1, 1)));
        List<Branch> branches = new ArrayList<>();
        // The synthetic joined101 is both feeders on one substation.
        for (String table : name.equals("joined101") ? List.of("ieee69", "ieee33") : List.of(name)) {
            append(table, buses, branches);
        }
        return new Network(BASE_MVA, buses, branches);
    }

    /** Connects a feeder to bus 1, and numbers its other buses after those already there. */
    private static void append(String table, List<Bus> buses, List<Branch> branches) {
        int offset = buses.size() - 1;
        for (String line : TextFile.builtIn(table + ".txt").text().split("\n", -1)) {
            if (!line.isEmpty() && !line.startsWith("#")) {
                double[] row = Arrays.stream(line.strip().split(" +"))
                        .mapToDouble(Double::parseDouble)
                        .toArray();
                int bus = (int) row[0] + offset;
                int from = row[1] == 1 ? 1 : (int) row[1] + offset;
                branches.add(new Branch(from, bus, row[2] / BASE_OHMS, row[3] / BASE_OHMS, 0, 0, 1, 0, -360, 360));
                buses.add(new Bus(bus, false, row[4] / 1e3, row[5] / 1e3, 0, 0, 0.9, 1.1));
            }
        }
    }
}
