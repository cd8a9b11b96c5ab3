package org.fairgrid.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fairgrid.agents.Anarchy;
import org.fairgrid.agents.Game;
import org.fairgrid.agents.GameObserver;
import org.fairgrid.agents.GameRuntime;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Status;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.analysis.internal.leader.LeaderProblem;
import org.fairgrid.analysis.internal.leader.LeaderReport;
import org.fairgrid.analysis.internal.leader.LeaderSearch;
import org.fairgrid.analysis.internal.measure.Measure;
import org.fairgrid.analysis.internal.measure.Measures;
import org.fairgrid.analysis.internal.measure.Output;
import org.fairgrid.analysis.internal.measure.Quantity;
import org.fairgrid.analysis.internal.measure.Run;
import org.fairgrid.analysis.internal.measure.RunMeasure;
import org.fairgrid.analysis.internal.run.ResultJson;
import org.fairgrid.analysis.internal.run.RunReport;
import org.fairgrid.analysis.internal.run.RunResults;
import org.fairgrid.analysis.internal.run.RunSummary;
import org.fairgrid.analysis.internal.run.SequenceChart;
import org.fairgrid.analysis.internal.study.StudyDefinition;
import org.fairgrid.analysis.internal.study.StudyResults;
import org.fairgrid.analysis.internal.study.StudyRow;
import org.fairgrid.analysis.internal.study.StudyTables;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.internal.follower.FollowerModels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Adds a toy measure to the list, and finds it in every output. */
class MeasuresTest {
    /** 3 for each of the small scenario's 2 followers and 4 periods is 24. */
    private static final RunMeasure TOY = RunMeasure.ofSettledRun(
                    Measure.lessIsBetter("toyT", "Toy (t)"),
                    run -> 3.0
                            * run.settlement().followers().size()
                            * run.scenario().horizon().periods())
            .shownAs("Toy", Quantity.TONNES)
            .alsoIn(Output.RESULT_JSON, Output.SUMMARY, Output.LEADER_REPORT, Output.VERSUS_RATIONAL);

    private static final Measures WITH_TOY = with(TOY);
    private static final Scenario SMALL = Played.small().scenario();
    private static final Outcome OUTCOME = Game.play(SMALL, new GameObserver() {});
    private static final Run RUN = new Run(SMALL, OUTCOME);

    private static Measures with(RunMeasure measure) {
        return new Measures(Stream.concat(Measures.STANDARD.all().stream(), Stream.of(measure))
                .toList());
    }

    @Test
    void theResultHasItLastAndNullWhereOnlyTotalsAreKept() throws IOException {
        Anarchy anarchy = Anarchy.of(OUTCOME, OUTCOME);
        StringWriter text = new StringWriter();
        ResultJson.write(new RunResults(RUN, OUTCOME, null, anarchy, WITH_TOY), text);

        JsonNode result = new ObjectMapper().readTree(text.toString());
        assertThat(result.get("totals").fieldNames()).toIterable().endsWith("gini", "directEmissionsT", "toyT");
        assertThat(result.at("/totals/toyT").asDouble()).isEqualTo(24);
        assertThat(result.at("/rational/totals/toyT").asDouble()).isEqualTo(24);
        assertThat(result.at("/game/totals/toyT").isNull()).isTrue();
    }

    @Test
    void theSummaryTheTilesAndTheComparisonShowItWithItsUnit() {
        assertThat(RunSummary.lines(RUN, WITH_TOY)).last().asString().matches("  Toy +24 t");
        assertThat(RunReport.html(
                        new RunResults(RUN, OUTCOME, null, null, WITH_TOY),
                        FollowerModels.baselinesMw(SMALL),
                        new SequenceChart(SMALL)))
                .contains("<dt>Toy</dt><dd>24 t</dd>", "<td>Toy (t)</td><td>24.00</td><td>24.00</td><td>0.00%</td>");
    }

    @Test
    void aMeasureOfTheTotalsIsAlsoComparedWithTheGame() {
        Measures measures = with(RunMeasure.ofTotals(Measure.moreIsBetter("half", "Half"), totals -> 0.5)
                .shownAs("Half", Quantity.SHARE)
                .onlyIn(Output.VERSUS_GAME));
        RunResults results = new RunResults(RUN, null, null, Anarchy.of(OUTCOME, OUTCOME), measures);

        assertThat(RunReport.html(results, FollowerModels.baselinesMw(SMALL), new SequenceChart(SMALL)))
                .contains("<td>Half (%)</td><td>50.00</td><td>50.00</td><td>1.0000</td>");
        assertThat(measures.columns()).isEqualTo(Measures.STANDARD.columns());
    }

    @Test
    void aStudyMayNameItAndGetsItsColumn(@TempDir Path folder) throws IOException {
        Path small = Path.of("src/test/resources/small.yaml").toAbsolutePath();
        Path file = Files.writeString(folder.resolve("study.yaml"), "scenario: '" + small + "'\nmeasures: [toyT]");
        StudyDefinition study = StudyDefinition.load(file, Extensions.none(), List.of(), WITH_TOY);
        StudyRow row = new Study(study, Extensions.none())
                .player(GameRuntime.DIRECT, false, () -> 0)
                .play(0, () -> SMALL);

        StringWriter runs = new StringWriter();
        new StudyTables(new StudyResults(study, List.of(row))).runs(new Csv(runs));
        assertThat(runs.toString())
                .contains(",messagesLost,directEmissionsT,overBound,toyT,method,kind,searchRounds,reason\n")
                .contains(",0,,24,");
    }

    @Test
    void aLeaderMayLimitIt() {
        LeaderProblem problem = new LeaderProblem(
                Played.small(), List.of("carbonPrice"), "leaderCost", List.of("toyT=23"), List.of(), WITH_TOY);
        LeaderSearch search = LeaderSearch.run(problem, scenario -> OUTCOME, 1, 1, games -> {});

        assertThat(new LeaderReport(search).lines()).contains("The scenario's own choice breaks the limit on toyT.");
    }

    @Test
    void aGameWithoutAScheduleHasNoValue() {
        Outcome none = new Outcome(
                Status.INFEASIBLE, "", 0, List.of(), 0, new Outcome.MessageCounts(7, 7, 0, 0), null, List.of());

        assertThat(WITH_TOY.row(new Run(SMALL, none)))
                .containsEntry("toyT", Double.NaN)
                .containsEntry("messagesSent", 7.0);
    }

    @Test
    void anEntryThatCannotWorkIsRefused() {
        assertThatThrownBy(() -> TOY.alsoIn(Output.VERSUS_GAME))
                .hasMessageContaining("toyT needs more than the totals");
        assertThatThrownBy(() -> new Measures(List.of(TOY, TOY))).hasMessageContaining("same key");
    }
}
