package org.fairgrid.grid.internal.dispatch;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fairgrid.grid.Corrections;
import org.fairgrid.grid.FlexibleLoads;
import org.fairgrid.grid.JointDispatch;
import org.fairgrid.grid.LeaderCosts;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.internal.formulation.Candidate;
import org.fairgrid.grid.internal.formulation.Decisions;
import org.fairgrid.grid.internal.formulation.DispatchProgram;
import org.fairgrid.grid.internal.formulation.DispatchTask;
import org.fairgrid.grid.internal.formulation.LinearisationPoint;
import org.fairgrid.grid.internal.formulation.NetworkPeriod;
import org.fairgrid.grid.internal.formulation.PerUnitSystem;
import org.fairgrid.grid.internal.plant.Portfolio;
import org.fairgrid.grid.internal.resource.PowerBase;
import org.fairgrid.grid.internal.schedule.ScheduleCosts;
import org.fairgrid.grid.internal.schedule.ScheduleEmissions;
import org.fairgrid.solver.BranchAndBound;
import org.fairgrid.solver.ConicSolution;
import org.fairgrid.solver.ConicSolver;
import org.jspecify.annotations.Nullable;

/** Solves the leader's program with the followers' loads as variables. */
public final class JointSolver {
    /**
     * Remembers the stores' modes over a sequence of solves. Modes make the problem non-convex, so an iteration that
     * calls it can alternate between two sets of modes for ever. Once earlier sets have come back often enough, the
     * latest is kept.
     */
    private static final class History {
        private static final int MOST_RETURNS = 6;

        private final List<String> commitment;
        private final @Nullable Corrections corrections;
        private final Set<Decisions> seen = new HashSet<>();
        private @Nullable Decisions last;
        private int returns;

        History(List<String> commitment, @Nullable Corrections corrections) {
            this.commitment = commitment;
            this.corrections = corrections;
        }

        void add(Decisions decisions) {
            returns += !seen.add(decisions) && !decisions.equals(last) ? 1 : 0;
            last = decisions;
        }

        Optional<Decisions> kept() {
            return Optional.ofNullable(returns < MOST_RETURNS ? null : last);
        }
    }

    private final ConicSolver solver = new ConicSolver();
    private History history = new History(List.of(), null);

    JointSolver() {}

    /** Solves with the commitment held. Stores get their modes greedily, but the lower bound does not rely on those. */
    Optional<FlexibleLoads.Optimum> hold(
            DispatchTask task, FlexibleLoads loads, List<String> commitment, List<LinearisationPoint> linearisations) {
        if (!commitment.equals(history.commitment) || !task.corrections.equals(history.corrections)) {
            history = new History(commitment, task.corrections);
        }
        Decisions decisions = history.kept().orElseGet(() -> Decisions.committed(task.system, commitment));
        double bound = history.kept().isPresent() ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        while (true) {
            DispatchProgram model = new DispatchProgram(task, decisions, linearisations, loads);
            Candidate candidate = new Candidate(model, solver.solve(model.program));
            if (!candidate.solution().status().isSolved()) {
                return Optional.empty();
            }
            bound = Math.min(bound, candidate.solution().lowerBound());
            if (candidate.isExclusive()) {
                history.add(decisions);
                return Optional.of(read(model, candidate.solution(), bound));
            }
            decisions = candidate.withModes(Candidate.NetInjection.NONE);
        }
    }

    /** See {@link JointDispatch#search}. */
    public static JointDispatch.Search search(
            Portfolio portfolio,
            List<Series> typicalMw,
            FlexibleLoads loads,
            Corrections corrections,
            @Nullable List<String> incumbent,
            double gap,
            int nodeLimit) {
        DispatchTask task = new DispatchTask(new PerUnitSystem(portfolio, typicalMw), typicalMw, corrections);
        return new JointSolver().branch(task, loads, incumbent, gap, nodeLimit);
    }

    private JointDispatch.Search branch(
            DispatchTask task, FlexibleLoads loads, @Nullable List<String> incumbent, double gap, int nodeLimit) {
        Decisions open = Decisions.open(task.system);
        Optional<FlexibleLoads.Optimum> held =
                Optional.ofNullable(incumbent).flatMap(commitment -> hold(task, loads, commitment, List.of()));
        if (open.isCommitted() && held.isPresent() && isProven(held.get(), gap)) {
            return new JointDispatch.Search(held, held.get().lowerBound());
        }
        DispatchProgram model = new DispatchProgram(task, open, List.of(), loads);
        BranchAndBound.Result result = BranchAndBound.solve(model.program, model.fleet.choices(), gap, nodeLimit);
        Optional<FlexibleLoads.Optimum> found =
                result.best().flatMap(best -> hold(task, loads, model.fleet.commitment(best::value), List.of()));
        return new JointDispatch.Search(
                Stream.concat(held.stream(), found.stream())
                        .min(Comparator.comparingDouble(FlexibleLoads.Optimum::cost)),
                result.lowerBound() * task.system.baseMwh());
    }

    private static boolean isProven(FlexibleLoads.Optimum optimum, double gap) {
        return optimum.cost() - optimum.lowerBound() <= gap * Math.abs(optimum.cost());
    }

    private static FlexibleLoads.Optimum read(DispatchProgram model, ConicSolution solution, double bound) {
        PerUnitSystem system = model.task.system;
        List<Series> loadMw = model.loads.stream()
                .map(load -> Series.generate(system.periods, t -> system.baseMw * solution.value(load.get(t))))
                .toList();
        // The reader knows only the task's loads, which the flexible ones have replaced, so shedding is counted here.
        Schedule schedule = new Candidate(model, solution).schedule();
        LeaderCosts costs = ScheduleCosts.of(system.portfolio, schedule);
        double shed = 0;
        for (NetworkPeriod period : model.periods) {
            for (int area = 0; area < period.shed.length; area++) {
                double unserved = Math.abs(solution.value(period.shed[area]) - solution.value(period.cutOff[area]));
                shed += unserved > PowerBase.NOISE ? unserved : 0;
            }
        }
        return new FlexibleLoads.Optimum(
                loadMw,
                model.decisions.commitment(),
                solution.objective() * system.baseMwh(),
                bound * system.baseMwh(),
                new LeaderCosts(
                        costs.generation(),
                        costs.storage(),
                        costs.loss(),
                        costs.curtailment(),
                        shed * system.baseMwh() * system.leader.unservedPenalty(),
                        costs.carbon(),
                        costs.trade()),
                ScheduleEmissions.of(system.portfolio, schedule).totalT(),
                solution);
    }
}
