package org.fairgrid.scenarios.internal.starter;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.CarbonTiers;
import org.fairgrid.grid.Corrections;
import org.fairgrid.grid.DispatchResult;
import org.fairgrid.grid.Dispatcher;
import org.fairgrid.grid.GridCheck;
import org.fairgrid.grid.GridReport;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.Network;
import org.fairgrid.grid.PowerFlow;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Snapshot;
import org.fairgrid.grid.Snapshot.Source;
import org.fairgrid.scenarios.internal.importer.StandaloneCase;
import org.fairgrid.scenarios.internal.topology.SuppliedIslands;

/**
 * Tests whether the network can serve the day's highest and lowest load within some limits. It uses the dispatch and
 * the AC check of a real game.
 */
record StarterTrial(StandaloneCase file, StarterFleet fleet, StarterLoads loads) {
    /** The night's share of the peak, less what followers may move out of it. */
    static final double LOWEST = 0.95 * StarterDay.NIGHT;

    private static final Horizon PEAK_AND_NIGHT = new Horizon(2, 1);
    private static final int MOST_CORRECTIONS = 2;

    /**
     * With more branches, correcting a schedule until it meets the AC equations takes minutes, so only the relaxation
     * is solved.
     */
    private static final int MOST_BRANCHES_CHECKED = 600;

    boolean checksAc() {
        return file.network().branches().size() <= MOST_BRANCHES_CHECKED;
    }

    /** Whether all load is served when the followers' peak is this multiple of the case's load. */
    boolean passes(StarterLimits limits, double level) {
        try {
            return serves(limits, level);
        } catch (IllegalStateException solverStalled) {
            // The solver stalls at the edge of what is feasible, and a starting scenario should not lie there.
            return false;
        }
    }

    /**
     * Whether the trial passes once some units are switched off, the dearest first, of those that the leader may switch
     * off. The same units serve both loads, and so every load between them.
     */
    boolean passesWithUnitsOff(StarterLimits limits, double level) {
        List<StarterUnit> online = new ArrayList<>(limits.units());
        List<StarterUnit> optional = online.stream()
                .filter(unit -> unit.free() && unit.minMw() > 0)
                .sorted(Comparator.comparingDouble(StarterUnit::meanPrice).reversed())
                .toList();
        for (StarterUnit unit : optional) {
            online.set(online.indexOf(unit), unit.limited(0, 0, 0, 0));
            if (passes(new StarterLimits(List.copyOf(online), limits.voltage(), limits.ratingsMva()), level)) {
                return true;
            }
        }
        return false;
    }

    private boolean serves(StarterLimits limits, double level) {
        PowerSystem system = system(limits);
        List<Series> loadMw = loads.caseMw().stream()
                .map(mw -> Series.of(level * mw, LOWEST * level * mw))
                .toList();
        double peakMw = Series.total(2, loadMw).max();
        Dispatcher dispatcher = new Dispatcher(system, 1e-3, 1);
        GridCheck grid = new GridCheck(system);
        Optional<Corrections> corrections = Optional.of(Corrections.none(PEAK_AND_NIGHT));
        for (int attempt = 0; attempt <= MOST_CORRECTIONS && corrections.isPresent(); attempt++) {
            if (!(dispatcher.optimise(loadMw, corrections.get(), null) instanceof DispatchResult.Solved solved)) {
                return false;
            }
            Schedule schedule = solved.dispatch().schedule();
            if (Series.total(2, schedule.shedMw()).max() > 1e-6 * peakMw) {
                return false;
            }
            if (!checksAc()) {
                return true;
            }
            GridReport report = grid.check(schedule);
            if (report.approved()) {
                return true;
            }
            corrections = grid.correct(corrections.get(), schedule, report);
        }
        return false;
    }

    /**
     * Widens the limits to contain the case's own power flow at the highest and the lowest load, wherever that
     * converges.
     */
    StarterLimits widened(StarterLimits limits, double level) {
        StarterLimits wider = limits;
        for (double share : new double[] {level, LOWEST * level}) {
            Snapshot snapshot = scaled(share);
            PowerFlow flow = PowerFlow.of(snapshot);
            wider = flow.converged() ? wider.including(snapshot, flow) : wider;
        }
        return wider;
    }

    private PowerSystem system(StarterLimits limits) {
        Leader leader = new Leader(
                Series.constant(2, fleet.pricePerMwh()),
                0,
                fleet.unservedPenalty(),
                CarbonTiers.FREE,
                limits.generators().stream().map(unit -> unit.alwaysOnline(2)).toList(),
                List.of(),
                List.of(),
                limits.connections().stream()
                        .map(unit -> unit.connection(Series.constant(2, 0)))
                        .toList(),
                null);
        return new PowerSystem(PEAK_AND_NIGHT, limits.applyTo(file.network()), leader, loads.zones());
    }

    private Snapshot scaled(double share) {
        Set<Integer> zoned = loads.zoned();
        Network network = file.network();
        List<Bus> buses = network.buses().stream()
                .map(bus -> zoned.contains(bus.id()) ? scaled(bus, share) : bus)
                .toList();
        List<Source> sources = fleet.sources().stream()
                .map(unit -> new Source(
                        unit.bus(),
                        share * Math.max(0, unit.mw()),
                        share * unit.mvar(),
                        unit.setpointPu(),
                        unit.minMw(),
                        unit.maxMw(),
                        unit.minMvar(),
                        unit.maxMvar(),
                        unit.activeCost(),
                        unit.reactiveCost()))
                .toList();
        Map<Integer, Snapshot.Voltage> starts = file.starterVoltages();
        return SuppliedIslands.of(new Network(network.baseMva(), buses, network.branches()), sources, starts, List.of())
                .snapshot();
    }

    private static Bus scaled(Bus bus, double share) {
        return new Bus(
                bus.id(),
                bus.reference(),
                share * bus.loadMw(),
                share * bus.loadMvar(),
                bus.shuntMw(),
                bus.shuntMvar(),
                bus.minVoltagePu(),
                bus.maxVoltagePu());
    }
}
