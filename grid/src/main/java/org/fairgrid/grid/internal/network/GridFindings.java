package org.fairgrid.grid.internal.network;

import java.util.ArrayList;
import java.util.List;
import org.fairgrid.grid.GridReport;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Violation;

/** Compares each period's power flow with the network's limits, and collects the report. */
public final class GridFindings {
    /** As a share of the peak load, which is the network's base. */
    private static final double IMBALANCE_TOLERANCE = 1e-4;

    private static final double VOLTAGE_TOLERANCE_PU = 1e-4;
    private static final double LOADING_TOLERANCE = 1e-3;

    private final PerUnitNetwork network;
    private final List<Violation> violations = new ArrayList<>();
    private final double[][] voltagePu;
    private final double[][] fromMw;
    private final double[][] fromMvar;
    private final double[][] lossMw;
    private final double[][] mva;
    private double minVoltagePu = Double.POSITIVE_INFINITY;
    private double maxVoltagePu;
    private double maxLoading;
    private double maxImbalanceMw;

    public GridFindings(PerUnitNetwork network, int periods) {
        this.network = network;
        voltagePu = new double[network.size()][periods];
        fromMw = new double[network.lines.size()][periods];
        fromMvar = new double[network.lines.size()][periods];
        lossMw = new double[network.lines.size()][periods];
        mva = new double[network.lines.size()][periods];
    }

    public void add(int t, AcPowerFlow.State state) {
        if (!state.converged) {
            violations.add(new Violation(
                    Violation.Kind.NO_SOLUTION,
                    network.busName(state.worstBus),
                    t + 1,
                    state.mismatch * network.baseMw));
            return;
        }
        for (int bus : network.references) {
            addImbalance(t, bus, state);
        }
        for (int bus = 0; bus < network.size(); bus++) {
            addVoltage(t, bus, state.magnitude[bus]);
        }
        for (int k = 0; k < network.lines.size(); k++) {
            addFlow(t, k, state);
        }
    }

    public GridReport report() {
        List<Series> voltages = new ArrayList<>();
        for (double[] values : voltagePu) {
            voltages.add(Series.of(values));
        }
        List<GridReport.Flow> flows = new ArrayList<>();
        for (int k = 0; k < mva.length; k++) {
            flows.add(new GridReport.Flow(
                    Series.of(fromMw[k]), Series.of(fromMvar[k]), Series.of(lossMw[k]), Series.of(mva[k])));
        }
        return new GridReport(
                Math.min(minVoltagePu, maxVoltagePu),
                maxVoltagePu,
                maxLoading,
                maxImbalanceMw,
                violations,
                voltages,
                flows);
    }

    private void addImbalance(int t, int bus, AcPowerFlow.State state) {
        double active = Math.abs(state.activeMismatch[bus]);
        double reactive = Math.abs(state.reactiveMismatch[bus]);
        maxImbalanceMw = Math.max(maxImbalanceMw, active * network.baseMw);
        if (active > IMBALANCE_TOLERANCE) {
            violations.add(
                    new Violation(Violation.Kind.IMBALANCE, network.busName(bus), t + 1, active * network.baseMw));
        } else if (reactive > IMBALANCE_TOLERANCE) {
            violations.add(new Violation(
                    Violation.Kind.REACTIVE_IMBALANCE, network.busName(bus), t + 1, reactive * network.baseMw));
        }
    }

    private void addVoltage(int t, int bus, double voltage) {
        voltagePu[bus][t] = voltage;
        minVoltagePu = Math.min(minVoltagePu, voltage);
        maxVoltagePu = Math.max(maxVoltagePu, voltage);
        double below = network.buses.get(bus).minVoltagePu() - voltage;
        double above = voltage - network.buses.get(bus).maxVoltagePu();
        if (below > VOLTAGE_TOLERANCE_PU) {
            violations.add(new Violation(Violation.Kind.UNDERVOLTAGE, network.busName(bus), t + 1, below));
        } else if (above > VOLTAGE_TOLERANCE_PU) {
            violations.add(new Violation(Violation.Kind.OVERVOLTAGE, network.busName(bus), t + 1, above));
        }
    }

    private void addFlow(int t, int k, AcPowerFlow.State state) {
        PerUnitNetwork.Line line = network.lines.get(k);
        double flow = Math.max(
                apparent(state.active[2 * k], state.reactive[2 * k]),
                apparent(state.active[2 * k + 1], state.reactive[2 * k + 1]));
        fromMw[k][t] = network.baseMw * state.active[2 * k];
        fromMvar[k][t] = network.baseMw * state.reactive[2 * k];
        lossMw[k][t] = network.baseMw * (state.active[2 * k] + state.active[2 * k + 1]);
        mva[k][t] = network.baseMw * flow;
        maxLoading = Math.max(maxLoading, flow / line.rating());
        if (flow > line.rating() * (1 + LOADING_TOLERANCE)) {
            violations.add(new Violation(
                    Violation.Kind.OVERLOAD, line.name(), t + 1, (flow - line.rating()) * network.baseMw));
        }
    }

    private static double apparent(double active, double reactive) {
        return Math.sqrt(active * active + reactive * reactive);
    }
}
