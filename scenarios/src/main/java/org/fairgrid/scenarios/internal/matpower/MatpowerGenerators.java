package org.fairgrid.scenarios.internal.matpower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.fairgrid.grid.Snapshot.Cost;
import org.fairgrid.grid.Snapshot.Source;
import org.fairgrid.grid.Snapshot.Voltage;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.internal.importer.CaseCost;
import org.fairgrid.scenarios.internal.importer.CaseGenerator;
import org.fairgrid.scenarios.internal.importer.ImportLog;
import org.fairgrid.scenarios.internal.matlab.Matrix;
import org.fairgrid.scenarios.internal.text.Range;
import org.fairgrid.scenarios.internal.text.Words;

/**
 * Reads the generators in service of a case whose bus table is sound. Each purpose checks only the columns that it
 * needs.
 */
final class MatpowerGenerators {
    private static final int PQ = 1;
    private static final int ISOLATED = 4;
    private static final double INFINITE = Double.POSITIVE_INFINITY;

    private final MatpowerTables tables;
    private final Matrix gen;
    private final ImportLog log;
    private final Map<Integer, MatpowerRow> buses = new HashMap<>();

    MatpowerGenerators(MatpowerTables tables, ImportLog log) {
        this.tables = tables;
        this.log = log;
        gen = tables.gen().get();
        MatpowerTables.requireColumns(tables.source(), "mpc.gen", gen, MatpowerTables.GEN_COLUMNS);
        for (int i = 0; i < tables.bus().rows(); i++) {
            MatpowerRow row = tables.row("mpc.bus", tables.bus(), i, log.faults()::add);
            buses.put((int) row.raw("BUS_I"), row);
        }
    }

    /** Where a power flow starts, by bus. A bad value is a fault only if the voltages are needed. */
    Map<Integer, Voltage> voltages(boolean needed) {
        Map<Integer, Voltage> voltages = new HashMap<>();
        buses.forEach((id, row) -> {
            if (needed && row.raw("BUS_TYPE") != ISOLATED) {
                row.get("VM", Range.ANY);
                row.get("VA", Range.ANY);
            }
            voltages.put(id, new Voltage(row.getOr("VM", Range.ANY, 1), row.getOr("VA", Range.ANY, 0)));
        });
        return voltages;
    }

    List<CaseGenerator> forPowerFlow() {
        List<CaseGenerator> units = new ArrayList<>();
        for (MatpowerRow row : inService()) {
            row.get("PG", Range.ANY);
            if (holdsVoltage(row)) {
                row.get("VG", Range.POSITIVE);
            } else {
                row.get("QG", Range.ANY);
            }
            units.add(
                    CaseGenerator.of(row.index() + 1, source(row.reportingTo(log.badLimits()), Cost.FREE, Cost.FREE)));
        }
        return units;
    }

    List<CaseGenerator> forOptimalPowerFlow() {
        MatpowerCosts costs = new MatpowerCosts(tables, gen.rows());
        costs.wrongLength().ifPresent(log.faults()::add);
        log.faults().throwIfAny();
        List<CaseGenerator> units = new ArrayList<>();
        for (MatpowerRow row : inService()) {
            CaseGenerator unit = unit(row, costs.active(row.index()), costs.reactive(row.index()));
            for (String power : List.of("P", "Q")) {
                if (row.raw(power + "MIN") > row.raw(power + "MAX")) {
                    row.refuse("expected " + power + "MIN at most " + power + "MAX; found "
                            + Words.number(row.raw(power + "MIN")) + " and " + Words.number(row.raw(power + "MAX")));
                }
            }
            units.add(unit);
        }
        return units;
    }

    List<CaseGenerator> forStarter() {
        Optional<MatpowerCosts> costs = readableCosts(log.notes());
        CaseCost none = CaseCost.of(Cost.FREE);
        return inService().stream()
                .map(row -> unit(
                        row,
                        costs.map(table -> table.active(row.index())).orElse(none),
                        costs.map(table -> table.reactive(row.index())).orElse(none)))
                .toList();
    }

    private Optional<MatpowerCosts> readableCosts(Consumer<String> notes) {
        try {
            if (tables.gencost().get().rows() == 0) {
                return Optional.empty();
            }
            MatpowerCosts costs = new MatpowerCosts(tables, gen.rows());
            costs.wrongLength()
                    .ifPresent(fault -> notes.accept(
                            "The rows of costs were given to the generators in order, so check them: " + fault + "."));
            return Optional.of(costs);
        } catch (InvalidInputException e) {
            notes.accept("The table of costs cannot be used: " + e.problems().get(0) + ".");
            return Optional.empty();
        }
    }

    private List<MatpowerRow> inService() {
        List<MatpowerRow> rows = new ArrayList<>();
        for (int i = 0; i < gen.rows(); i++) {
            MatpowerRow row = tables.row("mpc.gen", gen, i, log.faults()::add);
            if (row.get("GEN_STATUS", Range.ANY) <= 0) {
                continue;
            }
            int bus = row.whole("GEN_BUS", 0, Integer.MAX_VALUE);
            MatpowerRow at = buses.get(bus);
            if (at == null) {
                row.refuse("GEN_BUS is " + bus + ", which mpc.bus does not list");
            } else if (at.raw("BUS_TYPE") != ISOLATED) {
                rows.add(row);
            }
        }
        return rows;
    }

    private boolean holdsVoltage(MatpowerRow row) {
        return Objects.requireNonNull(buses.get((int) row.raw("GEN_BUS"))).raw("BUS_TYPE") != PQ;
    }

    private CaseGenerator unit(MatpowerRow row, CaseCost cost, CaseCost reactiveCost) {
        return new CaseGenerator(
                row.index() + 1,
                source(row, cost.curve(), reactiveCost.curve()),
                cost,
                reactiveCost,
                rampMwPerHour(row),
                row.getOr("PC1", Range.ANY, 0) != row.getOr("PC2", Range.ANY, 0));
    }

    /** Uses the first rate that the row gives of those for 30 minutes, 10 minutes and one minute. */
    private static double rampMwPerHour(MatpowerRow row) {
        double perMinute = 60 * row.getOr("RAMP_AGC", Range.POSITIVE, 0);
        double perTen = 6 * row.getOr("RAMP_10", Range.POSITIVE, 0);
        double perThirty = 2 * row.getOr("RAMP_30", Range.POSITIVE, 0);
        return perThirty > 0 ? perThirty : perTen > 0 ? perTen : perMinute;
    }

    private Source source(MatpowerRow row, Cost activeCost, Cost reactiveCost) {
        return new Source(
                (int) row.raw("GEN_BUS"),
                row.getOr("PG", Range.ANY, 0),
                row.getOr("QG", Range.ANY, 0),
                holdsVoltage(row) ? row.getOr("VG", Range.POSITIVE, 1) : null,
                row.limit("PMIN", Range.ANY, -INFINITE),
                row.limit("PMAX", Range.ANY, INFINITE),
                row.limit("QMIN", Range.ANY, -INFINITE),
                row.limit("QMAX", Range.ANY, INFINITE),
                activeCost,
                reactiveCost);
    }
}
