package org.fairgrid.scenarios.internal.matpower;

import java.util.List;
import java.util.Map;
import org.fairgrid.grid.Network;
import org.fairgrid.grid.Snapshot.Voltage;
import org.fairgrid.scenarios.internal.importer.CaseGenerator;
import org.fairgrid.scenarios.internal.importer.ImportLog;
import org.fairgrid.scenarios.internal.importer.ImportedCase;
import org.fairgrid.scenarios.internal.importer.Importer;
import org.fairgrid.scenarios.internal.text.TextFile;

/** Reads MATPOWER's case files, of version 1 or 2. */
public final class MatpowerImporter implements Importer.OfFiles {
    @Override
    public String format() {
        return "MATPOWER";
    }

    @Override
    public String extension() {
        return ".m";
    }

    @Override
    public ImportedCase read(TextFile file, ImportLog log) {
        MatpowerTables tables = MatpowerTables.read(file, log.notes());
        return new Case(tables, MatpowerNetwork.of(tables, log));
    }

    private record Case(MatpowerTables tables, Network network) implements ImportedCase {
        @Override
        public List<CaseGenerator> generators(Purpose purpose, ImportLog log) {
            MatpowerGenerators generators = new MatpowerGenerators(tables, log);
            return switch (purpose) {
                case POWER_FLOW -> generators.forPowerFlow();
                case OPTIMAL_POWER_FLOW -> generators.forOptimalPowerFlow();
                case STARTER -> generators.forStarter();
            };
        }

        @Override
        public Map<Integer, Voltage> voltages(Purpose purpose, ImportLog log) {
            return new MatpowerGenerators(tables, log).voltages(purpose == Purpose.POWER_FLOW);
        }
    }
}
