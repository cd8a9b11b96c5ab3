package org.fairgrid.grid;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fairgrid.grid.internal.network.AcPowerFlow;
import org.fairgrid.grid.internal.network.PerUnitNetwork;

/**
 * The AC power flow of a snapshot by Newton's method, without reactive limits. If it has not converged, the figures are
 * those of the last iterate and mean nothing.
 *
 * @param voltages for each bus
 * @param flows for each branch
 * @param mismatchMva the largest that is left, which is at the bus {@code worstBus}
 */
public record PowerFlow(
        boolean converged, List<Snapshot.Voltage> voltages, List<Flow> flows, double mismatchMva, int worstBus) {
    public PowerFlow {
        voltages = List.copyOf(voltages);
        flows = List.copyOf(flows);
    }

    /** The power that enters a branch at each end. */
    public record Flow(double fromMw, double fromMvar, double toMw, double toMvar) {
        /** The apparent power at the more loaded end. */
        public double mva() {
            return Math.max(StrictMath.hypot(fromMw, fromMvar), StrictMath.hypot(toMw, toMvar));
        }
    }

    /** What the generators of one bus give together. */
    public record Output(double mw, double mvar) {
        private Output plus(Output other) {
            return new Output(mw + other.mw, mvar + other.mvar);
        }
    }

    /** By the id of each bus of the network that was solved: its load, its shunt and what it sends into its branches. */
    public Map<Integer, Output> outputs(Network network) {
        Map<Integer, Output> outputs = new LinkedHashMap<>();
        for (int i = 0; i < voltages.size(); i++) {
            Bus bus = network.buses().get(i);
            double voltagePu = voltages.get(i).magnitudePu();
            double square = voltagePu * voltagePu;
            outputs.put(
                    bus.id(),
                    new Output(bus.loadMw() + bus.shuntMw() * square, bus.loadMvar() - bus.shuntMvar() * square));
        }
        for (int k = 0; k < flows.size(); k++) {
            Branch branch = network.branches().get(k);
            Flow flow = flows.get(k);
            outputs.merge(branch.from(), new Output(flow.fromMw(), flow.fromMvar()), Output::plus);
            outputs.merge(branch.to(), new Output(flow.toMw(), flow.toMvar()), Output::plus);
        }
        return outputs;
    }

    public double lossMw() {
        double loss = 0;
        for (Flow flow : flows) {
            loss += flow.fromMw() + flow.toMw();
        }
        return loss;
    }

    public static PowerFlow of(Snapshot snapshot) {
        PerUnitNetwork network = PerUnitNetwork.onItsLoad(snapshot);
        AcPowerFlow.State state = new AcPowerFlow.State(network);
        double[] active = new double[network.size()];
        double[] reactive = new double[network.size()];
        for (int bus = 0; bus < network.size(); bus++) {
            Snapshot.Voltage start = snapshot.voltages().get(bus);
            state.magnitude[bus] = start.magnitudePu() > 0 ? start.magnitudePu() : 1;
            state.angle[bus] = Math.toRadians(start.angleDeg());
            active[bus] = -network.buses.get(bus).loadMw() / network.baseMw;
            reactive[bus] = -network.buses.get(bus).loadMvar() / network.baseMw;
        }
        for (Snapshot.Source source : snapshot.sources()) {
            int bus = network.position(source.bus());
            active[bus] += source.mw() / network.baseMw;
            reactive[bus] += source.mvar() / network.baseMw;
            Double setpoint = source.setpointPu();
            if (setpoint != null) {
                state.held[bus] = true;
                state.magnitude[bus] = setpoint;
            }
        }
        new AcPowerFlow(network).solve(state, active, reactive);
        return read(network, state);
    }

    private static PowerFlow read(PerUnitNetwork network, AcPowerFlow.State state) {
        double base = network.baseMw;
        List<Snapshot.Voltage> voltages = new ArrayList<>();
        for (int bus = 0; bus < network.size(); bus++) {
            voltages.add(new Snapshot.Voltage(state.magnitude[bus], Math.toDegrees(state.angle[bus])));
        }
        List<Flow> flows = new ArrayList<>();
        for (int end = 0; end < state.active.length; end += 2) {
            flows.add(new Flow(
                    base * state.active[end],
                    base * state.reactive[end],
                    base * state.active[end + 1],
                    base * state.reactive[end + 1]));
        }
        return new PowerFlow(
                state.converged,
                voltages,
                flows,
                base * state.mismatch,
                network.buses.get(state.worstBus).id());
    }
}
