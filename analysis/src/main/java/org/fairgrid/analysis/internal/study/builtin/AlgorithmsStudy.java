package org.fairgrid.analysis.internal.study.builtin;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.fairgrid.agents.FollowerOutcome;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Settlement;
import org.fairgrid.analysis.internal.measure.Measure;
import org.fairgrid.analysis.internal.output.OutputFolder;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.analysis.internal.study.BuiltInStudy;
import org.fairgrid.analysis.internal.study.StudyResults;
import org.fairgrid.scenarios.Scenario;

/** What each algorithm takes, and how near it comes to the least joint cost and to the equilibrium. */
final class AlgorithmsStudy implements BuiltInStudy {
    private static final Measure REGRET = Measure.lessIsBetter("regret", "Largest regret");
    private static final List<String> NAMES =
            Algorithm.all().stream().map(Algorithm::name).toList();

    @Override
    public String name() {
        return "algorithms";
    }

    @Override
    public String description() {
        return "Best response, central, ADMM, asynchronous and deep RL: rounds, messages, time, gap";
    }

    @Override
    public String yaml(boolean full) {
        StudyFileBuilder arms = new StudyFileBuilder(StudyFileBuilder.FIXED).key("seeds", full ? 20 : 2);
        Algorithm.all().forEach(algorithm -> arms.arm(algorithm.name(), algorithm.settings()));
        return arms.yaml();
    }

    @Override
    public List<Measure> measures() {
        return List.of(Algorithm.ALL_ROUNDS, REGRET);
    }

    @Override
    public Map<String, Double> measure(Scenario scenario, Outcome outcome, Function<Scenario, Outcome> game) {
        Settlement settlement = outcome.settlement();
        double regret = settlement == null
                ? Double.NaN
                : settlement.followers().stream()
                        .mapToDouble(FollowerOutcome::regret)
                        .reduce(0, Math::max);
        return Map.of(Algorithm.ALL_ROUNDS.key(), Algorithm.allRounds(outcome), REGRET.key(), regret);
    }

    @Override
    public List<String> notes(StudyResults results) {
        return List.of("The scenario is paper-33-fixed. " + Algorithm.NOTE, Algorithm.TIME_NOTE);
    }

    private static double gap(ArmResults arm) {
        return arm.change(ArmResults.of(arm.results(), Algorithm.CENTRAL.name()), "jointCost");
    }

    private static ResultTable table(StudyResults results) {
        ResultTable table = new ResultTable("Means over the seeds")
                .text("algorithm", "Algorithm")
                .text("counted", "Runs counted")
                .number("allRounds", "Rounds", 1)
                .number("messagesSent", "Messages (last day)", 0)
                .number("", "Seconds", 2)
                .number("jointCost", "Joint cost", 0)
                .number("gapPercent", "Gap to central (%)", 4)
                .number("regretPercent", "Largest regret (%)", 3)
                .number("emissionsT", "Emissions (t)", 0);
        for (String name : NAMES) {
            ArmResults arm = ArmResults.of(results, name);
            table.row(
                    name,
                    arm.equilibria(),
                    arm.mean("allRounds"),
                    arm.mean("messagesSent"),
                    arm.seconds(),
                    arm.mean("jointCost"),
                    gap(arm),
                    100 * arm.mean(REGRET.key()),
                    arm.mean("emissionsT"));
        }
        return table;
    }

    @Override
    public List<Page.Section> sections(StudyResults results, List<Page.Section> usual) {
        IntFunction<ArmResults> arm = i -> ArmResults.of(results, NAMES.get(i));
        return List.of(
                new Page.Section("Algorithms", List.of(), List.of(table(results).onPage())),
                new Page.Section(
                        "Work and quality",
                        List.of(
                                ArmFigures.bars(
                                        NAMES,
                                        i -> arm.apply(i).mean("allRounds"),
                                        "Rounds",
                                        "Iterations for ADMM; for deep RL, the rounds of all its days."),
                                ArmFigures.bars(
                                        NAMES,
                                        i -> arm.apply(i).seconds(),
                                        "Seconds",
                                        "Wall-clock time of a whole run."),
                                ArmFigures.bars(
                                        NAMES,
                                        i -> gap(arm.apply(i)),
                                        "Gap to central (%)",
                                        "Joint cost above the least. For best response this is the cost of selfish play, and no error."),
                                ArmFigures.bars(
                                        NAMES,
                                        i -> 100 * arm.apply(i).mean(REGRET.key()),
                                        "Largest regret (%)",
                                        "The most that a follower would save by answering the final prices by itself: the distance from equilibrium.")),
                        List.of()));
    }

    @Override
    public Map<String, OutputFolder.Content> files(StudyResults results) {
        return Map.of("algorithms.csv", table(results).csv());
    }
}
