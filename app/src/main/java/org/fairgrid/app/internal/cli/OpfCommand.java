package org.fairgrid.app.internal.cli;

import static java.util.Locale.ROOT;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import org.fairgrid.grid.OptimalPowerFlow;
import org.fairgrid.grid.OptimalPowerFlow.Optimum;
import org.fairgrid.grid.Snapshot;
import org.fairgrid.scenarios.CaseFile;
import org.fairgrid.scenarios.SuppliedCase;
import org.fairgrid.solver.SolveStatus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "opf", description = "Solves the second-order cone relaxation of a case's optimal power flow.")
public final class OpfCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Mixin
    CaseArguments arguments = new CaseArguments();

    @Override
    public Integer call() throws IOException {
        SuppliedCase supplied = CaseFile.load(arguments.name).forOptimalPowerFlow();
        OptimalPowerFlow opf = OptimalPowerFlow.of(supplied.snapshot());
        Optimum optimum = opf.optimum();
        PrintWriter out = spec.commandLine().getOut();
        if (arguments.json) {
            CaseArguments.printJson(supplied, out, json -> fields(supplied, opf, json));
            CaseArguments.printIslands(supplied, spec.commandLine().getErr());
        } else {
            arguments.printHeading(supplied, out);
            if (optimum != null) {
                out.println(supplied.servesAll() ? ending(opf.status()) : "Only the supplied islands were solved.");
                summary(supplied.snapshot(), optimum, out);
            }
        }
        if (optimum == null) {
            (arguments.json ? spec.commandLine().getErr() : out).println(ending(opf.status()));
        }
        return optimum != null && supplied.servesAll() ? ExitCode.DONE : ExitCode.NO_EQUILIBRIUM;
    }

    private void fields(SuppliedCase supplied, OptimalPowerFlow opf, JsonGenerator json) throws IOException {
        Optimum optimum = opf.optimum();
        String status = opf.status().name().toLowerCase(ROOT).replace('_', '-');
        json.writeStringField("status", optimum != null && !supplied.servesAll() ? "unserved" : status);
        if (optimum == null) {
            json.writeNullField("objective");
            json.writeNullField("lossMw");
            return;
        }
        json.writeNumberField("objective", optimum.costPerHour());
        json.writeNumberField("lossMw", optimum.lossMw());
        if (arguments.tables) {
            tables(supplied.snapshot(), optimum).forEach(table -> table.write(json));
        }
    }

    private void summary(Snapshot snapshot, Optimum optimum, PrintWriter out) {
        out.printf(ROOT, "  Objective    %.2f per hour; no AC solution costs less%n", optimum.costPerHour());
        out.printf(ROOT, "  Loss         %.6f MW%n", optimum.lossMw());
        List<Double> voltages = optimum.voltagePu();
        out.printf(ROOT, "  Voltages     %.4f to %.4f p.u.%n", Collections.min(voltages), Collections.max(voltages));
        List<Double> prices = optimum.pricePerMwh();
        out.printf(ROOT, "  Nodal prices %.2f to %.2f per MWh%n", Collections.min(prices), Collections.max(prices));
        if (arguments.tables) {
            tables(snapshot, optimum).forEach(table -> table.print(out));
        }
    }

    private static List<CaseTable> tables(Snapshot snapshot, Optimum optimum) {
        return List.of(
                new CaseTable("outputs", snapshot.sources().size())
                        .ids("bus", g -> snapshot.sources().get(g).bus())
                        .numbers("mw", optimum.mw()::get)
                        .numbers("mvar", optimum.mvar()::get),
                new CaseTable("voltages", snapshot.network().buses().size())
                        .ids("bus", i -> snapshot.network().buses().get(i).id())
                        .numbers("voltagePu", optimum.voltagePu()::get)
                        .numbers("pricePerMwh", optimum.pricePerMwh()::get));
    }

    private static String ending(SolveStatus status) {
        return switch (status) {
            case OPTIMAL -> "The relaxation was solved to optimality.";
            case NEARLY_OPTIMAL -> "The relaxation was solved to within 1e-6 of optimality.";
            case INFEASIBLE ->
                "The case is INFEASIBLE: no dispatch serves the load within its limits. 'fairgrid powerflow' names the"
                        + " buses, branches and generators at fault, and 'fairgrid init' finds limits that can be met.";
            case UNBOUNDED -> "The cost is UNBOUNDED: it falls without end. Give the generators finite limits.";
            case ITERATION_LIMIT, STALLED ->
                "The solver FAILED to reach an answer. The case may be at the edge of what is feasible.";
        };
    }
}
