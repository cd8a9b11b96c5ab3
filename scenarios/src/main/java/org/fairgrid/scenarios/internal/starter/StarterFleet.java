package org.fairgrid.scenarios.internal.starter;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.Network;
import org.fairgrid.grid.Snapshot.Cost;
import org.fairgrid.grid.Snapshot.Line;
import org.fairgrid.grid.Snapshot.Source;
import org.fairgrid.scenarios.internal.importer.CaseCost;
import org.fairgrid.scenarios.internal.importer.CaseGenerator;
import org.fairgrid.scenarios.internal.importer.StandaloneCase;
import org.fairgrid.scenarios.internal.starter.StarterUnit.Kind;
import org.fairgrid.scenarios.internal.text.Words;
import org.fairgrid.scenarios.internal.topology.SuppliedIslands;

/**
 * Turns a case's generators into a leader's generators and connections, and fills in what the case does not say.
 *
 * @param sources for each unit, its output and voltage in the case's power flow
 * @param pricePerMwh a typical marginal cost, which sets the scale of every other price
 */
record StarterFleet(List<StarterUnit> units, List<Source> sources, double pricePerMwh) {
    /** With more units than this, proving an on/off schedule optimal takes long, so all are kept online. */
    private static final int MOST_FREE_UNITS = 12;

    private static final double ASSUMED_PRICE = 40;
    private static final double ASSUMED_IMPORT_PRICE = 45;

    static StarterFleet of(StandaloneCase file, Consumer<String> notes) {
        Network network = file.network();
        double loadMw = network.buses().stream()
                .mapToDouble(bus -> Math.abs(bus.loadMw()) + Math.abs(bus.loadMvar()))
                .sum();
        double ample = Words.rounded(2 * loadMw, 2);
        List<CaseGenerator> all = file.starterGenerators(notes);
        List<CaseGenerator> given = new ArrayList<>(
                all.stream().filter(unit -> !unit.onlyConsumes()).toList());
        List<CaseGenerator> substations = Substations.among(network, given);
        StarterOmissions.note(all, substations, notes);
        CaseGenerator.named(substations, unit -> true)
                .ifPresent(names ->
                        notes.accept("The case models the grid above a feeder as a generator. A connection with the"
                                + " same limits and price takes the place of "
                                + (substations.size() > 1 ? "each of " : "") + names + "."));
        int plants = given.size() - substations.size();
        boolean priced = given.stream()
                .map(unit -> unit.cost().curve())
                .anyMatch(
                        curve -> curve.quadratic() > 0 || curve.lines().stream().anyMatch(line -> line.slope() > 0));
        if (!priced && !given.isEmpty()) {
            notes.accept("The case gives no usable costs, so a MWh costs " + assumedPrices(plants, substations.size())
                    + ".");
        }
        addMissing(network, given, notes);
        boolean free = plants <= MOST_FREE_UNITS;
        Set<Integer> references = new HashSet<>();
        network.buses().stream().filter(Bus::reference).forEach(bus -> references.add(bus.id()));
        substations.forEach(unit -> references.remove(unit.source().bus()));
        List<StarterUnit> units = new ArrayList<>();
        for (CaseGenerator unit : given) {
            Source source = unit.source();
            noteLimits(source, ample, notes);
            double maxMw = maxMw(source, ample);
            double maxMvar = Double.isFinite(source.maxMvar()) ? source.maxMvar() : ample;
            boolean usable = priced && unit.number() > 0 && unit.cost().fault() == null;
            CaseCost price = usable ? unit.cost() : assumedCost(unit.cost(), maxMw);
            double minMw = free ? Math.max(0, Math.min(source.minMw(), maxMw)) : 0;
            String name = unit.name();
            Kind kind = Kind.ALWAYS_ONLINE;
            if (unit.number() == 0 || substations.contains(unit)) {
                kind = Kind.CONNECTION;
                name = unit.number() == 0 ? name : substations.size() == 1 ? "upstream" : "upstream" + source.bus();
                minMw = Double.isFinite(source.minMw()) ? source.minMw() : -ample;
                price = usable ? price : CaseCost.of(new Cost(0, List.of(new Line(ASSUMED_IMPORT_PRICE, 0))));
            } else if (free
                    && (minMw > 0 || StarterCost.at(price.curve(), 0) > 0)
                    && !references.remove(source.bus())) {
                kind = Kind.FREE;
            }
            double minMvar = Math.min(maxMvar, Double.isFinite(source.minMvar()) ? source.minMvar() : -ample);
            if (kind == Kind.CONNECTION && minMvar != -maxMvar) {
                notes.accept(
                        "A connection has one reactive limit for both directions, so " + name + " got the larger.");
            }
            units.add(new StarterUnit(name, source.bus(), minMw, maxMw, minMvar, maxMvar, price, 0, kind));
        }
        if (plants > 0) {
            notePlants(plants, notes);
        }
        return new StarterFleet(
                withEmissions(units), given.stream().map(CaseGenerator::source).toList(), typicalPrice(units));
    }

    private static String assumedPrices(int plants, int connections) {
        String made = "from 40 at no load to 50 at full load";
        return connections == 0 ? made : plants == 0 ? "45" : made + ", and 45 from a connection";
    }

    private static void notePlants(int plants, Consumer<String> notes) {
        notes.accept(
                plants <= MOST_FREE_UNITS
                        ? "A unit at the reference bus, or one that costs nothing to keep online, has a schedule that"
                                + " keeps it on. No unit has a ramp limit or a minimum time."
                        : "Choosing among more than " + MOST_FREE_UNITS + " units takes long, so a schedule keeps all "
                                + plants + " online, free to turn down to 0 MW.");
        notes.accept("A case gives no emissions. The cheapest 40% of capacity is taken to emit 0.9 t/MWh (coal), the"
                + " next 40% 0.4 (gas) and the rest 0.65 (peakers); a unit without a running cost emits nothing.");
    }

    private static void addMissing(Network network, List<CaseGenerator> units, Consumer<String> notes) {
        double unlimited = Double.POSITIVE_INFINITY;
        List<Source> sources = units.stream().map(CaseGenerator::source).toList();
        for (List<Bus> island :
                SuppliedIslands.of(network, sources, Map.of(), List.of()).unsupplied()) {
            if (island.stream().anyMatch(bus -> bus.loadMw() != 0 || bus.loadMvar() != 0 || bus.shuntMw() != 0)) {
                int bus = island.stream()
                        .filter(Bus::reference)
                        .findFirst()
                        .orElse(island.get(0))
                        .id();
                units.add(CaseGenerator.of(
                        0, new Source(bus, 0, 0, 1.0, 0, unlimited, -unlimited, unlimited, Cost.FREE, Cost.FREE)));
                notes.accept("The island of bus " + bus + " has no generator in service, so the connection supply" + bus
                        + " was added, at 45 per MWh.");
            }
        }
    }

    private static void noteLimits(Source source, double ample, Consumer<String> notes) {
        if (!Double.isFinite(source.maxMw() + source.maxMvar() - source.minMvar())) {
            notes.accept("Where a unit has no limit, it was given one of " + Words.number(ample) + " MW or MVAr.");
        }
    }

    private static double maxMw(Source source, double ample) {
        return Double.isFinite(source.maxMw()) ? Math.max(0, source.maxMw()) : ample;
    }

    private static CaseCost assumedCost(CaseCost given, double maxMw) {
        double quadratic = maxMw > 0 ? Words.rounded(ASSUMED_PRICE / 8 / maxMw, 4) : 0;
        Cost curve = new Cost(quadratic, List.of(new Line(ASSUMED_PRICE, 0)));
        return new CaseCost(curve, List.of(), given.startup(), given.shutdown(), null);
    }

    /**
     * Units of equal cost get equal emission rates, so that emissions do not depend on how the dispatch breaks a tie.
     */
    private static List<StarterUnit> withEmissions(List<StarterUnit> units) {
        Map<Double, Double> capacity = new TreeMap<>();
        units.stream()
                .filter(unit -> unit.meanPrice() > 0 && !unit.connects())
                .forEach(unit -> capacity.merge(unit.meanPrice(), unit.maxMw(), Double::sum));
        double total = capacity.values().stream().mapToDouble(mw -> mw).sum();
        Map<Double, Double> rates = new HashMap<>();
        double cheaper = 0;
        for (Map.Entry<Double, Double> group : capacity.entrySet()) {
            double middle = cheaper + group.getValue() / 2;
            rates.put(group.getKey(), middle < 0.4 * total ? 0.9 : middle < 0.8 * total ? 0.4 : 0.65);
            cheaper += group.getValue();
        }
        return units.stream()
                .map(unit -> unit.emitting(rates.getOrDefault(unit.meanPrice(), 0.0)))
                .toList();
    }

    private static double typicalPrice(List<StarterUnit> units) {
        double money = 0;
        double mw = 0;
        for (StarterUnit unit : units) {
            if (unit.meanPrice() > 0) {
                money += unit.meanPrice() * unit.maxMw();
                mw += unit.maxMw();
            }
        }
        return mw > 0 ? Words.rounded(money / mw, 2) : ASSUMED_PRICE;
    }

    double unservedPenalty() {
        double dearest = units.stream()
                .mapToDouble(unit -> StarterCost.slopeAt(unit.price().curve(), unit.maxMw()))
                .max()
                .orElse(0);
        return Words.rounded(Math.max(100 * pricePerMwh, 10 * dearest), 2);
    }
}
