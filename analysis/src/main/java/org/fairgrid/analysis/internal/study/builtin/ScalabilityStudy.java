package org.fairgrid.analysis.internal.study.builtin;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.fairgrid.agents.Outcome;
import org.fairgrid.analysis.internal.chart.Chart;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.chart.Palette;
import org.fairgrid.analysis.internal.chart.Points;
import org.fairgrid.analysis.internal.chart.Scale;
import org.fairgrid.analysis.internal.measure.Measure;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.analysis.internal.study.BuiltInStudy;
import org.fairgrid.analysis.internal.study.StudyResults;
import org.fairgrid.scenarios.Scenario;

/** How the work of each algorithm grows with the number of followers. */
final class ScalabilityStudy implements BuiltInStudy {
    private static final List<Integer> ALL_SIZES = List.of(3, 6, 12, 24, 60, 120, 240);
    private static final List<Integer> FEW_SIZES = List.of(3, 24, 240);
    private static final List<Integer> SMALL_SIZES = List.of(3, 6);
    private static final List<Algorithm> QUICK =
            List.of(Algorithm.BEST_RESPONSE, Algorithm.ASYNCHRONOUS, Algorithm.CENTRAL, Algorithm.admm("anderson"));

    @Override
    public String name() {
        return "scalability";
    }

    @Override
    public String description() {
        return "Time, rounds and messages for 3 to 240 followers, by algorithm";
    }

    /** The largest games come first, where the time for Java to warm up matters least. */
    @Override
    public String yaml(boolean full) {
        StudyFileBuilder arms = new StudyFileBuilder(StudyFileBuilder.FIXED).key("seeds", full ? 3 : 1);
        for (int size : ALL_SIZES.stream().sorted(Comparator.reverseOrder()).toList()) {
            String followers = StudyFileBuilder.followers(size);
            for (Algorithm algorithm : Algorithm.all()) {
                if (full || (QUICK.contains(algorithm) ? FEW_SIZES : SMALL_SIZES).contains(size)) {
                    arms.arm(arm(algorithm, size), algorithm.with(followers));
                }
            }
        }
        return arms.yaml();
    }

    private static String arm(Algorithm algorithm, int size) {
        return algorithm.name() + " with " + size;
    }

    @Override
    public List<Measure> measures() {
        return List.of(Algorithm.ALL_ROUNDS);
    }

    @Override
    public Map<String, Double> measure(Scenario scenario, Outcome outcome, Function<Scenario, Outcome> game) {
        return Map.of(Algorithm.ALL_ROUNDS.key(), Algorithm.allRounds(outcome));
    }

    @Override
    public List<String> notes(StudyResults results) {
        return List.of(
                "The three followers of paper-33-fixed are cut into parts with unequal costs, on the same network and load."
                        + (results.file().draws().size() == 1
                                ? " The slow algorithms go to 240 followers, and get an exponent, with --full."
                                : ""),
                Algorithm.NOTE,
                Algorithm.TIME_NOTE);
    }

    /** The k of value ∝ size^k, by least squares on the logarithms. NaN without two values. */
    static double exponent(List<Integer> sizes, IntToDoubleFunction valueAtSize) {
        SimpleRegression fit = new SimpleRegression();
        for (int size : sizes) {
            double value = valueAtSize.applyAsDouble(size);
            if (value > 0) {
                fit.addData(StrictMath.log(size), StrictMath.log(value));
            }
        }
        return fit.getSlope();
    }

    private static List<Integer> sizes(StudyResults results, Algorithm algorithm) {
        return ALL_SIZES.stream()
                .filter(size -> ArmResults.find(results, arm(algorithm, size)).isPresent())
                .toList();
    }

    private static Page.Section section(
            StudyResults results, String label, int decimals, ToDoubleFunction<ArmResults> value) {
        List<Integer> played = ALL_SIZES.stream()
                .filter(size -> Algorithm.all().stream()
                        .anyMatch(each -> sizes(results, each).contains(size)))
                .toList();
        ResultTable table = new ResultTable(
                        label + " by the number of followers (blank: not played; n/a: no equilibrium)")
                .text("", "Algorithm");
        played.forEach(size -> table.number("", size.toString(), decimals));
        table.number("", "Exponent", 2);
        for (Algorithm algorithm : Algorithm.all()) {
            List<Integer> sizes = sizes(results, algorithm);
            table.row(
                    algorithm.name(),
                    played.stream()
                            .map(size -> ArmResults.find(results, arm(algorithm, size))
                                    .<Object>map(value::applyAsDouble)
                                    .orElse(""))
                            .toList(),
                    // With only two sizes so close together, the slope of the time is mostly noise.
                    sizes.equals(SMALL_SIZES)
                            ? ""
                            : exponent(
                                    sizes, size -> value.applyAsDouble(ArmResults.of(results, arm(algorithm, size)))));
        }
        List<Algorithm> admm = Algorithm.all().stream()
                .filter(each -> each.name().startsWith("ADMM"))
                .toList();
        List<Algorithm> others =
                Algorithm.all().stream().filter(each -> !admm.contains(each)).toList();
        return new Page.Section(
                label,
                List.of(
                        figure(results, others, label, ": the game and central", value),
                        figure(results, admm, label, ": ADMM", value)),
                List.of(table.onPage()));
    }

    private static Figure figure(
            StudyResults results,
            List<Algorithm> algorithms,
            String label,
            String which,
            ToDoubleFunction<ArmResults> value) {
        List<Scale.Tick> ticks = ALL_SIZES.stream()
                .map(size -> new Scale.Tick(StrictMath.log10(size), size.toString()))
                .toList();
        Chart chart = new Chart(
                new Scale(
                        "Followers",
                        ticks.get(0).value() - 0.05,
                        ticks.get(ticks.size() - 1).value() + 0.05,
                        ticks),
                label);
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        for (int i = 0; i < algorithms.size(); i++) {
            Algorithm algorithm = algorithms.get(i);
            List<Integer> sizes = sizes(results, algorithm);
            double[] logs = sizes.stream()
                    .mapToDouble(size -> value.applyAsDouble(ArmResults.of(results, arm(algorithm, size))))
                    .map(each -> each > 0 ? StrictMath.log10(each) : Double.NaN)
                    .toArray();
            Arrays.stream(logs).filter(Double::isFinite).forEach(range);
            chart.markedLine(
                    algorithm.name(),
                    Palette.SERIES.get(i),
                    new Points(sizes.stream().mapToDouble(StrictMath::log10).toArray(), logs));
        }
        if (range.getCount() > 0) {
            chart.on(Scale.decades(label, range.getMin(), range.getMax()));
        }
        return chart.figure(
                Figure.Size.HALF, label + which, "Both axes are logarithmic, so the slope is the exponent.");
    }

    @Override
    public List<Page.Section> sections(StudyResults results, List<Page.Section> usual) {
        return List.of(
                section(results, "Seconds", 2, ArmResults::seconds),
                section(results, "Rounds", 0, arm -> arm.mean(Algorithm.ALL_ROUNDS.key())),
                section(results, "Messages on the last day", 0, arm -> arm.mean("messagesSent")));
    }
}
