package org.fairgrid.grid.internal.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fairgrid.grid.Bus;
import org.fairgrid.solver.Linear;
import org.fairgrid.solver.LinearSystem;

/** Newton's method on the AC power flow equations in polar form. It shares nothing with the cone relaxation. */
public final class AcPowerFlow {
    private static final int MAX_ITERATIONS = 30;
    private static final double TOLERANCE = 1e-9;
    /** The mismatch that rounding leaves beside a line of nearly no impedance, as a share of the bus's admittance. */
    private static final double ROUNDING = 2e-15;
    /** Stands in for a line of no impedance at all. */
    private static final double LEAST_IMPEDANCE = 1e-8;

    /** One end of a line: its own admittance g + jb, and that to the other end. */
    private record End(int bus, int other, double g, double b, double mutualG, double mutualB) {}

    /** Voltages, and the power that they make flow; per unit. */
    public static final class State {
        public final double[] magnitude;
        public final double[] angle;
        /** What enters each line at its from end and then at its to end. */
        public final double[] active;

        public final double[] reactive;
        /** What each bus would have to inject beyond what it was given. */
        final double[] activeMismatch;

        final double[] reactiveMismatch;
        /** Whether a bus keeps its voltage and gives whatever reactive power that takes. */
        public final boolean[] held;

        public boolean converged;
        /** The largest mismatch that must vanish, and its bus. */
        public double mismatch;

        public int worstBus;

        public State(PerUnitNetwork network) {
            int buses = network.size();
            int lines = network.lines.size();
            held = new boolean[buses];
            network.references.forEach(bus -> held[bus] = true);
            magnitude = new double[buses];
            angle = new double[buses];
            active = new double[2 * lines];
            reactive = new double[2 * lines];
            activeMismatch = new double[buses];
            reactiveMismatch = new double[buses];
        }
    }

    private final PerUnitNetwork network;
    private final List<End> ends = new ArrayList<>();
    private final LinearSystem jacobian;
    private final double[] noise;

    public AcPowerFlow(PerUnitNetwork network) {
        this.network = network;
        jacobian = new LinearSystem(2 * network.size());
        for (PerUnitNetwork.Line line : network.lines) {
            double x = line.r() == 0 && line.x() == 0 ? LEAST_IMPEDANCE : line.x();
            double g = line.r() / (line.r() * line.r() + x * x);
            double b = -x / (line.r() * line.r() + x * x);
            double tap = line.branch().tap();
            double cos = StrictMath.cos(Math.toRadians(line.branch().shiftDeg())) / tap;
            double sin = StrictMath.sin(Math.toRadians(line.branch().shiftDeg())) / tap;
            double own = b + line.b() / 2;
            ends.add(new End(
                    line.from(), line.to(), g / (tap * tap), own / (tap * tap), b * sin - g * cos, -g * sin - b * cos));
            ends.add(new End(line.to(), line.from(), g, own, -b * sin - g * cos, g * sin - b * cos));
        }
        noise = new double[network.size()];
        ends.forEach(end -> noise[end.bus()] += ROUNDING * (Math.abs(end.mutualG()) + Math.abs(end.mutualB())));
    }

    /**
     * The flow for a net injection at each bus. Reference buses keep their planned voltage and take up what is left over.
     *
     * @param plannedVoltage 0 where there is none. A meshed network can have several solutions, so Newton's method starts
     *     from the flow in which all planned voltages are held.
     */
    public State solve(double[] active, double[] reactive, double[] plannedVoltage) {
        State state = flatStart(plannedVoltage);
        if (!network.isRadial()) {
            for (int bus = 0; bus < network.size(); bus++) {
                state.held[bus] |= plannedVoltage[bus] > 0;
                state.magnitude[bus] = state.held[bus] ? plannedVoltage[bus] : state.magnitude[bus];
            }
            state = solve(state, active, reactive).converged ? state : flatStart(plannedVoltage);
            for (int bus = 0; bus < network.size(); bus++) {
                state.held[bus] = network.buses.get(bus).reference();
            }
        }
        return solve(state, active, reactive);
    }

    /** Moves a state to the solution. */
    public State solve(State state, double[] active, double[] reactive) {

        for (int iteration = 0; ; iteration++) {
            state.converged = evaluate(state, active, reactive) <= TOLERANCE;
            Optional<double[]> direction = state.converged || iteration == MAX_ITERATIONS
                    ? Optional.empty()
                    : jacobian.solve(linearise(state));
            if (direction.isEmpty()) {
                return state;
            }
            advance(state, direction.get());
        }
    }

    /**
     * A start at which no current flows in any line of a radial network. That differs from equal voltages behind taps
     * and phase shifters.
     */
    private State flatStart(double[] plannedVoltage) {
        State state = new State(network);
        network.references.forEach(bus -> state.magnitude[bus] = plannedVoltage[bus]);
        boolean radial = network.isRadial();
        for (int bus : network.outward) {
            if (network.feedingLine[bus] >= 0) {
                PerUnitNetwork.Line line = network.lines.get(network.feedingLine[bus]);
                int source = line.from() + line.to() - bus;
                double tap = radial ? line.branch().tap() : 1;
                double shift = radial ? Math.toRadians(line.branch().shiftDeg()) : 0;
                state.magnitude[bus] = bus == line.to() ? state.magnitude[source] / tap : state.magnitude[source] * tap;
                state.angle[bus] = state.angle[source] + (bus == line.to() ? -shift : shift);
            }
        }
        return state;
    }

    /** Fills in flows and mismatches, and returns the largest mismatch outside the reference buses. */
    private double evaluate(State state, double[] active, double[] reactive) {
        for (int bus = 0; bus < network.size(); bus++) {
            double square = state.magnitude[bus] * state.magnitude[bus] / network.baseMw;
            state.activeMismatch[bus] = network.buses.get(bus).shuntMw() * square - active[bus];
            state.reactiveMismatch[bus] = -network.buses.get(bus).shuntMvar() * square - reactive[bus];
        }
        for (int k = 0; k < ends.size(); k++) {
            End end = ends.get(k);
            double own = state.magnitude[end.bus()] * state.magnitude[end.bus()];
            double mutual = state.magnitude[end.bus()] * state.magnitude[end.other()];
            double cos = StrictMath.cos(state.angle[end.bus()] - state.angle[end.other()]);
            double sin = StrictMath.sin(state.angle[end.bus()] - state.angle[end.other()]);
            state.active[k] = own * end.g() + mutual * (end.mutualG() * cos + end.mutualB() * sin);
            state.reactive[k] = -own * end.b() + mutual * (end.mutualG() * sin - end.mutualB() * cos);
            state.activeMismatch[end.bus()] += state.active[k];
            state.reactiveMismatch[end.bus()] += state.reactive[k];
        }
        state.mismatch = 0;
        for (int bus = 0; bus < network.size(); bus++) {
            double p = network.buses.get(bus).reference() ? 0 : state.activeMismatch[bus];
            double q = state.held[bus] ? 0 : state.reactiveMismatch[bus];
            double mismatch = Double.isFinite(p + q)
                    ? Math.sqrt(p * p + q * q) - noise[bus]
                    : Double.MAX_VALUE / network.baseMw / 2;
            if (mismatch > state.mismatch) {
                state.mismatch = mismatch;
                state.worstBus = bus;
            }
        }
        return state.mismatch;
    }

    /** Unknown 2i is the change of bus i's angle, and 2i + 1 the relative change of its magnitude. */
    private List<Linear> linearise(State state) {
        List<Linear> equations = new ArrayList<>();
        for (int bus = 0; bus < network.size(); bus++) {
            Bus data = network.buses.get(bus);
            double twice = 2 * state.magnitude[bus] * state.magnitude[bus] / network.baseMw;
            equations.add(
                    data.reference()
                            ? Linear.of(1, 2 * bus)
                            : Linear.of(twice * data.shuntMw(), 2 * bus + 1).add(state.activeMismatch[bus]));
            equations.add(
                    state.held[bus]
                            ? Linear.of(1, 2 * bus + 1)
                            : Linear.of(-twice * data.shuntMvar(), 2 * bus + 1).add(state.reactiveMismatch[bus]));
        }
        for (int k = 0; k < ends.size(); k++) {
            End end = ends.get(k);
            if (!network.buses.get(end.bus()).reference()) {
                int here = 2 * end.bus();
                int there = 2 * end.other();
                double own = state.magnitude[end.bus()] * state.magnitude[end.bus()];
                double p = state.active[k] - own * end.g();
                double q = state.reactive[k] + own * end.b();
                equations
                        .get(here)
                        .add(-q, here)
                        .add(q, there)
                        .add(p + 2 * own * end.g(), here + 1)
                        .add(p, there + 1);
                if (!state.held[end.bus()]) {
                    equations
                            .get(here + 1)
                            .add(p, here)
                            .add(-p, there)
                            .add(q - 2 * own * end.b(), here + 1)
                            .add(q, there + 1);
                }
            }
        }
        return equations;
    }

    /** Takes the Newton step, shortened if it would change an angle or a magnitude by too much. */
    private static void advance(State state, double[] direction) {
        double length = 0;
        double share = 1;
        for (int i = 0; i < direction.length; i++) {
            length = Math.max(length, Math.abs(direction[i]));
            share = Math.min(share, (i % 2 == 0 ? 1.5 : 0.3) / Math.abs(direction[i]));
        }
        for (int bus = 0; bus < state.angle.length && Double.isFinite(length); bus++) {
            state.angle[bus] += share * direction[2 * bus];
            state.magnitude[bus] *= 1 + share * direction[2 * bus + 1];
        }
    }
}
