package org.fairgrid.analysis.internal.measure;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.fairgrid.agents.FollowerOutcome;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Settlement;
import org.fairgrid.agents.Totals;
import org.fairgrid.grid.Series;
import org.fairgrid.market.FollowerCosts;

/**
 * A number that a study keeps of each run.
 *
 * @param key its column
 * @param label its name in figures, with its unit
 */
public record Measure(String key, String label, boolean moreIsBetter) {
    private record Source(Measure measure, Function<Outcome, Double> value) {}

    private static final List<Source> USUAL = List.of(
            game("rounds", "Rounds", outcome -> outcome.rounds().size()),
            total("leaderCost", "Leader's cost", false, Totals::leaderCost),
            total("resourceCost", "Resource cost", false, Totals::resourceCost),
            total("jointCost", "Joint cost", false, Totals::jointCost),
            total("emissionsT", "Emissions (t)", false, Totals::emissionsT),
            total("lossMwh", "Network loss (MWh)", false, Totals::lossMwh),
            total("unservedMwh", "Load shed (MWh)", false, Totals::unservedMwh),
            total("renewableUse", "Share of renewables used", true, Totals::renewableUse),
            total("peakValleyMw", "Peak less valley (MW)", false, Totals::peakValleyMw),
            total("satisfaction", "Satisfaction", true, Totals::satisfaction),
            total(
                    "jainShapley",
                    "Jain index of Shapley values",
                    true,
                    t -> t.fairness().jainShapley()),
            total("jainBurden", "Jain index of burdens", true, t -> t.fairness().jainBurden()),
            total(
                    "proportionality",
                    "Deviation from proportionality",
                    false,
                    t -> t.fairness().proportionality()),
            total("envy", "Envy", false, t -> t.fairness().envy()),
            total("gini", "Gini coefficient", false, t -> t.fairness().gini()),
            settled("followerCost", "Followers' cost", false, s -> sum(s, FollowerCosts::total)),
            settled("carbonBills", "Followers' carbon bills", false, s -> sum(s, FollowerCosts::carbon)),
            settled("gap", "Leader's gap", false, s -> s.dispatch().gap()),
            settled("minVoltagePu", "Lowest voltage (p.u.)", true, s -> s.grid().minVoltagePu()),
            settled("maxLoading", "Highest loading", false, s -> s.grid().maxLoading()),
            game("virtualMs", "Simulated time (ms)", Outcome::virtualMs),
            game("messagesSent", "Messages sent", outcome ->
                    (double) outcome.messages().sent()),
            game("messagesLost", "Messages lost", outcome ->
                    (double) outcome.messages().lost()));

    /** Those of every study. */
    public static List<Measure> usual() {
        return USUAL.stream().map(Source::measure).toList();
    }

    /** NaN where the game has no such value. */
    public static Map<String, Double> values(Outcome outcome) {
        Map<String, Double> values = new LinkedHashMap<>();
        USUAL.forEach(
                source -> values.put(source.measure().key(), source.value().apply(outcome)));
        return values;
    }

    private static Source game(String key, String label, ToDoubleFunction<Outcome> value) {
        return new Source(new Measure(key, label, false), value::applyAsDouble);
    }

    private static Source settled(String key, String label, boolean more, ToDoubleFunction<Settlement> value) {
        return new Source(new Measure(key, label, more), outcome -> {
            Settlement settlement = outcome.settlement();
            return settlement == null ? Double.NaN : value.applyAsDouble(settlement);
        });
    }

    private static Source total(String key, String label, boolean more, ToDoubleFunction<Totals> value) {
        return settled(key, label, more, settlement -> value.applyAsDouble(settlement.totals()));
    }

    private static double sum(Settlement settlement, ToDoubleFunction<FollowerCosts> part) {
        List<FollowerOutcome> all = settlement.followers();
        return Series.generate(all.size(), r -> part.applyAsDouble(all.get(r).costs()))
                .sum();
    }
}
