package org.fairgrid.scenarios.internal.starter;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.fairgrid.grid.Branch;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.Network;
import org.fairgrid.grid.PowerFlow;
import org.fairgrid.grid.Snapshot;
import org.fairgrid.scenarios.internal.text.Range;
import org.fairgrid.scenarios.internal.text.Words;
import org.fairgrid.scenarios.internal.topology.Branches;
import org.fairgrid.scenarios.internal.topology.Islands;
import org.jspecify.annotations.Nullable;

/**
 * The limits of a starting scenario. They are the case's, or else widened to contain a solved power flow, which shows
 * that they can be met.
 *
 * @param voltage null where the case's hold
 * @param ratingsMva those that replace the case's, by the two buses in rising order
 */
record StarterLimits(List<StarterUnit> units, @Nullable Range voltage, Map<List<Integer>, Double> ratingsMva) {
    /** A widened limit is this multiple of what the power flow needs, which leaves the leader some choice. */
    private static final double HEADROOM = 1.25;

    private static final double VOLTAGE_MARGIN = 0.01;

    StarterLimits withoutMinimumOutputs() {
        return new StarterLimits(
                units.stream()
                        .map(unit ->
                                unit.limited(Math.min(0, unit.minMw()), unit.maxMw(), unit.minMvar(), unit.maxMvar()))
                        .toList(),
                voltage,
                ratingsMva);
    }

    StarterLimits including(Snapshot snapshot, PowerFlow flow) {
        return new StarterLimits(
                unitsFor(snapshot.network(), flow),
                voltageFor(snapshot.network(), flow),
                ratingsFor(snapshot.network(), flow));
    }

    List<StarterUnit> generators() {
        return units.stream().filter(unit -> !unit.connects()).toList();
    }

    List<StarterUnit> connections() {
        return units.stream().filter(StarterUnit::connects).toList();
    }

    /** The one voltage at which the case fixes all its substations, if it does. */
    OptionalDouble referenceVoltagePu(Network network) {
        DoubleSummaryStatistics limitsPu = Islands.withOneReferenceEach(network, note -> {}).buses().stream()
                .filter(Bus::reference)
                .flatMapToDouble(bus -> DoubleStream.of(bus.minVoltagePu(), bus.maxVoltagePu()))
                .summaryStatistics();
        return !connections().isEmpty() && limitsPu.getMin() == limitsPu.getMax()
                ? OptionalDouble.of(limitsPu.getMin())
                : OptionalDouble.empty();
    }

    /** The network as the scenario will have it, with one reference bus in each island. */
    Network applyTo(Network given) {
        Network network = Islands.withOneReferenceEach(given, note -> {});
        boolean held = referenceVoltagePu(network).isPresent();
        List<Bus> buses = network.buses().stream()
                .map(bus -> voltage == null || (held && bus.reference())
                        ? bus
                        : new Bus(
                                bus.id(),
                                bus.reference(),
                                bus.loadMw(),
                                bus.loadMvar(),
                                bus.shuntMw(),
                                bus.shuntMvar(),
                                voltage.min(),
                                voltage.max()))
                .toList();
        List<Branch> branches = network.branches().stream()
                .map(branch -> Branches.rated(branch, ratingsMva.getOrDefault(ends(branch), branch.ratingMva())))
                .toList();
        return new Network(network.baseMva(), buses, branches);
    }

    /** If the power flow needs more from a bus than all its units allow, widens the limits of the first of them. */
    private List<StarterUnit> unitsFor(Network network, PowerFlow flow) {
        Map<Integer, PowerFlow.Output> given = flow.outputs(network);
        Map<Integer, List<StarterUnit>> atBus = new HashMap<>();
        units.forEach(unit ->
                atBus.computeIfAbsent(unit.bus(), bus -> new ArrayList<>()).add(unit));
        List<StarterUnit> wider = new ArrayList<>();
        for (StarterUnit unit : units) {
            List<StarterUnit> all = atBus.remove(unit.bus());
            PowerFlow.Output needed = Objects.requireNonNull(given.get(unit.bus()));
            wider.add(all == null ? unit : stretched(unit, all, needed.mw(), needed.mvar()));
        }
        return wider;
    }

    private static StarterUnit stretched(StarterUnit unit, List<StarterUnit> all, double mw, double mvar) {
        double maxMw = all.stream().mapToDouble(StarterUnit::maxMw).sum();
        double minMvar = all.stream().mapToDouble(StarterUnit::minMvar).sum();
        double maxMvar = all.stream().mapToDouble(StarterUnit::maxMvar).sum();
        return unit.limited(
                unit.minMw(),
                raised(unit.maxMw(), maxMw, mw),
                0 - raised(-unit.minMvar(), -minMvar, -mvar),
                raised(unit.maxMvar(), maxMvar, mvar));
    }

    private static double raised(double own, double total, double needed) {
        return needed <= total + 1e-6
                ? own
                : Words.rounded(own - total + needed + (HEADROOM - 1) * Math.abs(needed), 3);
    }

    private @Nullable Range voltageFor(Network network, PowerFlow flow) {
        DoubleSummaryStatistics span = new DoubleSummaryStatistics();
        boolean broken = false;
        List<Bus> buses = applyTo(network).buses();
        for (int i = 0; i < buses.size(); i++) {
            double voltagePu = flow.voltages().get(i).magnitudePu();
            Bus bus = buses.get(i);
            broken |= voltagePu < bus.minVoltagePu() - 1e-9 || voltagePu > bus.maxVoltagePu() + 1e-9;
            span.accept(bus.minVoltagePu());
            span.accept(bus.maxVoltagePu());
            span.accept(Math.floor(100 * (voltagePu - VOLTAGE_MARGIN)) / 100);
            span.accept(Math.ceil(100 * (voltagePu + VOLTAGE_MARGIN)) / 100);
        }
        return broken
                ? Range.closed(/* min= */ Math.max(0, span.getMin()), /* max= */ Math.min(2, span.getMax()))
                : voltage;
    }

    /** A scenario rates parallel branches alike, so they all get the highest rating that one of them needs or has. */
    private Map<List<Integer>, Double> ratingsFor(Network network, PowerFlow flow) {
        Map<List<Integer>, Double> raised = new LinkedHashMap<>(ratingsMva);
        Map<List<Integer>, Double> highest = new HashMap<>(ratingsMva);
        for (int k = 0; k < flow.flows().size(); k++) {
            Branch branch = network.branches().get(k);
            double mva = flow.flows().get(k).mva();
            double ratingMva = ratingsMva.getOrDefault(ends(branch), branch.ratingMva());
            highest.merge(ends(branch), Math.max(ratingMva, Words.rounded(HEADROOM * mva, 3)), Math::max);
            if (ratingMva > 0 && mva > ratingMva) {
                raised.put(ends(branch), mva);
            }
        }
        raised.replaceAll(highest::getOrDefault);
        return raised;
    }

    private static List<Integer> ends(Branch branch) {
        return Branches.ends(branch.from(), branch.to());
    }
}
