package org.fairgrid.grid.internal.diagnosis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.fairgrid.grid.internal.formulation.Decisions;
import org.fairgrid.grid.internal.formulation.DispatchTask;
import org.fairgrid.grid.internal.formulation.Fleet;
import org.fairgrid.grid.internal.formulation.LimitSlacks;
import org.fairgrid.grid.internal.formulation.NetworkPeriod;
import org.fairgrid.grid.internal.formulation.PerUnitSystem;
import org.fairgrid.grid.internal.formulation.SpinningReserve;
import org.fairgrid.grid.internal.network.PerUnitNetwork;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.ConicSolution;
import org.fairgrid.solver.ConicSolver;

/** Finds the limits that stand in a dispatch's way: it lets every limit be broken, and breaks them as little as possible. */
final class Breaches {
    /** A smaller breach, per unit, is only noise. */
    private static final double NOTICEABLE = 1e-6;

    /** A limit at one bus or line in one period, and the variable that says by how much it is broken. */
    record Breach(LimitSlacks.Limit limit, int position, int period, int variable) {}

    final Fleet fleet;
    final ConicSolution solution;
    private final PerUnitSystem system;
    private final List<Breach> breaches = new ArrayList<>();

    Breaches(DispatchTask task, Decisions decisions, boolean mayShed) {
        system = task.system;
        ConicProgram program = new ConicProgram();
        fleet = new Fleet(program, system, decisions);
        List<NetworkPeriod> periods = new ArrayList<>();
        for (int t = 0; t < system.periods; t++) {
            NetworkPeriod period = new NetworkPeriod(program, task, fleet, t, (limit, position) -> {
                Breach breach =
                        new Breach(limit, position, periods.size(), program.variable(0, Double.POSITIVE_INFINITY));
                breaches.add(breach);
                return breach.variable();
            });
            periods.add(period);
            for (int area = 0; area < period.shed.length && !mayShed; area++) {
                program.requireZero(period.shed[area]);
            }
        }
        program.clearCost();
        // Breaking a power balance would mend any other limit, so it costs the most and is the explanation of last
        // resort.
        breaches.forEach(breach -> program.addCost(breach.limit().isBalance() ? 100 : 1, breach.variable()));
        periods.forEach(period -> program.addCost(1e-2, period.flow.loss));
        solution = new ConicSolver().solve(program);
    }

    /** The largest breach of each kind of limit: a lack or surplus of power first, and then by size. */
    List<Breach> worst() {
        Set<LimitSlacks.Limit> seen = EnumSet.noneOf(LimitSlacks.Limit.class);
        return breaches.stream()
                .filter(breach -> solution.status().isSolved() && solution.value(breach.variable()) > NOTICEABLE)
                .sorted(Comparator.comparing((Breach breach) -> breach.limit().isBalance())
                        .thenComparingDouble(breach -> solution.value(breach.variable()))
                        .reversed())
                .filter(breach -> seen.add(breach.limit()))
                .toList();
    }

    /**
     * The size of a breach, per unit. A lack or surplus of power spreads over many buses, so it is summed over them.
     */
    double amount(Breach worst) {
        return breaches.stream()
                .filter(other -> other.limit() == worst.limit() && other.period() == worst.period())
                .filter(other -> worst.limit().isBalance() || other.position() == worst.position())
                .mapToDouble(other -> solution.value(other.variable()))
                .sum();
    }

    /** A sentence with the period, the element, the limit and the amount. */
    String describe(Breach breach) {
        PerUnitNetwork network = system.network;
        double amount = amount(breach);
        int at = breach.position();
        double power = amount * network.baseMw;
        String what = switch (breach.limit()) {
            case ACTIVE_SHORTAGE ->
                format(
                        "supply is %.4g MW short of the load that cannot be shed, most at %s",
                        power, network.busName(at));
            case ACTIVE_SURPLUS ->
                format("%.4g MW that must be produced has nowhere to go, most at %s", power, network.busName(at));
            case REACTIVE_SHORTAGE ->
                format("%.4g MVAr of reactive power is lacking (maxMvar), most at %s", power, network.busName(at));
            case REACTIVE_SURPLUS ->
                format(
                        "%.4g MVAr of reactive power has nowhere to go (minMvar), most at %s",
                        power, network.busName(at));
            case MIN_VOLTAGE ->
                describeVoltage(network, at, network.buses.get(at).minVoltagePu(), -amount);
            case MAX_VOLTAGE ->
                describeVoltage(network, at, network.buses.get(at).maxVoltagePu(), amount);
            case RATING ->
                format(
                        "%s would carry %.4g MVA more than its rating of %.4g MVA",
                        network.lines.get(at).name(),
                        power,
                        network.lines.get(at).branch().ratingMva());
            case RESERVE ->
                format(
                        "the units online would be %.4g MW short of the reserve of %.4g MW (leader.reserveMw)",
                        power, network.baseMw * SpinningReserve.required(system, breach.period()));
            case ANGLE ->
                format(
                        "%s cannot keep within its angle limits",
                        network.lines.get(at).name());
        };
        return format("In period %d, %s.", breach.period() + 1, what);
    }

    private static String describeVoltage(PerUnitNetwork network, int bus, double limit, double squaredExcess) {
        double voltage = Math.sqrt(Math.max(0, limit * limit + squaredExcess));
        return format(
                "%s would be at %.4f p.u., against its voltage limit of %.4f p.u",
                network.busName(bus), voltage, limit);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would add a dependency to the product.
    static String format(String template, Object... values) {
        return String.format(Locale.ROOT, template, values);
    }
}
