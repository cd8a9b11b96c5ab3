package org.fairgrid.analysis.internal.study.builtin;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Status;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.measure.Measure;
import org.fairgrid.analysis.internal.output.OutputFolder;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.analysis.internal.study.BuiltInStudy;
import org.fairgrid.analysis.internal.study.Estimate;
import org.fairgrid.analysis.internal.study.StudyResults;
import org.fairgrid.analysis.internal.study.StudyRow;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.SearchSettings;

/** The paper's scheme against no pricing, on random days. */
final class MonteCarloStudy implements BuiltInStudy {
    /** The paper counts the days that converge within this many rounds. */
    static final int ROUNDS = 30;

    private static final Measure PLAY_ALONE =
            Measure.lessIsBetter("playAloneRounds", "Rounds of play alone, on the days when it converges");

    private static final List<String> MEASURES = List.of("leaderCost", "resourceCost", "emissionsT", "peakValleyMw");

    @Override
    public String name() {
        return "monte-carlo";
    }

    @Override
    public String description() {
        return "The shapley scheme against none on random days: 25, or 1,000 with --full";
    }

    static StudyFileBuilder days(boolean full) {
        return new StudyFileBuilder(StudyFileBuilder.FREE).randomDays(full ? 1000 : 25);
    }

    @Override
    public String yaml(boolean full) {
        return days(full)
                .key("set", "{" + StudyFileBuilder.AUTO + "}")
                .key("measures", "[leaderCost, resourceCost, emissionsT, " + PLAY_ALONE.key() + "]")
                .arm("none", "market.scheme: none")
                .arm("shapley", "market.scheme: shapley")
                .yaml();
    }

    @Override
    public List<Measure> measures() {
        return List.of(PLAY_ALONE);
    }

    /**
     * {@code auto} leaves play on a forecast, which may be wrong. Counting each such day as a failure of play would be
     * unfair to the paper, so the day is played again without the search.
     */
    @Override
    public Map<String, Double> measure(Scenario scenario, Outcome outcome, Function<Scenario, Outcome> game) {
        Outcome played = outcome.search() == null
                ? outcome
                : game.apply(scenario.withSearch(scenario.game().search().withMethod(SearchSettings.Method.PLAY)));
        return played.status() == Status.CONVERGED
                ? Map.of(PLAY_ALONE.key(), (double) played.rounds().size())
                : Map.of();
    }

    /** Of days that were only played, how many converge within {@link #ROUNDS}. An approximate equilibrium does not count. */
    static int converged(List<StudyRow> days) {
        return (int) days.stream()
                .filter(day -> day.status().equals(Status.CONVERGED.key()) && day.value("rounds") <= ROUNDS)
                .count();
    }

    /** The count, with Clopper and Pearson's exact interval for its share. */
    static String share(int count, int days) {
        double low = Estimate.leastShare(count, days);
        double high = 1 - Estimate.leastShare(days - count, days);
        return Format.fixed(count, 0) + " of " + Format.count(days, "day") + " (95% interval " + Format.percent(low)
                + " to " + Format.percent(high) + ")";
    }

    @Override
    public List<String> notes(StudyResults results) {
        List<StudyRow> days = ArmResults.of(results, "shapley").rows();
        int quick = (int) days.stream()
                .filter(day -> day.value(PLAY_ALONE.key()) <= ROUNDS)
                .count();
        return List.of(
                "The days are drawn around paper-33. " + StudyFileBuilder.NOISE_IN_WORDS,
                "Under shapley, play alone converges within " + ROUNDS + " rounds on " + share(quick, days.size())
                        + ". For this count, each day that went to the search was played again without it, and an"
                        + " approximate equilibrium does not count.");
    }

    private static ResultTable table(StudyResults results) {
        ResultTable table = new ResultTable("From none to shapley, day by day (%)")
                .text("measure", "")
                .text("", "Measure")
                .text("days", "Days")
                .number("meanPercent", "Mean change", 2)
                .number("sdPercent", "Standard deviation", 2)
                .number("ciLowPercent", "95% interval of the mean, from", 2)
                .number("ciHighPercent", "to", 2);
        for (String key : MEASURES) {
            Estimate of = Estimate.of(ArmResults.of(results, "shapley").changes(ArmResults.of(results, "none"), key));
            table.row(
                    key,
                    results.measure(key).label().replaceAll(" \\(.*", ""),
                    of.n(),
                    of.mean(),
                    of.sd(),
                    of.low(),
                    of.high());
        }
        return table;
    }

    @Override
    public List<Page.Section> sections(StudyResults results, List<Page.Section> usual) {
        return Stream.concat(
                        Stream.of(new Page.Section(
                                "Changes", List.of(), List.of(table(results).onPage()))),
                        usual.stream().filter(section -> !section.title().equals("Trade-off")))
                .toList();
    }

    @Override
    public Map<String, OutputFolder.Content> files(StudyResults results) {
        return Map.of("changes.csv", table(results).csv());
    }
}
