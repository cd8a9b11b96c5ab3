package org.fairgrid.grid.internal.formulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.internal.network.PerUnitNetwork;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.ConicSolution;
import org.fairgrid.solver.Linear;
import org.jspecify.annotations.Nullable;

/**
 * One period of the network in the branch-flow form of the second-order cone relaxation; docs/dispatch.md gives the
 * equations. Each line's variables are in units of its typical flow, which keeps every cone equally well conditioned.
 */
public final class BranchFlow {
    /** A line counts as lossless when its resistance is below this share of its reactance. */
    private static final double LEAST_RESISTANCE = 0.05;

    final int firstRow;
    final int endRow;
    public final int[] voltageSquared;
    public final int[] activeBalance;
    final int[] reactiveBalance;
    public final Linear loss = new Linear();
    /**
     * What the nearly lossless lines would add to the loss if they had the least resistance. They can absorb reactive
     * power at almost no active loss, so a surcharge on loss reaches them only through this term.
     */
    final Linear phantomLoss = new Linear();

    /** The cost of straying from the linearisation point; empty without one. */
    final Linear penalty = new Linear();

    final List<Flow> flows = new ArrayList<>();

    private final ConicProgram program;
    private final PerUnitNetwork network;
    private final @Nullable LimitSlacks slacks;

    /** The series flow and squared current of a line, and the squared voltage behind its tap. */
    record Flow(PerUnitNetwork.Line line, Linear p, Linear q, Linear current, Linear voltage) {
        /** The real part of the voltage behind the tap times the conjugate of the far one. */
        Linear along() {
            return voltage.times(1).add(-line.r(), p).add(-line.x(), q);
        }

        /** The imaginary part of the same product. */
        Linear across() {
            return p.times(line.x()).add(-line.r(), q);
        }
    }

    /**
     * Adds one period's network to a program.
     *
     * @param active the net injection at each bus; the lines' flows are added to these expressions
     * @param slacks null to enforce every limit
     * @param linearisation null for the plain relaxation
     */
    public BranchFlow(
            ConicProgram program,
            PerUnitNetwork network,
            double[] typicalFlows,
            Linear[] active,
            Linear[] reactive,
            @Nullable LimitSlacks slacks,
            @Nullable LinearisationPoint linearisation) {
        this.program = program;
        this.network = network;
        this.slacks = slacks;
        firstRow = program.rowCount();
        voltageSquared = new int[network.size()];
        for (int bus = 0; bus < network.size(); bus++) {
            voltageSquared[bus] = addVoltage(bus);
        }
        int[] angles = linearisation != null && isMeshed() ? addAngles() : new int[0];
        Map<Long, Flow> firstBetween = new HashMap<>();
        for (int k = 0; k < network.lines.size(); k++) {
            Flow flow = addLine(k, typicalFlows[k], active, reactive);
            int from = flow.line().from();
            int to = flow.line().to();
            Flow parallel =
                    firstBetween.putIfAbsent((long) Math.min(from, to) * network.size() + Math.max(from, to), flow);
            if (parallel != null) {
                shareVoltageProduct(parallel, flow);
            } else if (linearisation != null && isMeshed()) {
                program.requireZero(
                        linearisation.angle(k, flow).add(-1, angles[from]).add(1, angles[to]));
            }
            if (linearisation != null) {
                penalty.add(1, linearisation.penalty(k, flow));
            }
            limitAngle(k, flow);
            flows.add(flow);
        }
        activeBalance = new int[network.size()];
        reactiveBalance = new int[network.size()];
        for (int bus = 0; bus < network.size(); bus++) {
            addBalance(bus, active[bus], reactive[bus]);
        }
        endRow = program.rowCount();
        program.addCost(1, penalty);
    }

    boolean isMeshed() {
        return !network.isRadial();
    }

    /**
     * An upper bound on the phantom loss: a line's current is at most the sum of its two voltages over its impedance.
     */
    static double greatestPhantomLoss(PerUnitNetwork network) {
        double most = 0;
        for (PerUnitNetwork.Line line : network.lines) {
            if (line.r() < LEAST_RESISTANCE * Math.abs(line.x())) {
                double across = network.buses.get(line.from()).maxVoltagePu()
                                / line.branch().tap()
                        + network.buses.get(line.to()).maxVoltagePu();
                most += (Math.abs(line.x()) + Math.abs(line.r()))
                        * across
                        * across
                        / (line.r() * line.r() + line.x() * line.x());
            }
        }
        return most;
    }

    /** The part of a solution's loss that its flows do not account for. */
    public double falseLoss(ConicSolution solution) {
        double total = 0;
        for (Flow flow : flows) {
            double p = solution.value(flow.p());
            double q = solution.value(flow.q());
            total += flow.line().r()
                    * (solution.value(flow.current()) - (p * p + q * q) / solution.value(flow.voltage()));
        }
        return total;
    }

    private int[] addAngles() {
        int[] angles = new int[network.size()];
        Arrays.setAll(
                angles, bus -> network.buses.get(bus).reference() ? program.variable(0, 0) : program.freeVariable());
        return angles;
    }

    private int addVoltage(int bus) {
        Bus data = network.buses.get(bus);
        double min = data.minVoltagePu() * data.minVoltagePu();
        double max = data.maxVoltagePu() * data.maxVoltagePu();
        if (slacks == null) {
            return program.variable(min, max);
        }
        int voltage = program.variable(0, 4 * max);
        program.requireNonNegative(eased(Linear.of(1, voltage).add(-min), LimitSlacks.Limit.MIN_VOLTAGE, bus));
        program.requireNonNegative(eased(Linear.of(-1, voltage).add(max), LimitSlacks.Limit.MAX_VOLTAGE, bus));
        return voltage;
    }

    private Flow addLine(int k, double size, Linear[] active, Linear[] reactive) {
        PerUnitNetwork.Line line = network.lines.get(k);
        double r = line.r();
        double x = line.x();
        int p = program.freeVariable();
        int q = program.freeVariable();
        int to = voltageSquared[line.to()];
        Linear voltage = Linear.of(1 / (line.branch().tap() * line.branch().tap()), voltageSquared[line.from()]);
        Linear current = new Linear();
        if (r != 0 || x != 0) {
            int scaled = program.freeVariable();
            program.requireRotatedCone(Linear.of(1, scaled), voltage, Linear.of(1, p), Linear.of(1, q));
            current.add(size * size, scaled);
        }
        program.requireZero(Linear.of(-1, to)
                .add(1, voltage)
                .add(-2 * r * size, p)
                .add(-2 * x * size, q)
                .add(r * r + x * x, current));
        Linear activeFrom = Linear.of(size, p);
        Linear reactiveFrom = Linear.of(size, q).add(-line.b() / 2, voltage);
        Linear activeTo = Linear.of(-size, p).add(r, current);
        Linear reactiveTo = Linear.of(-size, q).add(x, current).add(-line.b() / 2, to);
        active[line.from()].add(-1, activeFrom);
        reactive[line.from()].add(-1, reactiveFrom);
        active[line.to()].add(-1, activeTo);
        reactive[line.to()].add(-1, reactiveTo);
        if (Double.isFinite(line.rating())) {
            Linear rating = eased(Linear.constant(line.rating()), LimitSlacks.Limit.RATING, k);
            double scale = 1 / Math.max(size, line.rating());
            program.requireCone(rating.times(scale), activeFrom.times(scale), reactiveFrom.times(scale));
            program.requireCone(rating.times(scale), activeTo.times(scale), reactiveTo.times(scale));
        }
        loss.add(r, current);
        phantomLoss.add(Math.max(0, LEAST_RESISTANCE * Math.abs(x) - r), current);
        return new Flow(line, Linear.of(size, p), Linear.of(size, q), current, voltage);
    }

    /** The real or imaginary part of W, which stands for the from voltage times the conjugate of the to voltage. */
    private static Linear voltageProduct(Flow flow, boolean imaginary) {
        PerUnitNetwork.Line line = flow.line();
        Linear along = flow.along();
        Linear across = flow.across();
        double shift = Math.toRadians(line.branch().shiftDeg());
        double cos = line.branch().tap() * StrictMath.cos(shift);
        double sin = line.branch().tap() * StrictMath.sin(shift);
        return imaginary ? along.times(sin).add(cos, across) : along.times(cos).add(-sin, across);
    }

    private void shareVoltageProduct(Flow first, Flow second) {
        double conjugate = first.line().from() == second.line().from() ? 1 : -1;
        program.requireZero(voltageProduct(first, false).add(-1, voltageProduct(second, false)));
        program.requireZero(voltageProduct(first, true).add(-conjugate, voltageProduct(second, true)));
    }

    private void limitAngle(int k, Flow flow) {
        double min = flow.line().branch().minAngleDeg();
        double max = flow.line().branch().maxAngleDeg();
        if (min != 0 || max != 0) {
            limitAngle(k, flow, max, 1);
            limitAngle(k, flow, min, -1);
        }
    }

    private void limitAngle(int k, Flow flow, double limitDeg, double sign) {
        if (Math.abs(limitDeg) < 90) {
            Linear room = voltageProduct(flow, false).times(StrictMath.tan(Math.toRadians(limitDeg)));
            program.requireNonNegative(
                    eased(room.add(-1, voltageProduct(flow, true)).times(sign), LimitSlacks.Limit.ANGLE, k));
        }
    }

    private void addBalance(int bus, Linear active, Linear reactive) {
        Bus data = network.buses.get(bus);

        active.add(-data.shuntMw() / network.baseMw, voltageSquared[bus]);
        reactive.add(data.shuntMvar() / network.baseMw, voltageSquared[bus]);
        if (slacks != null) {
            active.add(1, slacks.allow(LimitSlacks.Limit.ACTIVE_SHORTAGE, bus));
            active.add(-1, slacks.allow(LimitSlacks.Limit.ACTIVE_SURPLUS, bus));
            reactive.add(1, slacks.allow(LimitSlacks.Limit.REACTIVE_SHORTAGE, bus));
            reactive.add(-1, slacks.allow(LimitSlacks.Limit.REACTIVE_SURPLUS, bus));
        }
        activeBalance[bus] = program.requireZero(active);
        reactiveBalance[bus] = program.requireZero(reactive);
    }

    private Linear eased(Linear room, LimitSlacks.Limit limit, int position) {
        return slacks == null ? room : room.add(1, slacks.allow(limit, position));
    }
}
