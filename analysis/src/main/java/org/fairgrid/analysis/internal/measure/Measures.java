package org.fairgrid.analysis.internal.measure;

import static org.fairgrid.analysis.internal.measure.Measure.lessIsBetter;
import static org.fairgrid.analysis.internal.measure.Measure.moreIsBetter;
import static org.fairgrid.analysis.internal.measure.Output.LEADER_REPORT;
import static org.fairgrid.analysis.internal.measure.Output.RESULT_JSON;
import static org.fairgrid.analysis.internal.measure.Output.SUMMARY;
import static org.fairgrid.analysis.internal.measure.Output.VERSUS_GAME;
import static org.fairgrid.analysis.internal.measure.Output.VERSUS_PERFECT_NETWORK;
import static org.fairgrid.analysis.internal.measure.Output.VERSUS_RATIONAL;
import static org.fairgrid.analysis.internal.measure.RunMeasure.ofAnyRun;
import static org.fairgrid.analysis.internal.measure.RunMeasure.ofSettledRun;
import static org.fairgrid.analysis.internal.measure.RunMeasure.ofTotals;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.fairgrid.agents.FollowerOutcome;
import org.fairgrid.agents.Totals;
import org.fairgrid.analysis.internal.hub.Hubs;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Fairness;
import org.fairgrid.market.FollowerCosts;
import org.fairgrid.scenarios.Scenario;

/** The measures of a run, from which result.json, the summary, the studies, the leader and the comparisons all read. */
public record Measures(List<RunMeasure> all) {
    /**
     * To add a measure, add an entry here. The order is that of the keys and columns in the files, which users' scripts
     * may rely on, so a new entry goes at the end. docs/model.md defines the totals.
     */
    public static final Measures STANDARD = new Measures(List.of(
            ofAnyRun(
                    lessIsBetter("rounds", "Rounds"),
                    run -> run.outcome().rounds().size()),
            ofTotals(lessIsBetter("leaderCost", "Leader's cost"), Totals::leaderCost)
                    .shownAs("Leader cost", Quantity.NUMBER)
                    .alsoIn(RESULT_JSON, SUMMARY, LEADER_REPORT, VERSUS_RATIONAL, VERSUS_GAME),
            ofTotals(lessIsBetter("resourceCost", "Resource cost"), Totals::resourceCost)
                    .alsoIn(RESULT_JSON, SUMMARY, LEADER_REPORT, VERSUS_RATIONAL, VERSUS_GAME),
            ofTotals(lessIsBetter("jointCost", "Joint cost"), Totals::jointCost)
                    .alsoIn(RESULT_JSON, LEADER_REPORT, VERSUS_RATIONAL, VERSUS_GAME, VERSUS_PERFECT_NETWORK),
            ofTotals(lessIsBetter("ownCost", "Followers' own cost"), t -> t.jointCost() - t.leaderCost())
                    .onlyIn(VERSUS_GAME),
            ofTotals(lessIsBetter("emissionsT", "Emissions (t)"), Totals::emissionsT)
                    .shownAs("Emissions", Quantity.TONNES)
                    .alsoIn(RESULT_JSON, SUMMARY, LEADER_REPORT, VERSUS_RATIONAL, VERSUS_GAME, VERSUS_PERFECT_NETWORK),
            ofTotals(lessIsBetter("lossMwh", "Network loss (MWh)"), Totals::lossMwh)
                    .shownAs("Network loss", Quantity.MWH)
                    .alsoIn(RESULT_JSON, SUMMARY),
            ofTotals(lessIsBetter("unservedMwh", "Load shed (MWh)"), Totals::unservedMwh)
                    .shownAs("Unserved load", Quantity.MWH)
                    .orWords("none", run -> !run.settlement().shedsLoad())
                    .alsoIn(RESULT_JSON, SUMMARY),
            ofTotals(moreIsBetter("renewableUse", "Share of renewables used"), Totals::renewableUse)
                    .shownAs("Renewables used", Quantity.SHARE)
                    .orWords(
                            "none built",
                            run -> run.scenario().leader().renewables().isEmpty())
                    .alsoIn(RESULT_JSON, SUMMARY),
            ofTotals(lessIsBetter("peakValleyMw", "Peak less valley (MW)"), Totals::peakValleyMw)
                    .shownAs("Peak to valley", Quantity.MW)
                    .alsoIn(RESULT_JSON, SUMMARY, VERSUS_GAME),
            ofTotals(moreIsBetter("satisfaction", "Satisfaction"), Totals::satisfaction)
                    .shownAs("Satisfaction", Quantity.SHARE)
                    .alsoIn(RESULT_JSON, SUMMARY, LEADER_REPORT, VERSUS_GAME),
            ofFairness(moreIsBetter("jainShapley", "Jain index of Shapley values"), Fairness::jainShapley)
                    .shownAs("Jain index, Shapley values", Quantity.INDEX)
                    .alsoIn(RESULT_JSON, SUMMARY),
            ofFairness(moreIsBetter("jainBurden", "Jain index of burdens"), Fairness::jainBurden)
                    .shownAs("Jain index, bill per tonne", Quantity.INDEX)
                    .alsoIn(RESULT_JSON, SUMMARY, LEADER_REPORT, VERSUS_RATIONAL),
            ofFairness(lessIsBetter("proportionality", "Deviation from proportionality"), Fairness::proportionality)
                    .alsoIn(RESULT_JSON),
            ofFairness(lessIsBetter("envy", "Envy"), Fairness::envy).alsoIn(RESULT_JSON),
            ofFairness(lessIsBetter("gini", "Gini coefficient"), Fairness::gini).alsoIn(RESULT_JSON),
            ofFollowerCosts(lessIsBetter("followerCost", "Followers' cost"), FollowerCosts::total)
                    .alsoIn(LEADER_REPORT),
            ofFollowerCosts(lessIsBetter("carbonBills", "Followers' carbon bills"), FollowerCosts::carbon)
                    .alsoIn(LEADER_REPORT),
            ofSettledRun(
                    lessIsBetter("gap", "Leader's gap"),
                    run -> run.settlement().mixture().gap()),
            ofSettledRun(
                    moreIsBetter("minVoltagePu", "Lowest voltage (p.u.)"),
                    run -> run.settlement().grid().minVoltagePu()),
            ofSettledRun(
                    lessIsBetter("maxLoading", "Highest loading"),
                    run -> run.settlement().grid().maxLoading()),
            ofAnyRun(
                    lessIsBetter("virtualMs", "Simulated time (ms)"),
                    run -> run.outcome().virtualMs()),
            ofAnyRun(lessIsBetter("messagesSent", "Messages sent"), run ->
                    (double) run.outcome().messages().sent()),
            ofAnyRun(lessIsBetter("messagesLost", "Messages lost"), run ->
                    (double) run.outcome().messages().lost()),
            ofTotals(lessIsBetter("directEmissionsT", "Direct emissions (t)"), Totals::directEmissionsT)
                    .shownAs("Of which direct", Quantity.TONNES)
                    .alsoIn(RESULT_JSON, SUMMARY, VERSUS_RATIONAL, VERSUS_GAME),
            ofSettledRun(
                    lessIsBetter("overBound", "Leader's gap after a correction"),
                    run -> Objects.requireNonNullElse(run.settlement().overBound(), Double.NaN))));

    public Measures {
        all = List.copyOf(all);
        if (all.stream().map(RunMeasure::key).distinct().count() < all.size()) {
            throw new IllegalArgumentException("two measures have the same key");
        }
    }

    private static RunMeasure ofFairness(Measure measure, ToDoubleFunction<Fairness> index) {
        return ofTotals(measure, totals -> index.applyAsDouble(totals.fairness()));
    }

    /** One part of the followers' costs, summed over all followers. */
    private static RunMeasure ofFollowerCosts(Measure measure, ToDoubleFunction<FollowerCosts> part) {
        return ofSettledRun(measure, run -> {
            List<FollowerOutcome> followers = run.settlement().followers();
            return Series.generate(
                            followers.size(),
                            r -> part.applyAsDouble(followers.get(r).costs()))
                    .sum();
        });
    }

    /** Those that an output shows, in its order. */
    public List<RunMeasure> in(Output output) {
        return all.stream()
                .filter(measure -> measure.isIn(output))
                .sorted(Comparator.comparingInt(output::rank))
                .toList();
    }

    /** The same for the page of one scenario, which leaves out direct emissions where there can be none. */
    public List<RunMeasure> in(Output output, Scenario scenario) {
        return in(output).stream()
                .filter(measure -> !measure.key().equals("directEmissionsT") || Hubs.canBurnFuel(scenario))
                .toList();
    }

    /** The columns of a study or of a leader's search. */
    public List<Measure> columns() {
        return in(Output.COLUMNS).stream().map(RunMeasure::measure).toList();
    }

    /** A run's value in each of the {@link #columns()}, by key; NaN where it has none. */
    public Map<String, Double> row(Run run) {
        Map<String, Double> values = new LinkedHashMap<>();
        in(Output.COLUMNS).forEach(measure -> values.put(measure.key(), measure.valueOf(run)));
        return values;
    }
}
