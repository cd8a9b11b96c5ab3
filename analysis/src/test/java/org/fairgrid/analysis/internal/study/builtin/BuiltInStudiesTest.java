package org.fairgrid.analysis.internal.study.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairgrid.agents.Game;
import org.fairgrid.agents.GameObserver;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.SearchSummary;
import org.fairgrid.agents.Status;
import org.fairgrid.analysis.Played;
import org.fairgrid.analysis.Study;
import org.fairgrid.analysis.internal.batch.MethodUsed;
import org.fairgrid.analysis.internal.measure.Measure;
import org.fairgrid.analysis.internal.output.OutputFolder;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.analysis.internal.study.StudyDefinition;
import org.fairgrid.analysis.internal.study.StudyReport;
import org.fairgrid.analysis.internal.study.StudyResults;
import org.fairgrid.analysis.internal.study.StudyRow;
import org.fairgrid.analysis.internal.study.builtin.Claim.Finding;
import org.fairgrid.analysis.internal.study.builtin.Claim.Rule;
import org.fairgrid.grid.Branch;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.Network;
import org.fairgrid.grid.Storage;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;
import org.fairgrid.scenarios.SplitFollowers;
import org.fairgrid.scenarios.StudyFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The rows here are made up, so that each table can be checked by hand and no game need be played. */
class BuiltInStudiesTest {
    private static StudyDefinition study(String name) {
        return StudyDefinition.of(BuiltInStudies.named(name).orElseThrow(), false);
    }

    /** Every measure of a run has its arm's value. An arm whose value is NaN has no equilibrium. */
    private static StudyResults results(StudyDefinition study, ToDoubleFunction<String> byArm) {
        List<StudyRow> rows = new ArrayList<>();
        for (int run = 0; run < study.file().runs(); run++) {
            double value = byArm.applyAsDouble(study.file()
                    .factors()
                    .get(0)
                    .levels()
                    .get(run / study.file().draws().size()));
            Map<String, Double> values =
                    study.measures().stream().collect(Collectors.toMap(Measure::key, measure -> value));
            rows.add(row(run, Double.isNaN(value) ? "round-limit" : "converged", values));
        }
        return new StudyResults(study, rows);
    }

    private static StudyRow row(int run, String status, Map<String, Double> values) {
        return new StudyRow(
                run,
                status,
                status.equals("converged") || status.equals("approximate"),
                false,
                "",
                values,
                1,
                null,
                MethodUsed.NONE);
    }

    static Stream<String> names() {
        return Study.builtIn().keySet().stream();
    }

    @ParameterizedTest
    @MethodSource("names")
    void eachIsValidAndReportsEvenIfNoGameEnds(String name) throws IOException {
        StudyDefinition study = study(name);
        StudyResults results = results(study, arm -> Double.NaN);

        Page page = StudyReport.page(results);

        assertThat(page.verdict().tone()).isEqualTo("bad");
        assertThat(page.sections()).hasSizeGreaterThan(1);
        for (OutputFolder.Content file :
                study.builtIn().orElseThrow().files(results).values()) {
            StringWriter text = new StringWriter();
            file.writeTo(text);
            assertThat(text.toString()).isNotEmpty().doesNotContain("NaN");
        }
    }

    @Test
    void claimsCompareTheRightArmsAndAMissingGameIsNoVerdict() {
        Map<String, Double> values = Map.of(
                "shapley", 75.0, "price 100", 110.0, "RIES2 lies", 97.0, "ADMM paper", Double.NaN, "day 1", Double.NaN);
        List<Claim> claims = Claims.of(
                results(study("claims"), arm -> values.getOrDefault(arm, arm.startsWith("day") ? 30.0 : 100.0)));
        Function<String, Claim> about = words -> claims.stream()
                .filter(claim -> claim.subject().contains(words))
                .findFirst()
                .orElseThrow();

        assertThat(about.apply("leader's").ours()).isEqualTo("100 → 75 (−25.0%)");
        assertThat(about.apply("leader's").finding()).isEqualTo(Finding.HOLDS);
        assertThat(about.apply("carbon price").value()).isEqualTo(10);
        assertThat(about.apply("Incentive").ours()).isEqualTo("3.00, for RIES2");
        assertThat(about.apply("ADMM").finding()).isEqualTo(Finding.NOT_MEASURED);
        assertThat(about.apply("Random days").value()).isEqualTo(96);
    }

    @ParameterizedTest
    @CsvSource({
        "-13, EXCEEDED",
        "-12.5, HOLDS",
        "-8, HOLDS",
        "-7.9, WEAKER",
        "-2, WEAKER",
        "-1.9, DOES_NOT_HOLD",
        "10, DOES_NOT_HOLD"
    })
    void aChangeIsJudgedByItsRatioToThePapers(double ours, Finding finding) {
        assertThat(new Claim("", "", ours, "", Rule.change(-10)).finding()).isEqualTo(finding);
    }

    @ParameterizedTest
    @CsvSource({
        "converged, 15, 1000.5, HOLDS",
        "converged, 16, 1000, SLOWS",
        "converged, 13, 998, SHIFTS",
        "cycle, 13, 1000, CYCLES",
        "timeout, 13, 1000, FAILS"
    })
    void aFateIsJudgedAgainstThePerfectNetwork(String status, double rounds, double emissions, EquilibriumFate fate) {
        StudyRow perfect = row(0, "converged", Map.of("rounds", 13.0, "jointCost", 5.0, "emissionsT", 1000.0));

        assertThat(EquilibriumFate.of(
                        row(1, status, Map.of("rounds", rounds, "jointCost", 5.0, "emissionsT", emissions)), perfect))
                .isEqualTo(fate);
    }

    @Test
    void theScorecardInvertsWhereLessIsBetter() throws IOException {
        StringWriter text = new StringWriter();

        new SchemesStudy()
                .files(results(study("schemes"), arm -> arm.equals("none") ? 2 : 1))
                .get("scorecard.csv")
                .writeTo(text);

        // Four measures at 50 and three at 200 have the geometric mean 100 / 2^(1/7).
        assertThat(text.toString()).contains("none,50.0,50.0,50.0,200.0,50.0,200.0,200.0,90.5723");
    }

    /** The schemes do alike on each day, and two of them miss a different dear day each. */
    @Test
    void theScorecardComparesTheSameDays() throws IOException {
        StudyDefinition study = StudyDefinition.of(new SchemesStudy(), true);
        List<StudyRow> rows = new ArrayList<>();
        for (int run = 0; run < 600; run++) {
            double value = 1 + run % 100;
            Map<String, Double> values =
                    study.measures().stream().collect(Collectors.toMap(Measure::key, measure -> value));
            rows.add(row(run, run == 99 || run == 598 ? "cycle" : "converged", values));
        }
        StringWriter text = new StringWriter();

        new SchemesStudy()
                .files(new StudyResults(study, rows))
                .get("scorecard.csv")
                .writeTo(text);

        assertThat(text.toString().lines().skip(1))
                .hasSize(6)
                .allSatisfy(
                        line -> assertThat(line).contains(",100.0".repeat(7)).endsWith(",98"));
    }

    @Test
    void theExponentIsThatOfAPowerLawAndSkipsMissingSizes() {
        assertThat(ScalabilityStudy.exponent(
                        List.of(3, 6, 12, 24), size -> size == 12 ? Double.NaN : 7 * Math.pow(size, 1.5)))
                .isCloseTo(1.5, within(1e-12));
    }

    /** With no failure the lower limit is 0.025^(1/n). */
    @Test
    void theShareOfDaysHasAnExactIntervalAndLeavesOutApproximateAndSlowDays() {
        assertThat(MonteCarloStudy.share(40, 40)).contains("91.2% to 100.0%");
        assertThat(MonteCarloStudy.converged(List.of(
                        row(0, "converged", Map.of("rounds", 30.0)),
                        row(1, "converged", Map.of("rounds", 31.0)),
                        row(2, "approximate", Map.of("rounds", 9.0)))))
                .isEqualTo(1);
    }

    /** Here auto is said to have left play, on a day on which play converges after all. */
    @Test
    void aDayThatWentToTheSearchIsJudgedByPlayAlone() {
        Scenario day = Played.small("game.method=auto").scenario();
        Outcome played = Game.play(Played.small().scenario(), new GameObserver() {});
        Outcome searched = new Outcome(
                Status.CONVERGED,
                "",
                0,
                List.of(),
                0,
                played.messages(),
                null,
                List.of(),
                new SearchSummary(0, "too-slow", 0.0));
        MonteCarloStudy study = new MonteCarloStudy();

        assertThat(study.measure(day, searched, again -> {
                    assertThat(again).isEqualTo(Played.small().scenario());
                    return played;
                }))
                .containsExactly(
                        Map.entry("playAloneRounds", (double) played.rounds().size()));
        Outcome cycle = new Outcome(Status.CYCLE, "", 2, played.rounds(), 0, played.messages(), null, List.of());
        assertThat(study.measure(day, searched, again -> cycle)).isEmpty();
    }

    @Test
    void sweepsSetWhatTheirAxesSay() {
        StudyFile file = study("sensitivity").file();
        Function<String, Scenario> arm = name ->
                file.scenario(file.factors().get(0).levels().indexOf(name)).scenario();
        Scenario windy = arm.apply("renewables 60");

        assertThat(arm.apply("carbon price 20").leader().carbon().pricesPerT()).containsExactly(20.0, 30.0, 45.0);
        assertThat(arm.apply("storage 560").leader().storage())
                .extracting(Storage::capacityMwh)
                .containsExactly(400.0, 160.0);
        assertThat(arm.apply("flexibility 5").followers())
                .allSatisfy(each -> assertThat(each.flexibility().curtailShare().get(0)
                                + each.flexibility().shiftShare().get(0))
                        .isCloseTo(0.05, within(1e-12)));
        assertThat(windy.leader().renewables().stream()
                                .mapToDouble(each -> each.availableMw().sum())
                                .sum()
                        / baseMwh(windy))
                .isCloseTo(0.6, within(1e-9));
    }

    @Test
    void splittingFollowersKeepsTheLoad() {
        Scenario whole = StudyFileBuilder.scenario(StudyFileBuilder.FIXED);

        Scenario split = ScenarioFile.load(
                        StudyFileBuilder.FIXED, List.of("followers=" + SplitFollowers.yaml(whole, 50)))
                .scenario();

        assertThat(split.followers()).hasSize(50);
        assertThat(baseMwh(split)).isCloseTo(baseMwh(whole), within(1e-8));
    }

    /** Baran and Wu's loads are 3,802.1 and 3,715 kW. */
    @Test
    void theJoinedFeederIsBothOnOneSubstation() {
        Network joined = ScenarioFile.load("feeder-69", List.of("network.case=joined101"))
                .scenario()
                .network();

        assertThat(joined.buses()).hasSize(101);
        assertThat(joined.buses().stream().mapToDouble(Bus::loadMw).sum()).isCloseTo(7.5171, within(1e-9));
        assertThat(joined.branches())
                .hasSize(100)
                .filteredOn(branch -> branch.from() == 1)
                .extracting(Branch::to)
                .containsExactly(2, 70);
    }

    private static double baseMwh(Scenario scenario) {
        return scenario.followers().stream()
                .mapToDouble(each -> each.flexibility().baseLoadMw().sum())
                .sum();
    }
}
