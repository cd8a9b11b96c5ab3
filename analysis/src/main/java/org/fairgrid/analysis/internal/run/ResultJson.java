package org.fairgrid.analysis.internal.run;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.fairgrid.agents.Anarchy;
import org.fairgrid.agents.Comparison;
import org.fairgrid.agents.Day;
import org.fairgrid.agents.FollowerOutcome;
import org.fairgrid.agents.JointProof;
import org.fairgrid.agents.Mixture;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.PerfectNetwork;
import org.fairgrid.agents.Settlement;
import org.fairgrid.agents.Totals;
import org.fairgrid.analysis.internal.batch.MethodUsed;
import org.fairgrid.analysis.internal.hub.StoreNotes;
import org.fairgrid.analysis.internal.measure.Measures;
import org.fairgrid.analysis.internal.measure.Output;
import org.fairgrid.analysis.internal.measure.Run;
import org.fairgrid.analysis.internal.measure.RunMeasure;
import org.fairgrid.analysis.internal.output.JsonFile;
import org.fairgrid.grid.Dispatch;
import org.fairgrid.grid.GridReport;
import org.fairgrid.grid.LeaderCosts;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Violation;
import org.fairgrid.market.Attribution;
import org.fairgrid.market.CarbonFlow;
import org.fairgrid.scenarios.Coordination;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;
import org.jspecify.annotations.Nullable;

/** The file result.json. Its keys are a contract; docs/outputs.md lists them. */
public final class ResultJson {
    private static final int FORMAT = 1;

    private final JsonGenerator json;
    private final Measures measures;

    private ResultJson(JsonGenerator json, Measures measures) {
        this.json = json;
        this.measures = measures;
    }

    public static void write(RunResults results, Writer out) throws IOException {
        try (JsonGenerator json = JsonFile.open(out)) {
            new ResultJson(json, results.measures()).result(results);
        }
        out.write('\n');
    }

    private void result(RunResults results) throws IOException {
        Scenario scenario = results.run().scenario();
        Outcome outcome = results.run().outcome();
        Outcome rational = results.rational();
        json.writeStartObject();
        json.writeNumberField("format", FORMAT);
        json.writeStringField("scenario", scenario.name());
        json.writeStringField("scheme", scenario.market().mechanism());
        json.writeNumberField("seed", scenario.seed());
        json.writeStringField("status", outcome.status().key());
        json.writeStringField("reason", outcome.reason());
        json.writeArrayFieldStart("notes");
        for (String note : results.run().isSettled()
                ? StoreNotes.all(scenario, results.run().settlement())
                : List.<String>of()) {
            json.writeString(note);
        }
        json.writeEndArray();
        json.writeBooleanField("converged", outcome.status().isEquilibrium());
        json.writeNumberField("rounds", outcome.rounds().size());
        json.writeNumberField("cycleLength", outcome.cycleLength());
        number("virtualMs", outcome.virtualMs());
        equilibrium(scenario, outcome);
        Settlement settlement = outcome.settlement();
        if (settlement == null) {
            unsettled();
        } else {
            totals(measure -> measure.valueOf(results.run()));
            leader(new LeaderStrategy(scenario, settlement));
            followers(scenario.followers(), settlement.followers());
            attribution(scenario.market().attribution(), settlement);
            grid(settlement.grid());
        }
        if (rational == null) {
            json.writeNullField("rational");
        } else {
            rational(scenario, outcome, rational);
        }
        perfectNetwork(results.perfect());
        cooperation(scenario.game().coordination(), settlement, results.anarchy());
        days(outcome.days());
        json.writeObjectFieldStart("messages");
        json.writeNumberField("sent", outcome.messages().sent());
        json.writeNumberField("delivered", outcome.messages().delivered());
        json.writeNumberField("lost", outcome.messages().lost());
        json.writeNumberField("duplicated", outcome.messages().duplicated());
        json.writeEndObject();
        json.writeEndObject();
    }

    private void equilibrium(Scenario scenario, Outcome outcome) throws IOException {
        if (scenario.game().coordination().isCooperative()) {
            json.writeNullField("equilibrium");
            return;
        }
        EquilibriumSummary summary = EquilibriumSummary.of(outcome);
        json.writeObjectFieldStart("equilibrium");
        json.writeStringField("method", summary.method());
        json.writeStringField("kind", summary.kind());
        number("maxRegret", summary.maxRegret());
        number("leaderGap", summary.leaderGap());
        json.writeStringField("playEnded", summary.playEnded());
        number("contraction", summary.contraction());
        json.writeNumberField("searchRounds", summary.searchRounds());
        number("perceivedRegret", summary.perceivedRegret());
        json.writeEndObject();
    }

    private void cooperation(Coordination coordination, @Nullable Settlement settlement, @Nullable Anarchy anarchy)
            throws IOException {
        JointProof proof = settlement == null ? null : settlement.jointProof();
        json.writeStringField("coordination", Attribution.key(coordination.mode()));
        number("jointGap", proof == null ? null : proof.gap());
        number("jointBound", proof == null ? null : proof.lowerBound());
        number("priceOfAnarchy", anarchy == null ? null : anarchy.price());
        Totals totals = anarchy == null ? null : anarchy.game();
        if (anarchy == null || totals == null) {
            json.writeNullField("game");
            return;
        }
        json.writeObjectFieldStart("game");
        json.writeStringField("status", anarchy.gameStatus().key());
        json.writeStringField(
                "kind", anarchy.gameStatus().isEquilibrium() ? MethodUsed.kindName(anarchy.gameMixed()) : null);
        totals(measure -> measure.valueOf(totals));
        json.writeEndObject();
    }

    private void perfectNetwork(@Nullable PerfectNetwork perfect) throws IOException {
        if (perfect == null) {
            json.writeNullField("perfectNetwork");
            return;
        }
        json.writeObjectFieldStart("perfectNetwork");
        json.writeBooleanField("replayed", perfect.replayed());
        json.writeStringField("status", perfect.status().key());
        json.writeNumberField("rounds", perfect.rounds());
        number("loadDistance", perfect.loadDistance());
        Totals totals = perfect.totals();
        if (totals == null) {
            json.writeNullField("totals");
        } else {
            totals(measure -> measure.valueOf(totals));
        }
        json.writeEndObject();
    }

    /** Writes the keys of a game without a schedule. They are null, since a zero could be taken for a result. */
    private void unsettled() throws IOException {
        json.writeNullField("totals");
        json.writeNullField("leader");
        followers(List.of(), List.of());
        json.writeNullField("carbon");
        json.writeNullField("shapley");
        json.writeObjectFieldStart("grid");
        json.writeBooleanField("approved", false);
        for (String key : List.of("minVoltagePu", "maxVoltagePu", "maxLoading", "maxImbalanceMw")) {
            json.writeNullField(key);
        }
        violations(List.of());
        json.writeEndObject();
    }

    private void totals(ToDoubleFunction<RunMeasure> value) throws IOException {
        json.writeObjectFieldStart("totals");
        for (RunMeasure measure : measures.in(Output.RESULT_JSON)) {
            number(measure.key(), value.applyAsDouble(measure));
        }
        json.writeEndObject();
    }

    private void leader(LeaderStrategy strategy) throws IOException {
        Settlement settlement = strategy.settlement();
        json.writeObjectFieldStart("leader");
        costs(strategy.billed().expectedCosts());
        online(settlement.dispatch());
        number("gap", settlement.mixture().gap());
        number("relaxationBound", settlement.relaxationBound());
        number("overBound", settlement.overBound());
        json.writeArrayFieldStart("mixture");
        for (Mixture.Part part : settlement.mixture().parts()) {
            json.writeStartObject();
            number("probability", part.probability());
            online(part.dispatch());
            number("cost", part.dispatch().costs().total());
            costs(part.dispatch().costs());
            number("emissionsT", part.dispatch().emissionsT());
            json.writeEndObject();
        }
        json.writeEndArray();
        if (strategy.isDrawn()) {
            json.writeNumberField("drawn", strategy.shownNumber());
        } else {
            json.writeNullField("drawn");
        }
        json.writeEndObject();
    }

    private void costs(LeaderCosts costs) throws IOException {
        json.writeObjectFieldStart("costs");
        number("generation", costs.generation());
        number("storage", costs.storage());
        number("loss", costs.loss());
        number("curtailment", costs.curtailment());
        number("unserved", costs.unserved());
        number("carbon", costs.carbon());
        number("trade", costs.trade());
        json.writeEndObject();
    }

    private void online(Dispatch dispatch) throws IOException {
        json.writeArrayFieldStart("online");
        for (String unit : dispatch.schedule().commitment()) {
            json.writeString(unit);
        }
        json.writeEndArray();
    }

    private void followers(List<Follower> described, List<FollowerOutcome> followers) throws IOException {
        json.writeArrayFieldStart("followers");
        for (int r = 0; r < followers.size(); r++) {
            follower(described.get(r), followers.get(r));
        }
        json.writeEndArray();
    }

    private void follower(Follower described, FollowerOutcome follower) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", follower.name());
        json.writeStringField("behaviour", DeviationFigures.behaviour(described));
        number("cost", follower.costs().total());
        number("purchaseCost", follower.costs().purchase());
        number("ownCost", follower.costs().own());
        number("carbonCost", follower.costs().carbon());
        number("imbalanceCost", follower.costs().imbalance());
        number("unservedCost", follower.costs().unserved());
        number("emissionsT", follower.emissionsT());
        number("directEmissionsT", follower.directEmissionsT());
        number("shapley", follower.shapleyT());
        number("priceFactor", follower.factors().product());
        json.writeObjectFieldStart("factors");
        number("round", follower.factors().round());
        number("history", follower.factors().history());
        number("scale", follower.factors().scale());
        number("shapley", follower.factors().shapley());
        json.writeEndObject();
        number("regret", follower.regret());
        series("netLoadMw", follower.response().netLoadMw());
        series("promisedMw", follower.promisedMw());
        json.writeEndObject();
    }

    private void rational(Scenario scenario, Outcome outcome, Outcome rational) throws IOException {
        json.writeObjectFieldStart("rational");
        json.writeStringField("status", rational.status().key());
        equilibrium(scenario, rational);
        Settlement settlement = rational.settlement();
        if (settlement == null) {
            json.writeNullField("totals");
        } else {
            Run run = new Run(scenario.allRational(), rational);
            totals(measure -> measure.valueOf(run));
        }
        json.writeArrayFieldStart("followers");
        for (Comparison.Pair pair : Comparison.of(scenario, outcome, rational)
                .map(Comparison::followers)
                .orElse(List.of())) {
            json.writeStartObject();
            json.writeStringField("name", pair.follower().name());
            number("cost", pair.rational().costs().total());
            number("emissionsT", pair.rational().emissionsT());
            number("regret", pair.rational().regret());
            number("cartelTransfer", pair.transfer());
            number("gain", pair.gain());
            number("gainShare", pair.gainShare());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private void days(List<Day> days) throws IOException {
        json.writeArrayFieldStart("days");
        for (Day day : days) {
            json.writeStartObject();
            json.writeStringField("status", day.status().key());
            number("jointCost", day.jointCost());
            number("emissionsT", day.emissionsT());
            series(
                    "regret",
                    Series.generate(
                            day.followers().size(), r -> day.followers().get(r).regret()));
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void series(String key, Series values) throws IOException {
        json.writeArrayFieldStart(key);
        for (double each : values.toArray()) {
            value(each);
        }
        json.writeEndArray();
    }

    private void attribution(Attribution rules, Settlement settlement) throws IOException {
        CarbonFlow flow = settlement.carbonFlow();
        json.writeObjectFieldStart("carbon");
        json.writeStringField("tracing", Attribution.key(rules.tracing()));
        number(
                "followersT",
                sum(flow.toFollowersT().stream().flatMap(List::stream).toList()));
        number("otherLoadT", sum(flow.toOtherLoadT()));
        number("storedT", sum(flow.toStorageT()));
        number("exportedT", sum(flow.toExportsT()));
        json.writeEndObject();
        json.writeObjectFieldStart("shapley");
        json.writeStringField("game", Attribution.key(rules.game()));
        json.writeStringField("basis", Attribution.key(rules.basis()));
        json.writeNumberField("samples", settlement.shapley().samples());
        json.writeArrayFieldStart("standardErrorsT");
        for (double error : settlement.shapley().standardErrorsT()) {
            value(error);
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static double sum(List<Series> parts) {
        return Series.generate(parts.size(), i -> parts.get(i).sum()).sum();
    }

    private void grid(GridReport grid) throws IOException {
        boolean solved = grid.voltagePu().stream().anyMatch(pu -> pu.max() > 0);
        json.writeObjectFieldStart("grid");
        json.writeBooleanField("approved", grid.approved());
        number("minVoltagePu", solved ? grid.minVoltagePu() : Double.NaN);
        number("maxVoltagePu", solved ? grid.maxVoltagePu() : Double.NaN);
        number("maxLoading", solved ? grid.maxLoading() : Double.NaN);
        number("maxImbalanceMw", solved ? grid.maxImbalanceMw() : Double.NaN);
        violations(grid.violations());
        json.writeEndObject();
    }

    private void violations(List<Violation> violations) throws IOException {
        json.writeArrayFieldStart("violations");
        for (Violation violation : violations) {
            json.writeStartObject();
            json.writeStringField(
                    "kind", violation.kind().name().toLowerCase(Locale.ROOT).replace('_', '-'));
            json.writeStringField("element", violation.element());
            json.writeNumberField("period", violation.period());
            number("amount", violation.amount());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void number(String key, @Nullable Double value) throws IOException {
        json.writeFieldName(key);
        value(value == null ? Double.NaN : value);
    }

    private void value(double value) throws IOException {
        JsonFile.number(json, value);
    }
}
