package org.fairgrid.scenarios.internal.importer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fairgrid.grid.Branch;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.Network;
import org.fairgrid.grid.Snapshot.Cost;
import org.fairgrid.grid.Snapshot.Line;
import org.fairgrid.grid.Snapshot.Source;
import org.fairgrid.scenarios.internal.text.TextFile;

/**
 * A second format: a radial feeder on a base of 1 MVA, with a row for each bus but the first. Bus 1 supplies it at 1 p.u.
 * and 20 per MWh.
 */
public final class ToyImporter implements Importer.OfFiles {
    static final String HEADER = "toy bus,parent,resistancePu,loadMw,ratingMva\n";

    @Override
    public String format() {
        return "toy";
    }

    @Override
    public String extension() {
        return ".csv";
    }

    @Override
    public boolean recognises(TextFile file) {
        return file.text().startsWith(HEADER);
    }

    @Override
    public ImportedCase read(TextFile file, ImportLog log) {
        List<Bus> buses = new ArrayList<>(List.of(new Bus(1, true, 0, 0, 0, 0, 1, 1)));
        List<Branch> branches = new ArrayList<>();
        List<String> lines = file.text().lines().toList();
        for (int i = 1; i < lines.size(); i++) {
            double[] row = Arrays.stream(lines.get(i).split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            if (row[2] <= 0) {
                log.faults().add(file.line(i + 1).problem("resistancePu", "expected a number above 0"));
            }
            if (row[4] < 0) {
                log.badLimits().accept(file.line(i + 1).problem("ratingMva", "expected at least 0"));
            }
            buses.add(new Bus((int) row[0], false, row[3], 0, 0, 0, 0.8, 1.1));
            branches.add(new Branch((int) row[1], (int) row[0], row[2], 0, 0, Math.max(0, row[4]), 1, 0, -360, 360));
        }
        return new Feeder(new Network(1, buses, branches));
    }

    private record Feeder(Network network) implements ImportedCase {
        @Override
        public List<CaseGenerator> generators(Purpose purpose, ImportLog log) {
            Cost price = new Cost(0, List.of(new Line(20, 0)));
            return List.of(CaseGenerator.of(1, new Source(1, 0, 0, 1.0, 0, 5, -5, 5, price, Cost.FREE)));
        }
    }
}
