package org.fairgrid.analysis.internal.study.builtin;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fairgrid.agents.Game;
import org.fairgrid.agents.GameObserver;
import org.fairgrid.agents.GameRuntime;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.analysis.Csv;
import org.fairgrid.analysis.internal.chart.ColourRamp;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.measure.Measure;
import org.fairgrid.analysis.internal.output.OutputFolder;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.analysis.internal.stability.Linearisation;
import org.fairgrid.analysis.internal.stability.RegionFigure;
import org.fairgrid.analysis.internal.study.Estimate;
import org.fairgrid.analysis.internal.study.StudyResults;
import org.fairgrid.analysis.internal.study.StudyRow;
import org.fairgrid.scenarios.Factor;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;

/** The part of the delay study in which stability is lost: a map of delay against damping, beside its prediction. */
final class DampingMap {
    /** Whether a run settles, however slowly. */
    static final Measure SETTLES = Measure.share("settles", "Share that settles");

    private static final String SCENARIO = "town";

    /** At its own prices the town's replies overshoot too little for any delay to make it swing. */
    private static final String PRICES = "[400, 600]";

    private static final int DEADLINE_MS = 1000;
    private static final List<Integer> AGES = List.of(0, 1, 2, 3, 4, 5);
    private static final List<Double> DAMPINGS = List.of(0.0, 0.2, 0.4, 0.6, 0.7, 0.8, 0.9);

    private final StudyResults results;

    DampingMap(StudyResults results) {
        this.results = results;
    }

    static void addArms(StudyFileBuilder arms) {
        List<String> followers = StudyFileBuilder.scenario(SCENARIO).followers().stream()
                .map(Follower::name)
                .toList();
        for (double damping : DAMPINGS) {
            for (int age : AGES) {
                String delay = ": {delayMs: {min: " + 9 * delayMs(age) / 10 + ", max: " + 11 * delayMs(age) / 10 + "}}";
                String links = followers.stream().map(name -> name + delay).collect(Collectors.joining(", "));
                arms.arm(
                        name(damping, age),
                        "scenario: " + SCENARIO,
                        "market.carbon.prices: " + PRICES,
                        "game.damping: " + damping,
                        "communication: {deadlineMs: " + DEADLINE_MS + ", links: {" + links + "}}");
            }
        }
    }

    /** The mean one-way delay whose round trip ends midway between two deadlines. */
    private static int delayMs(int age) {
        return (2 * age + 1) * DEADLINE_MS / 4;
    }

    private static String name(double damping, int age) {
        return "Town, damping " + damping + ", " + delayMs(age) + " ms";
    }

    private ArmResults arm(double damping, int age) {
        return ArmResults.of(results, name(damping, age));
    }

    private double share(double damping, int age) {
        return arm(damping, age).mean(SETTLES.key());
    }

    /** How many ages, from 0 on, most runs settle at. */
    private int settlingAges(double damping) {
        return (int) AGES.stream().takeWhile(age -> share(damping, age) > 0.5).count();
    }

    String note() {
        String limits = DAMPINGS.stream()
                .filter(damping -> settlingAges(damping) < AGES.size())
                .map(damping -> delayMs(settlingAges(damping)) + " ms at a damping of " + Format.number(damping))
                .collect(Collectors.joining(", "));
        return "Stability is mapped on " + SCENARIO + ", with carbon prices of " + PRICES
                + " that make its replies overshoot, a"
                + " deadline of 1 s, and one-way delays within 10% of their mean. "
                + (limits.isEmpty()
                        ? "Most runs settle at every delay."
                        : "The least delay tried at which at most half of the runs settle is " + limits + ".")
                + " A run that is slow but on its way to rest counts as settling.";
    }

    Page.Section section() {
        Factor down =
                new Factor("Damping", DAMPINGS.stream().map(Format::number).toList());
        Factor across = new Factor(
                "Mean one-way delay (ms)",
                AGES.stream().map(age -> Integer.toString(delayMs(age))).toList());
        List<Figure> figures = new ArrayList<>();
        List<Page.Table> tables = new ArrayList<>();
        predicted().ifPresent(play -> {
            figures.add(RegionFigure.of(play, measured(), String.join(" ", play.cautions())));
            tables.add(limits(play));
        });
        figures.add(ArmFigures.map(
                down,
                across,
                (row, column) -> 100 * share(DAMPINGS.get(row), AGES.get(column)),
                ColourRamp::rising,
                "Runs that settle (%)",
                Figure.Size.HALF,
                "Of all runs. From left to right, replies are 0 to 5 rounds old."));
        figures.add(ArmFigures.map(
                down,
                across,
                (row, column) -> arm(DAMPINGS.get(row), AGES.get(column)).mean("rounds"),
                ColourRamp::rising,
                "Rounds to settle",
                Figure.Size.HALF,
                "The mean over the runs that reached the equilibrium within the rounds allowed."));
        return new Page.Section("Where stability is lost", figures, tables);
    }

    /** There is nothing to compare it with if no run has an equilibrium. */
    private Optional<Linearisation> predicted() {
        if (results.rows().stream().noneMatch(StudyRow::equilibrium)) {
            return Optional.empty();
        }
        Scenario town = ScenarioFile.load(SCENARIO, List.of("market.carbon.prices=" + PRICES))
                .scenario();
        return Optional.of(Linearisation.of(
                town, game -> Game.play(game, new GameObserver() {}, Extensions.none(), GameRuntime.DIRECT)));
    }

    private List<RegionFigure.Measured> measured() {
        return DAMPINGS.stream()
                .flatMap(damping ->
                        AGES.stream().map(age -> new RegionFigure.Measured(age, damping, share(damping, age))))
                .toList();
    }

    private Page.Table limits(Linearisation play) {
        List<List<String>> rows = new ArrayList<>();
        for (double damping : DAMPINGS) {
            int count = settlingAges(damping);
            rows.add(List.of(
                    Format.number(damping),
                    age(count - 1) + (count == AGES.size() ? " or more" : ""),
                    age(play.largestStableAge(damping))));
        }
        return new Page.Table(
                "The oldest replies with which play settles (rounds)",
                Figure.Size.HALF,
                List.of("Damping", "Measured", "Predicted"),
                rows);
    }

    private static String age(double rounds) {
        return rounds < 0 ? "none" : Double.isInfinite(rounds) ? "any" : Format.fixed(rounds, 0);
    }

    OutputFolder.Content csv() {
        return out -> {
            Csv csv = new Csv(out);
            csv.row("damping", "delayMs", "replyAge", "runs", "shareSettled", "ciLow", "ciHigh");
            for (double damping : DAMPINGS) {
                for (int age : AGES) {
                    Estimate share = results.estimate(arm(damping, age).cell(), SETTLES.key());
                    csv.row(damping, delayMs(age), age, share.n(), share.mean(), share.low(), share.high());
                }
            }
        };
    }
}
