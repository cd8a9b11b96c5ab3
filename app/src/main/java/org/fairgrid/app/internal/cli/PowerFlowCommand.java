package org.fairgrid.app.internal.cli;

import static java.util.Locale.ROOT;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.fairgrid.grid.Branch;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.Network;
import org.fairgrid.grid.PowerFlow;
import org.fairgrid.scenarios.CaseFile;
import org.fairgrid.scenarios.SuppliedCase;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "powerflow", description = "Solves a case's AC power flow by Newton's method, without reactive limits.")
public final class PowerFlowCommand implements Callable<Integer> {
    private static final double SLACK = 1e-6;

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Mixin
    CaseArguments arguments = new CaseArguments();

    @Override
    public Integer call() throws IOException {
        SuppliedCase supplied = CaseFile.load(arguments.name).forPowerFlow();
        PowerFlow flow = PowerFlow.of(supplied.snapshot());
        PrintWriter out = spec.commandLine().getOut();
        if (arguments.json) {
            CaseArguments.printJson(supplied, out, json -> fields(supplied, flow, json));
            CaseArguments.printIslands(supplied, spec.commandLine().getErr());
        } else {
            arguments.printHeading(supplied, out);
            if (flow.converged()) {
                summary(supplied, flow, out);
            }
        }
        if (!flow.converged()) {
            (arguments.json ? spec.commandLine().getErr() : out)
                    .printf(
                            ROOT,
                            "The power flow did NOT converge; the largest mismatch, %.3g MVA, is at bus %d. The network may"
                                    + " be unable to carry the load: check that loads are in MW and impedances in p.u.%n",
                            flow.mismatchMva(),
                            flow.worstBus());
        }
        return flow.converged() && supplied.servesAll() ? ExitCode.DONE : ExitCode.NO_EQUILIBRIUM;
    }

    private void fields(SuppliedCase supplied, PowerFlow flow, JsonGenerator json) throws IOException {
        if (flow.converged()) {
            json.writeNumberField("lossMw", flow.lossMw());
            json.writeNumberField("minVoltagePu", voltage(flow, extreme(flow, 1)));
            json.writeNumberField("maxVoltagePu", voltage(flow, extreme(flow, -1)));
        } else {
            for (String key : List.of("lossMw", "minVoltagePu", "maxVoltagePu")) {
                json.writeNullField(key);
            }
        }
        json.writeBooleanField("converged", flow.converged() && supplied.servesAll());
        json.writeStringField(
                "status", !flow.converged() ? "diverged" : supplied.servesAll() ? "converged" : "unserved");
        if (arguments.tables && flow.converged()) {
            tables(supplied.snapshot().network(), flow).forEach(table -> table.write(json));
        }
    }

    private void summary(SuppliedCase supplied, PowerFlow flow, PrintWriter out) {
        Network network = supplied.snapshot().network();
        out.println(supplied.servesAll() ? "The power flow converged." : "Only the supplied islands were solved.");
        out.printf(ROOT, "  Loss             %.6f MW%n", flow.lossMw());
        for (int sign : new int[] {1, -1}) {
            int bus = extreme(flow, sign);
            out.printf(
                    ROOT,
                    "  %-16s %.6f p.u. at bus %d%n",
                    sign > 0 ? "Lowest voltage" : "Highest voltage",
                    voltage(flow, bus),
                    network.buses().get(bus).id());
        }
        List<String> buses = new ArrayList<>();
        for (int i = 0; i < network.buses().size(); i++) {
            Bus bus = network.buses().get(i);
            if (voltage(flow, i) < bus.minVoltagePu() - SLACK || voltage(flow, i) > bus.maxVoltagePu() + SLACK) {
                buses.add(String.valueOf(bus.id()));
            }
        }
        List<String> branches = new ArrayList<>();
        for (int k = 0; k < network.branches().size(); k++) {
            Branch branch = network.branches().get(k);
            double loading = branch.ratingMva() > 0 ? flow.flows().get(k).mva() / branch.ratingMva() : 0;
            if (loading > 1 + SLACK) {
                branches.add(String.format(ROOT, "%d-%d (%.1f%%)", branch.from(), branch.to(), 100 * loading));
            }
        }
        out.println("  Buses outside their voltage limits: " + (buses.isEmpty() ? "none" : CaseArguments.named(buses)));
        out.println("  Branches above their ratings: " + (branches.isEmpty() ? "none" : CaseArguments.named(branches)));
        List<String> units = CaseGeneration.beyondLimits(supplied.snapshot(), flow);
        out.println("  Generators outside their limits: " + (units.isEmpty() ? "none" : CaseArguments.named(units)));
        if (arguments.tables) {
            tables(network, flow).forEach(table -> table.print(out));
        }
    }

    private static List<CaseTable> tables(Network network, PowerFlow flow) {
        return List.of(
                new CaseTable("voltages", network.buses().size())
                        .ids("bus", i -> network.buses().get(i).id())
                        .numbers("voltagePu", i -> voltage(flow, i))
                        .numbers("angleDeg", i -> flow.voltages().get(i).angleDeg()),
                new CaseTable("flows", network.branches().size())
                        .ids("from", k -> network.branches().get(k).from())
                        .ids("to", k -> network.branches().get(k).to())
                        .numbers("fromMw", k -> flow.flows().get(k).fromMw())
                        .numbers("fromMvar", k -> flow.flows().get(k).fromMvar())
                        .numbers("toMw", k -> flow.flows().get(k).toMw())
                        .numbers("toMvar", k -> flow.flows().get(k).toMvar()));
    }

    /** The position of the lowest voltage, or with the sign -1 of the highest. */
    private static int extreme(PowerFlow flow, int sign) {
        return IntStream.range(0, flow.voltages().size())
                .boxed()
                .min(Comparator.comparingDouble(i -> sign * voltage(flow, i)))
                .orElseThrow();
    }

    private static double voltage(PowerFlow flow, int position) {
        return flow.voltages().get(position).magnitudePu();
    }
}
