package org.fairgrid.grid.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.fairgrid.grid.Branch;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.Network;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Snapshot;

/**
 * A network on a power base near its own load, with buses by position. A case's base can be thousands of times its load,
 * which would leave every flow below the solver's tolerances.
 */
public final class PerUnitNetwork {
    /**
     * A branch between two positions.
     *
     * @param rating infinite when unlimited
     */
    public record Line(Branch branch, int from, int to, double r, double x, double b, double rating) {
        public double impedance() {
            return Math.sqrt(r * r + x * x);
        }

        public String name() {
            return "branch " + branch.from() + "-" + branch.to();
        }
    }

    /** As a share of a case's base: 1 W on the usual 100 MVA. */
    private static final double NO_LOAD = 1e-8;

    public final double baseMw;
    public final List<Bus> buses;
    public final List<Line> lines = new ArrayList<>();
    /** The positions of the reference buses. */
    public final List<Integer> references = new ArrayList<>();
    /** The buses that a reference bus reaches, each after the one from which it is reached. */
    final List<Integer> outward = new ArrayList<>();
    /** For each bus the line by which it is reached, or −1. */
    final int[] feedingLine;

    private final Map<Integer, Integer> positions = new HashMap<>();

    public PerUnitNetwork(Network network, double baseMw) {
        this.baseMw = baseMw;
        buses = network.buses();
        for (Bus bus : buses) {
            if (bus.reference()) {
                references.add(positions.size());
            }
            positions.put(bus.id(), positions.size());
        }
        double rebase = baseMw / network.baseMva();
        for (Branch branch : network.branches()) {
            lines.add(new Line(
                    branch,
                    position(branch.from()),
                    position(branch.to()),
                    branch.resistancePu() * rebase,
                    branch.reactancePu() * rebase,
                    branch.chargingPu() / rebase,
                    branch.ratingMva() > 0 ? branch.ratingMva() / baseMw : Double.POSITIVE_INFINITY));
        }
        feedingLine = spanningTree();
    }

    /**
     * Rebases a snapshot on the load of about thirty buses, so that the power at one bus stays far above the
     * tolerances. Dispatchable loads raise the base only as far as the case's own, since a huge limit often means no
     * limit.
     */
    public static PerUnitNetwork onItsLoad(Snapshot snapshot) {
        Network network = snapshot.network();
        double share = Math.min(1, 30.0 / network.buses().size());
        double fixedMw = network.buses().stream()
                .mapToDouble(bus -> Math.abs(bus.loadMw()))
                .sum();
        double dispatchableMw = snapshot.sources().stream()
                .filter(DispatchableLoad::is)
                .mapToDouble(source -> -source.minMw())
                .sum();
        double baseMw = Math.max(fixedMw * share, Math.min(dispatchableMw * share, network.baseMva()));
        return new PerUnitNetwork(network, baseMw > 0 ? baseMw : network.baseMva());
    }

    /**
     * The base of a game's programs: the peak of all load, with exports counted by their size. If there is no load but a
     * solver's noise, it is the case's own base.
     */
    public static double peakLoadMw(PowerSystem system, List<Series> loadMw) {
        List<Series> sizesMw =
                forScaling(system, loadMw).stream().map(Series::magnitudes).toList();
        double peak = Series.total(system.horizon().periods(), sizesMw).max() + Math.abs(system.otherLoadMw());
        double caseMva = system.network().baseMva();
        return peak > NO_LOAD * caseMva ? peak : caseMva;
    }

    /** The loads, with each one that stays below its zone's least scale raised to that. */
    public static List<Series> forScaling(PowerSystem system, List<Series> loadMw) {
        return IntStream.range(0, loadMw.size())
                .mapToObj(r -> {
                    double leastMw =
                            r < system.zones().size() ? system.zones().get(r).leastScaleMw() : 0;
                    return loadMw.get(r).magnitudes().max() < leastMw
                            ? Series.constant(loadMw.get(r).size(), leastMw)
                            : loadMw.get(r);
                })
                .toList();
    }

    public int size() {
        return buses.size();
    }

    public int position(int busId) {
        Integer position = positions.get(busId);
        if (position == null) {
            throw new IllegalArgumentException("the network has no bus " + busId);
        }
        return position;
    }

    /** The positions of the reference buses and of those with a generator, in order. */
    public List<Integer> regulatedBuses(Leader leader) {
        Set<Integer> regulated = new TreeSet<>(references);
        leader.generators().forEach(unit -> regulated.add(position(unit.bus())));
        return List.copyOf(regulated);
    }

    public boolean isRadial() {
        return lines.size() == outward.size() - references.size();
    }

    /** The buses that a line feeds, each before the one from which it is fed. */
    public List<Integer> inward() {
        List<Integer> inward = new ArrayList<>(outward.subList(references.size(), outward.size()));
        Collections.reverse(inward);
        return inward;
    }

    /** The line by which a bus is reached from its reference bus. */
    public Line lineFeeding(int bus) {
        return lines.get(feedingLine[bus]);
    }

    public String busName(int position) {
        return "bus " + buses.get(position).id();
    }

    /**
     * The size of flow to expect on each line, by which its variables are scaled. On a radial network it comes from the
     * power at the buses beyond the line.
     */
    public double[] typicalFlows(double[] powerAtBus) {
        double[] flows = new double[lines.size()];
        double[] beyond = powerAtBus.clone();
        double total = Arrays.stream(powerAtBus).sum();
        double least = isRadial() ? 1e-3 : Math.max(1e-3, Math.min(0.1, total / size()));
        Arrays.fill(flows, least);
        for (int k = outward.size() - 1; k >= 0; k--) {
            int bus = outward.get(k);
            if (feedingLine[bus] >= 0) {
                Line line = lines.get(feedingLine[bus]);
                beyond[line.from() + line.to() - bus] += beyond[bus];
                flows[feedingLine[bus]] =
                        Math.max(least, Math.min(Math.max(1, total / 4), Math.min(line.rating(), beyond[bus])));
            }
        }
        return flows;
    }

    private int[] spanningTree() {
        List<List<Integer>> linesAt = new ArrayList<>();
        for (int bus = 0; bus < size(); bus++) {
            linesAt.add(new ArrayList<>());
        }
        for (int k = 0; k < lines.size(); k++) {
            linesAt.get(lines.get(k).from()).add(k);
            linesAt.get(lines.get(k).to()).add(k);
        }
        int[] feeding = new int[size()];
        Arrays.fill(feeding, -1);
        outward.addAll(references);
        for (int next = 0; next < outward.size(); next++) {
            int bus = outward.get(next);
            for (int k : linesAt.get(bus)) {
                int other = lines.get(k).from() + lines.get(k).to() - bus;
                if (feeding[other] < 0 && !buses.get(other).reference()) {
                    feeding[other] = k;
                    outward.add(other);
                }
            }
        }
        return feeding;
    }
}
