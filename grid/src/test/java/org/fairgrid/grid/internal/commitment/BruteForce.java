package org.fairgrid.grid.internal.commitment;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.fairgrid.grid.DispatchResult;
import org.fairgrid.grid.Dispatcher;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.grid.Systems;

/** Tries every commitment. It counts starts, stops and minimum times itself, in hours, and dispatches without them. */
final class BruteForce {
    private record Commitment(List<String> states, double switchingCost) {}

    private BruteForce() {}

    /** Empty if no commitment has a schedule. */
    static OptionalDouble leastCost(Systems made) {
        List<Generator> units = List.copyOf(made.units);
        List<Commitment> all = List.of(new Commitment(List.of(), 0));
        for (int g = 0; g < units.size(); g++) {
            Generator.Cost cost = units.get(g).cost();
            all = extended(all, units.get(g), made);
            made.costing(g, new Generator.Cost(cost.a(), cost.b(), cost.c(), 0, cost.points(), List.of(), 0));
        }
        PowerSystem switchingFree = made.system();
        made.units.clear();
        made.units.addAll(units);
        Dispatcher dispatcher = new Dispatcher(switchingFree, 1e-5, 1000);
        return all.stream()
                .mapToDouble(each -> dispatcher.hold(made.loads, made.uncorrected(), each.states())
                                instanceof DispatchResult.Solved solved
                        ? solved.dispatch().costs().total() + each.switchingCost()
                        : Double.POSITIVE_INFINITY)
                .filter(Double::isFinite)
                .min();
    }

    private static List<Commitment> extended(List<Commitment> partial, Generator unit, Systems made) {
        List<Commitment> longer = new ArrayList<>();
        for (int bits = 0; bits < 1 << made.periods; bits++) {
            String states = Integer.toBinaryString(bits | 1 << made.periods).substring(1);
            double cost = switchingCost(unit, states, made.hours);
            for (int k = 0; k < partial.size() && Double.isFinite(cost); k++) {
                List<String> more = new ArrayList<>(partial.get(k).states());
                more.add(states);
                longer.add(new Commitment(more, partial.get(k).switchingCost() + cost));
            }
        }
        return longer;
    }

    /** Infinite if the states break a minimum time. */
    private static double switchingCost(Generator unit, String states, double periodHours) {
        boolean online = unit.initial().online();
        double hours = unit.initial().hours();
        double total = 0;
        for (int t = 0; t < states.length(); t++) {
            if (online != (states.charAt(t) == '1')) {
                if (hours < (online ? unit.minUpHours() : unit.minDownHours())) {
                    return Double.POSITIVE_INFINITY;
                }
                double start = unit.cost().startup();
                for (Generator.Startup startup : unit.cost().startups()) {
                    start = hours >= startup.afterHours() ? startup.cost() : start;
                }
                total += online ? unit.cost().shutdown() : start;
                online = !online;
                hours = 0;
            }
            hours += periodHours;
        }
        return total;
    }
}
