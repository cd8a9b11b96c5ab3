package org.fairgrid.scenarios.internal.matpower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fairgrid.grid.Snapshot.Cost;
import org.fairgrid.grid.Snapshot.Source;
import org.fairgrid.grid.Snapshot.Voltage;
import org.fairgrid.grid.internal.network.DispatchableLoad;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.InvalidInputException.Problem;
import org.fairgrid.scenarios.internal.importer.CaseGenerator;
import org.fairgrid.scenarios.internal.matlab.Matrix;
import org.fairgrid.scenarios.internal.text.Findings;
import org.fairgrid.scenarios.internal.text.Range;
import org.fairgrid.scenarios.internal.text.Words;

/** The generators in service of a case whose bus table is known to be sound. Each use checks only what it needs. */
public final class MatpowerGenerators {
    private static final int PQ = 1;
    private static final int ISOLATED = 4;
    private static final double INFINITE = Double.POSITIVE_INFINITY;

    private final MatpowerTables tables;
    private final Matrix gen;
    private final Findings findings = new Findings();
    private final Map<Integer, MatpowerRow> buses = new HashMap<>();

    public MatpowerGenerators(MatpowerTables tables) {
        this.tables = tables;
        gen = tables.gen().get();
        MatpowerTables.requireColumns(tables.source(), "mpc.gen", gen, MatpowerTables.GEN_COLUMNS);
        for (int i = 0; i < tables.bus().rows(); i++) {
            MatpowerRow row = tables.row("mpc.bus", tables.bus(), i, findings::add);
            buses.put((int) row.raw("BUS_I"), row);
        }
    }

    /** Where a power flow starts, by bus. */
    public Map<Integer, Voltage> voltages(boolean needed) {
        Map<Integer, Voltage> voltages = new HashMap<>();
        buses.forEach((id, row) -> {
            if (needed && row.raw("BUS_TYPE") != ISOLATED) {
                row.get("VM", Range.ANY);
                row.get("VA", Range.ANY);
            }
            voltages.put(id, new Voltage(row.getOr("VM", Range.ANY, 1), row.getOr("VA", Range.ANY, 0)));
        });
        findings.throwIfAny();
        return voltages;
    }

    public List<Source> forPowerFlow(Consumer<Problem> badLimits) {
        List<Source> sources = new ArrayList<>();
        for (MatpowerRow row : inService()) {
            row.get("PG", Range.ANY);
            if (holdsVoltage(row)) {
                row.get("VG", Range.POSITIVE);
            } else {
                row.get("QG", Range.ANY);
            }
            sources.add(source(row.reportingTo(badLimits), Cost.FREE, Cost.FREE));
        }
        findings.throwIfAny();
        return sources;
    }

    public List<Source> forOptimalPowerFlow(Consumer<String> notes) {
        MatpowerCosts costs = new MatpowerCosts(tables, gen.rows());
        costs.wrongLength().ifPresent(findings::add);
        findings.throwIfAny();
        List<CaseGenerator> units = new ArrayList<>();
        for (MatpowerRow row : inService()) {
            CaseGenerator unit = unit(row, costs.active(row.index()), costs.reactive(row.index()));
            for (String power : List.of("P", "Q")) {
                if (row.raw(power + "MIN") > row.raw(power + "MAX")) {
                    row.refuse("expected " + power + "MIN at most " + power + "MAX; found "
                            + Words.number(row.raw(power + "MIN")) + " and " + Words.number(row.raw(power + "MAX")));
                }
            }
            Stream.of(unit.cost(), unit.reactiveCost())
                    .flatMap(cost -> Stream.ofNullable(cost.fault()))
                    .forEach(fault -> findings.add(new Problem(
                            fault.source(),
                            fault.line(),
                            fault.key(),
                            fault.message() + " (generator " + unit.name() + ")")));
            units.add(unit);
        }
        findings.throwIfAny();
        CaseGenerator.named(
                        units,
                        unit -> DispatchableLoad.is(unit.source())
                                && DispatchableLoad.mvarPerMw(unit.source()).isEmpty())
                .ifPresent(names ->
                        notes.accept("These dispatchable loads keep no constant power factor, which takes finite"
                                + " limits with QMIN or QMAX at 0: " + names + "."));
        CaseGenerator.noteCapabilityCurves(units, notes);
        CaseGenerator.named(
                        units,
                        unit -> unit.rampMwPerHour() > 0
                                || unit.cost().startup() > 0
                                || unit.cost().shutdown() > 0)
                .ifPresent(names -> notes.accept("In one period, the ramp limits and the startup and shutdown costs of "
                        + names + " play no part."));
        return units.stream().map(CaseGenerator::source).toList();
    }

    public List<CaseGenerator> forScenario(Consumer<String> notes) {
        Optional<MatpowerCosts> costs = readableCosts(notes);
        MatpowerCosts.Row none = MatpowerCosts.Row.of(Cost.FREE);
        List<CaseGenerator> units = inService().stream()
                .map(row -> unit(
                        row,
                        costs.map(table -> table.active(row.index())).orElse(none),
                        costs.map(table -> table.reactive(row.index())).orElse(none)))
                .toList();
        findings.throwIfAny();
        return units;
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
            MatpowerRow row = tables.row("mpc.gen", gen, i, findings::add);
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

    private CaseGenerator unit(MatpowerRow row, MatpowerCosts.Row cost, MatpowerCosts.Row reactiveCost) {
        return new CaseGenerator(
                row.index() + 1,
                source(row, cost.curve(), reactiveCost.curve()),
                cost,
                reactiveCost,
                rampMwPerHour(row),
                row.getOr("PC1", Range.ANY, 0) != row.getOr("PC2", Range.ANY, 0));
    }

    /** From the rate for the longest time that the row gives: 30 minutes, 10 minutes or one. */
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
