package org.fairgrid.bench;

import static org.fairgrid.bench.Table.figure;
import static org.fairgrid.bench.Table.percent;
import static org.fairgrid.bench.Table.whole;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fairgrid.grid.DispatchResult;
import org.fairgrid.solver.BranchAndBound;
import org.fairgrid.solver.ConicProgram;
import org.fairgrid.solver.ConicSolution;
import org.fairgrid.solver.ConicSolver;
import org.fairgrid.solver.EcosExport;

/** The leader's solvers beside ECOS and plain branch and bound. */
final class SolverRows {
    private static final int REPEATS = 15;
    /** Both solvers stop at 1e-8, each on its own scaling of the program. */
    private static final double AGREEMENT = 1e-6;

    private final Table table;
    private final Optional<Ecos> ecos;

    SolverRows(Table table, Optional<Ecos> ecos) {
        this.table = table;
        this.ecos = ecos;
    }

    /** ECOS's time for the root relaxation of the first paper-33 dispatch, the unit of the games' baseline. */
    OptionalDouble ecosRootSeconds() throws IOException, InterruptedException {
        if (ecos.isEmpty()) {
            return OptionalDouble.empty();
        }
        ConicProgram root =
                FirstDispatch.of(Workload.of("paper-33")).relaxation().program();
        Ecos.Answer answer = ecos.get().solve(new EcosExport(root, List.of()), REPEATS);
        if (!answer.hasSolution()) {
            throw new IOException("ECOS did not solve the root relaxation: exit flag " + answer.exitFlag());
        }
        return OptionalDouble.of(answer.seconds());
    }

    void cone(Workload workload) throws IOException, InterruptedException {
        ConicProgram program = FirstDispatch.of(workload).relaxation().program();
        EcosExport export = new EcosExport(program, List.of());
        String name =
                workload.name() + ": " + whole(export.variables()) + " variables, " + whole(export.cones()) + " cones";
        // A solver that is used again would start from the answer.
        Timing<ConicSolution> ours = Timing.warm(2, REPEATS, () -> new ConicSolver().solve(program));
        if (!ours.result().status().isSolved()) {
            table.failed(name, ours.result().status().toString());
        } else if (ecos.isEmpty()) {
            table.row(name, ours.seconds(), "ECOS skipped: " + Ecos.ABSENT);
        } else {
            compare(name, ours, ecos.get().solve(export, REPEATS));
        }
    }

    private void compare(String name, Timing<ConicSolution> ours, Ecos.Answer theirs) {
        double difference = Math.abs(theirs.objective() / ours.result().objective() - 1);
        String agreement = String.format(Locale.ROOT, "objectives differ by %.0e", difference);
        if (!theirs.hasSolution()) {
            table.row(name, ours.seconds(), "ECOS found no solution (exit flag " + theirs.exitFlag() + ")");
        } else if (difference <= AGREEMENT) {
            double ratio = theirs.seconds() / ours.seconds();
            table.row(
                    name,
                    ours.seconds(),
                    figure(ratio) + "× ECOS (" + figure(theirs.seconds()) + " s); " + agreement,
                    "≥ 1×",
                    ratio >= 1);
        } else {
            table.failed(name, agreement);
        }
    }

    void search(Workload workload, int programLimit) throws IOException, InterruptedException {
        FirstDispatch first = FirstDispatch.of(workload);
        double gap = first.settings().mipGap();
        Timing<DispatchResult> ours = Timing.warm(3, 3, first::optimise);
        if (!(ours.result() instanceof DispatchResult.Solved solved)) {
            table.failed("FairGrid's dispatcher", ours.result().toString());
            return;
        }
        double cost = solved.dispatch().costs().total();
        table.row(
                "FairGrid's dispatcher",
                ours.seconds(),
                "cost " + whole(cost) + ", gap "
                        + percent(Objects.requireNonNull(solved.dispatch().gap())));

        Relaxation root = first.relaxation();
        Timing<BranchAndBound.Result> plain =
                Timing.of(1, () -> BranchAndBound.solve(root.program(), root.choices(), gap, programLimit));
        BranchAndBound.Result found = plain.result();
        rival(
                "Plain branch and bound, our cone solver",
                plain.seconds(),
                ours.seconds(),
                found.status() == BranchAndBound.Status.OPTIMAL,
                found.best()
                                .map(best -> "cost " + whole(best.objective() * root.moneyPerUnit()))
                                .orElse("no schedule") + ", bound " + whole(found.lowerBound() * root.moneyPerUnit())
                        + ", " + found.nodes() + " nodes");

        if (ecos.isEmpty()) {
            table.skipped("ECOS_BB", Ecos.ABSENT);
            return;
        }
        Ecos.Answer theirs = ecos.get().search(new EcosExport(root.program(), root.choices()), gap, programLimit);
        rival(
                "ECOS_BB",
                theirs.seconds(),
                ours.seconds(),
                theirs.isOptimal(),
                (theirs.hasSolution() ? "cost " + whole(theirs.objective() * root.moneyPerUnit()) : "no schedule")
                        + ", " + theirs.branchings() + " branchings");
    }

    private void rival(String name, double seconds, double ourSeconds, boolean proven, String found) {
        String ratio = figure(seconds / ourSeconds) + "× as long; ";
        table.row(name, seconds, (proven ? ratio : "unproven after " + ratio) + found);
    }
}
