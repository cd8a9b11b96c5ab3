package org.fairgrid.scenarios.internal.matpower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fairgrid.grid.Branch;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.Network;
import org.fairgrid.scenarios.internal.importer.ImportLog;
import org.fairgrid.scenarios.internal.text.Limits;
import org.fairgrid.scenarios.internal.text.Place;
import org.fairgrid.scenarios.internal.text.Range;
import org.fairgrid.scenarios.internal.text.Words;

/** Turns a case's tables into the network in service, checking each row. */
final class MatpowerNetwork {
    private static final int REFERENCE = 3;
    private static final int ISOLATED = 4;
    private static final double NO_ANGLE_LIMIT = 360;
    private static final double NO_VOLTAGE_LIMIT = 2;

    private final MatpowerTables tables;
    private final ImportLog log;
    private final Map<Integer, Integer> busTypes = new HashMap<>();

    private MatpowerNetwork(MatpowerTables tables, ImportLog log) {
        this.tables = tables;
        this.log = log;
    }

    static Network of(MatpowerTables tables, ImportLog log) {
        return new MatpowerNetwork(tables, log).convert();
    }

    private Network convert() {
        if (tables.bus().rows() > Limits.BUSES) {
            throw new Place(tables.source(), tables.bus().line(Limits.BUSES))
                    .refusal("mpc.bus", "a case may have at most " + Limits.BUSES + " buses");
        }
        List<Bus> buses = new ArrayList<>();
        for (int i = 0; i < tables.bus().rows(); i++) {
            bus(tables.row("mpc.bus", tables.bus(), i, log.faults()::add)).ifPresent(buses::add);
        }
        if (buses.isEmpty()) {
            throw new Place(tables.source(), 0).refusal("mpc.bus", "expected at least one bus in service");
        }
        List<Branch> branches = new ArrayList<>();
        for (int i = 0; i < tables.branch().rows(); i++) {
            branch(tables.row("mpc.branch", tables.branch(), i, log.faults()::add))
                    .ifPresent(branches::add);
        }
        return new Network(tables.baseMva(), buses, branches);
    }

    private Optional<Bus> bus(MatpowerRow row) {
        int id = row.whole("BUS_I", 0, Integer.MAX_VALUE);
        int type = row.whole("BUS_TYPE", 1, ISOLATED);
        if (busTypes.putIfAbsent(id, type) != null) {
            row.refuse("bus " + id + " is listed twice; give it once");
        }
        if (type == ISOLATED) {
            if (row.raw("PD") != 0) {
                log.notes().accept("Bus " + id + " is isolated (type 4), so its load is left out.");
            }
            return Optional.empty();
        }
        MatpowerRow limits = row.reportingTo(log.badLimits());
        double minPu = limits.limit("VMIN", Range.NON_NEGATIVE, 0);
        double maxPu = limits.limit("VMAX", Range.NON_NEGATIVE, NO_VOLTAGE_LIMIT);
        if (minPu > maxPu) {
            limits.refuse("expected VMIN at most VMAX; found " + Words.number(minPu) + " and " + Words.number(maxPu));
            minPu = 0;
            maxPu = NO_VOLTAGE_LIMIT;
        }
        return Optional.of(new Bus(
                id,
                type == REFERENCE,
                row.get("PD", Range.ANY),
                row.get("QD", Range.ANY),
                row.get("GS", Range.ANY),
                row.get("BS", Range.ANY),
                minPu,
                maxPu));
    }

    private Optional<Branch> branch(MatpowerRow row) {
        if (row.get("BR_STATUS", Range.NON_NEGATIVE) == 0) {
            return Optional.empty();
        }
        int from = end(row, "F_BUS");
        int to = end(row, "T_BUS");
        if (busTypes.getOrDefault(from, ISOLATED) == ISOLATED || busTypes.getOrDefault(to, ISOLATED) == ISOLATED) {
            return Optional.empty();
        }
        double tap = row.get("TAP", Range.NON_NEGATIVE);
        MatpowerRow limits = row.reportingTo(log.badLimits());
        double rating = limits.limit("RATE_A", Range.NON_NEGATIVE, 0);
        Branch branch = new Branch(
                from,
                to,
                row.get("BR_R", Range.ANY),
                row.get("BR_X", Range.ANY),
                row.get("BR_B", Range.ANY),
                rating,
                tap == 0 ? 1 : tap,
                row.get("SHIFT", Range.ANY),
                limits.limit("ANGMIN", Range.ANY, -NO_ANGLE_LIMIT),
                limits.limit("ANGMAX", Range.ANY, NO_ANGLE_LIMIT));
        if (from == to) {
            row.refuse("a branch must join two buses; both ends are " + from);
        }
        if (branch.resistancePu() == 0 && branch.reactancePu() == 0) {
            row.refuse("the branch " + from + "-" + to
                    + " has no impedance; give it a small reactance, or merge its buses");
        }
        return Optional.of(branch);
    }

    private int end(MatpowerRow row, String column) {
        int id = row.whole(column, 0, Integer.MAX_VALUE);
        if (!busTypes.containsKey(id)) {
            row.refuse(column + " is " + id + ", which mpc.bus does not list");
        }
        return id;
    }
}
