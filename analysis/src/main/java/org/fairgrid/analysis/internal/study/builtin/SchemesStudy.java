package org.fairgrid.analysis.internal.study.builtin;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.fairgrid.analysis.internal.chart.ColourRamp;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.output.OutputFolder;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.analysis.internal.study.BuiltInStudy;
import org.fairgrid.analysis.internal.study.StudyResults;
import org.fairgrid.market.Scheme;
import org.fairgrid.scenarios.Factor;

/** The six schemes side by side, and the paper's kind of scorecard. */
final class SchemesStudy implements BuiltInStudy {
    private static final List<String> SCHEMES =
            Arrays.stream(Scheme.values()).map(Scheme::key).toList();
    private static final List<String> SCORED = List.of(
            "resourceCost", "emissionsT", "peakValleyMw", "renewableUse", "lossMwh", "satisfaction", "jainBurden");
    private static final List<String> HEADINGS = List.of(
            "Resource cost",
            "Emissions",
            "Peak less valley",
            "Renewables used",
            "Network loss",
            "Satisfaction",
            "Equal burdens",
            "Overall");

    @Override
    public String name() {
        return "schemes";
    }

    @Override
    public String description() {
        return "The six pricing schemes side by side, with a normalised scorecard";
    }

    @Override
    public String yaml(boolean full) {
        StudyFileBuilder arms = new StudyFileBuilder(StudyFileBuilder.FREE)
                .key("set", "{" + StudyFileBuilder.AUTO + "}")
                .randomDays(full ? 100 : 0)
                .key(
                        "measures",
                        "[resourceCost, leaderCost, followerCost, emissionsT, peakValleyMw, renewableUse, jainBurden, rounds]");
        SCHEMES.forEach(scheme -> arms.arm(scheme, "market.scheme: " + scheme));
        return arms.yaml();
    }

    @Override
    public List<String> notes(StudyResults results) {
        return List.of("The scenario is paper-33. " + ArmResults.days(results));
    }

    /** Above 100 is better than the reference. */
    private static double score(double value, double reference, boolean moreIsBetter) {
        return 100 * (moreIsBetter ? value / reference : reference / value);
    }

    /**
     * The days on which every scheme has an equilibrium. Only these are compared, since schemes fail on different days,
     * and days differ more than schemes do.
     */
    private static int[] commonDays(StudyResults results) {
        return IntStream.range(0, results.file().draws().size())
                .filter(day -> SCHEMES.stream()
                        .allMatch(scheme ->
                                ArmResults.of(results, scheme).rows().get(day).equilibrium()))
                .toArray();
    }

    /**
     * A scheme's score on each measure, and last their geometric mean. The ranking by that mean does not depend on
     * which scheme is set to 100.
     */
    private static List<Double> scores(StudyResults results, String scheme) {
        int[] days = commonDays(results);
        double[] scores = SCORED.stream()
                .mapToDouble(key -> score(
                        ArmResults.of(results, scheme).mean(key, days),
                        ArmResults.of(results, "shapley").mean(key, days),
                        results.measure(key).moreIsBetter()))
                .toArray();
        return DoubleStream.concat(Arrays.stream(scores), DoubleStream.of(StatUtils.geometricMean(scores)))
                .boxed()
                .toList();
    }

    @Override
    public List<Page.Section> sections(StudyResults results, List<Page.Section> usual) {
        boolean tested = results.file().draws().size() > 1;
        String days = "Over the " + Format.count(commonDays(results).length, "day")
                + " on which all six have an equilibrium. ";
        Figure scorecard = ArmFigures.map(
                new Factor("Scheme", SCHEMES),
                new Factor("", HEADINGS),
                (row, column) -> scores(results, SCHEMES.get(row)).get(column),
                scale -> ColourRamp.around(100, scale),
                "Score (shapley = 100)",
                Figure.Size.WIDE,
                (tested ? days : "")
                        + "Higher is better: each score is the ratio to shapley, inverted where less is better. Overall is their"
                        + " geometric mean with equal weights; other weights rank the schemes otherwise. Equal burdens is the"
                        + " Jain index of carbon bills per tonne, which is 1 where nobody pays.");
        return Stream.concat(
                        Stream.of(new Page.Section(
                                "Scorecard",
                                List.of(scorecard),
                                List.of(table(results).onPage()))),
                        usual.stream()
                                .filter(section -> tested || !section.title().equals("Differences")))
                .toList();
    }

    private static ResultTable table(StudyResults results) {
        ResultTable table = new ResultTable("Scores").text("scheme", "Scheme");
        for (int i = 0; i < HEADINGS.size(); i++) {
            table.number(i < SCORED.size() ? SCORED.get(i) : "overall", HEADINGS.get(i), 1);
        }
        table.text("days", "Days");
        SCHEMES.forEach(scheme -> table.row(scheme, scores(results, scheme), commonDays(results).length));
        return table;
    }

    @Override
    public Map<String, OutputFolder.Content> files(StudyResults results) {
        return Map.of("scorecard.csv", table(results).csv());
    }
}
