package org.fairgrid.analysis.internal.study.builtin;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.fairgrid.agents.FollowerOutcome;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Settlement;
import org.fairgrid.analysis.internal.measure.Measure;
import org.fairgrid.analysis.internal.measure.Measures;
import org.fairgrid.analysis.internal.output.OutputFolder;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.analysis.internal.scenario.ScenarioBuilder;
import org.fairgrid.analysis.internal.study.BuiltInStudy;
import org.fairgrid.analysis.internal.study.StudyResults;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.StudyFile;

/** Plays the games that the paper's claims need. {@link Claims} reads and judges them. */
final class ClaimsStudy implements BuiltInStudy {
    static final List<Integer> SIZES = List.of(3, 6, 12, 24);
    static final List<String> LIARS = List.of("RIES1", "RIES2", "RIES3");
    static final int TIMINGS = 3;
    static final int DELAY_SEEDS = 10;
    static final String DEADLINE = "deadline";

    private static final String ON_FIXED = "scenario: " + StudyFileBuilder.FIXED;
    private static final String DELAY = "communication.delayMs: {min: 100, max: 500}";

    @Override
    public String name() {
        return "claims";
    }

    @Override
    public String description() {
        return "Each claim of the paper, computed afresh, beside the paper's figure, with a verdict";
    }

    /** The timed games come last, when Java has warmed up. */
    @Override
    public String yaml(boolean full) {
        StudyFileBuilder arms = new StudyFileBuilder(StudyFileBuilder.FREE);
        Stream.of("none", "tariff", "fixed", "shapley").forEach(scheme -> arms.arm(scheme, "market.scheme: " + scheme));
        Stream.of(20, 100)
                .forEach(price -> arms.arm(
                        "price " + price,
                        String.join(", ", Sweep.carbonPrice(StudyFileBuilder.scenario(StudyFileBuilder.FREE), price)),
                        Sweep.DAMPED));
        arms.arm("honest", ON_FIXED);
        LIARS.forEach(liar -> arms.arm(
                liar + " lies",
                ON_FIXED,
                "followers." + liar + ".behaviour: [{type: overstate-flexibility, factor: 2}]"));
        Stream.of("standard", "adaptive", "paper")
                .map(Algorithm::admm)
                .forEach(admm -> arms.arm(admm.name(), admm.with(ON_FIXED)));
        BehaviourStudy.BOUNDED.forEach(kind -> arms.arm(kind, ON_FIXED, BehaviourStudy.population(kind, 1)));
        arms.arm("waiting", ON_FIXED, DELAY);
        // The deadline is the mean round trip.
        arms.arm(DEADLINE, ON_FIXED, DELAY, "name: " + DEADLINE, "communication.deadlineMs: 600");
        addDays(arms, full);
        for (int i = 1; i <= TIMINGS; i++) {
            for (int size : SIZES) {
                arms.arm(timed(size, i), ON_FIXED, StudyFileBuilder.followers(size));
            }
        }
        return arms.yaml();
    }

    static String timed(int size, int repeat) {
        return size + " followers, timing " + repeat;
    }

    /**
     * Adds the random days of the monte-carlo study, each as an arm with its series written out. The study's {@code
     * noise} key cannot be used, since it would apply to every arm.
     */
    private static void addDays(StudyFileBuilder arms, boolean full) {
        List<String> keys =
                Measures.STANDARD.columns().stream().map(Measure::key).toList();
        StudyFile days =
                StudyFile.parse("days", MonteCarloStudy.days(full).arm("day").yaml(), keys, scenario -> {});
        List<List<String>> settings = IntStream.range(0, days.runs())
                .parallel()
                .mapToObj(run -> series(days.scenario(run).scenario()))
                .toList();
        for (int run = 0; run < days.runs(); run++) {
            arms.arm("day " + (run + 1), settings.get(run));
        }
    }

    private static List<String> series(Scenario day) {
        List<String> series = new ArrayList<>();
        day.followers()
                .forEach(each -> series.add("followers." + each.name() + ".baseLoadMw: "
                        + each.flexibility().baseLoadMw()));
        day.leader()
                .renewables()
                .forEach(
                        each -> series.add("leader.renewables." + each.name() + ".availableMw: " + each.availableMw()));
        return series;
    }

    @Override
    public List<Measure> measures() {
        return Stream.concat(
                        Stream.of(
                                Measure.lessIsBetter("meanRounds", "Rounds, as a mean over seeds"),
                                Measure.lessIsBetter("lossPercent", "Network loss (% of base load)"),
                                Measure.moreIsBetter("abatementR", "Correlation of Shapley values with abatement")),
                        LIARS.stream().map(name -> Measure.lessIsBetter("cost" + name, "Cost of " + name)))
                .toList();
    }

    @Override
    public Map<String, Double> measure(Scenario scenario, Outcome outcome, Function<Scenario, Outcome> game) {
        Settlement settlement = outcome.settlement();
        Map<String, Double> values = new LinkedHashMap<>();
        if (settlement == null) {
            return values;
        }
        double hours = scenario.horizon().periodHours();
        double baseMwh = 0;
        SimpleRegression abatement = new SimpleRegression();
        for (int r = 0; r < scenario.followers().size(); r++) {
            Series baseMw = scenario.followers().get(r).flexibility().baseLoadMw();
            FollowerOutcome follower = settlement.followers().get(r);
            double abatedT = follower.settledIntensityTPerMwh()
                    .times(hours)
                    .dot(baseMw.minus(follower.response().netLoadMw()));
            abatement.addData(follower.shapleyT(), abatedT);
            baseMwh += hours * baseMw.sum();
            if (LIARS.contains(follower.name())) {
                values.put("cost" + follower.name(), follower.costs().total());
            }
        }
        values.put("lossPercent", 100 * settlement.totals().lossMwh() / baseMwh);
        values.put("abatementR", abatement.getR());
        if (scenario.name().equals(DEADLINE)) {
            values.put("meanRounds", meanRounds(scenario, game));
        }
        return values;
    }

    /**
     * The mean number of rounds over several seeds, or NaN unless all find an equilibrium. An arm cannot have seeds of
     * its own, so these games are played here.
     */
    private static double meanRounds(Scenario scenario, Function<Scenario, Outcome> game) {
        return LongStream.rangeClosed(1, DELAY_SEEDS)
                .mapToObj(seed ->
                        game.apply(new ScenarioBuilder(scenario).seed(seed).build()))
                .mapToDouble(outcome ->
                        outcome.status().isEquilibrium() ? outcome.rounds().size() : Double.NaN)
                .average()
                .orElseThrow();
    }

    @Override
    public List<String> notes(StudyResults results) {
        String tally = Claims.of(results).stream()
                .collect(Collectors.groupingBy(Claim::finding, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(count -> count.getKey().words() + ", " + count.getValue())
                .collect(Collectors.joining("; "));
        return List.of(
                "The verdicts on the paper's claims: " + tally + ".",
                "The paper's units and load data are unpublished, so its numbers cannot be reproduced exactly. paper-33 has the"
                        + " features that it describes; the other inputs are ours, and were not tuned to any claim. A verdict"
                        + " says whether a claim carries over to these inputs, not whether it was true of the paper's.",
                Claim.RULES);
    }

    @Override
    public List<Page.Section> sections(StudyResults results, List<Page.Section> usual) {
        // A longer table would scroll inside its box, and hide verdicts.
        List<Claim> all = Claims.of(results);
        List<Page.Table> tables = List.of(
                table("From none to shapley on paper-33", all.subList(0, 7)),
                table("Convergence, incentives and fairness", all.subList(7, 13)),
                table("Sensitivity and robustness", all.subList(13, all.size())));
        return List.of(new Page.Section("Claims", List.of(), tables));
    }

    private static Page.Table table(String title, List<Claim> claims) {
        ResultTable table = new ResultTable(title);
        List.of("Claim", "Paper", "Here", "Rule", "Verdict").forEach(heading -> table.text("", heading));
        claims.forEach(claim -> table.row(
                claim.subject(),
                claim.paper(),
                claim.ours(),
                claim.rule().words(),
                claim.finding().words()));
        return table.onPage();
    }

    @Override
    public Map<String, OutputFolder.Content> files(StudyResults results) {
        ResultTable table = new ResultTable("Claims")
                .text("claim", "")
                .text("paper", "")
                .text("here", "")
                .text("value", "")
                .text("rule", "")
                .text("verdict", "");
        Claims.of(results)
                .forEach(claim -> table.row(
                        claim.subject(),
                        claim.paper(),
                        claim.ours(),
                        claim.value(),
                        claim.rule().words(),
                        claim.finding().words()));
        return Map.of("claims.csv", table.csv());
    }
}
