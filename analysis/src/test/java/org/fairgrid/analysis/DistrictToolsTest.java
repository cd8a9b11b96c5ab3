package org.fairgrid.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.jhdf.HdfFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.commons.csv.CSVRecord;
import org.fairgrid.agents.FollowerOutcome;
import org.fairgrid.agents.Game;
import org.fairgrid.agents.GameObserver;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.analysis.internal.stability.Linearisation;
import org.fairgrid.grid.Series;
import org.fairgrid.market.MarketRules;
import org.fairgrid.market.hub.Device;
import org.fairgrid.market.hub.Hub;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;
import org.fairgrid.scenarios.SplitFollowers;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tools that are built on the game, on a district. */
class DistrictToolsTest {
    /** The boiler meets a demand of at most 1 MW. The hub uses all its sun, so it has nothing more to offer. */
    private static final String SCENARIO =
            """
            periods: 1
            network: {case: %s}
            leader: {connections: [{name: link, bus: 1, maxImportMw: 9, importPrice: 50, emission: 0.5}]}
            followers:
              - name: hub
                buses: [1]
                baseLoadMw: 2
                demandsMw: {heat: 1}
                devices:
                  - {name: boiler, type: converter, input: gas, maxInputMw: 1, outputs: {heat: 1}}
                  - {name: pv, type: pv, availableMw: 0.5}
              - {name: town, buses: [1], baseLoadMw: 1, curtailShare: 0.2, curtailCost: 500}
            market:
              scheme: shapley
              tariff: 80
              fuels: [{name: gas, price: 40, emission: 0.2}]
              carbon: {prices: [40]}
              shapley: {weight: 0.4}
            """.formatted("'" + Path.of("src/test/resources/one-bus.m").toAbsolutePath() + "'");

    @TempDir
    Path folder;

    private ScenarioFile scenario(String... overrides) throws IOException {
        return ScenarioFile.load(
                Files.writeString(folder.resolve("game.yaml"), SCENARIO).toString(), List.of(overrides));
    }

    private Study study(String yaml) throws IOException {
        scenario();
        Path file = Files.writeString(folder.resolve("s.yaml"), "scenario: game.yaml\n" + yaml);
        return Study.load(file.toString(), false, Extensions.none(), List.of());
    }

    private static Outcome play(Scenario game) {
        return Game.play(game, new GameObserver() {});
    }

    private static Hub hub(Scenario scenario) {
        return Objects.requireNonNull(scenario.followers().get(0).flexibility().hub());
    }

    private static double sunMw(Scenario scenario) {
        return ((Device.Source) hub(scenario).devices().get(1)).availableMw().get(0);
    }

    @Test
    void scalesAndNoiseReachAHubsDemandsAndSources() throws IOException {
        Scenario scaled = study("set: {scale.load: 0.5, scale.renewables: 3}")
                .definition()
                .file()
                .scenario(0)
                .scenario();
        assertThat(hub(scaled).demandsMw()).containsEntry("heat", Series.of(0.5));
        assertThat(sunMw(scaled)).isEqualTo(1.5);
        Scenario noisy = study("noise: {solar: {sd: 0.2}}")
                .definition()
                .file()
                .scenario(0)
                .scenario();
        assertThat(sunMw(noisy)).isNotEqualTo(0.5);
        assertThat(hub(noisy).demandsMw()).containsEntry("heat", Series.of(1));
        assertThatThrownBy(() -> study("noise: {wind: {sd: 0.2}}")).hasMessageContaining("hub.pv");
        assertThatThrownBy(() -> study("set: {scale.load: 2}\nnoise: {load: {sd: 0.01}}"))
                .hasMessageContaining("falls short by 1 MW");
    }

    /** The second study begins with such a day, and is played as a cluster would play it. */
    @Test
    void aDayOnWhichNoiseOverloadsAHubIsOneFailedRun() throws IOException {
        Played played = played("all", "[1, 2, 3, 4, 5, 6]", false);
        List<CSVRecord> failed = played.table("runs.csv").stream()
                .filter(row -> row.get("status").equals("failed"))
                .toList();
        assertThat(failed)
                .hasSizeBetween(1, 5)
                .allMatch(row -> row.get("reason").contains("demand for heat"));
        CSVRecord good = played.table("runs.csv").stream()
                .filter(row -> row.get("converged").equals("true"))
                .findFirst()
                .orElseThrow();
        Played again = played("jobs", "[" + failed.get(0).get("seed") + ", " + good.get("seed") + "]", true);
        assertThat(again.table("runs.csv")).extracting(row -> row.get("status")).containsExactly("failed", "converged");
        try (HdfFile flows = new HdfFile(again.path().resolve("carbon-flows.h5"))) {
            assertThat(flows.getDatasetByPath("run-2/generators").getData()).isEqualTo(new String[] {"link"});
            assertThat(flows.getDatasetByPath("run-2/toExportsT").getDimensions())
                    .containsExactly(1, 1);
            assertThat(Series.of((double[])
                                    flows.getDatasetByPath("run-2/toFollowersT").getDataFlat())
                            .sum())
                    .isCloseTo(
                            Double.parseDouble(good.get("emissionsT"))
                                    - Double.parseDouble(good.get("directEmissionsT")),
                            within(1e-6));
        }
    }

    private Played played(String name, String seeds, boolean asJobs) throws IOException {
        Study study = study("noise: {load: {sd: 0.1}}\nseeds: " + seeds);
        try (StudyFolder out = StudyFolder.at(
                folder.resolve(name), study, new StudyFolder.Options(null, false, asJobs, line -> {}, () -> 0))) {
            if (asJobs) {
                out.play(1, job -> {
                    try {
                        return job.play(Extensions.none(), () -> 0);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
            } else {
                out.play(1);
            }
            out.finish();
        }
        return new Played(folder.resolve(name));
    }

    /** Thrice the sun would replace 1 MW more of an import at 0.5 t/MWh. */
    @Test
    void overstatedDevicesRaiseTheShapleyValueAndChangeNoFlow() throws IOException {
        FollowerOutcome honest = first(scenario());
        FollowerOutcome liar = first(scenario("followers.hub.behaviour={type: overstate-devices, factor: 3}"));
        assertThat(honest.shapleyT()).isCloseTo(0, within(1e-4));
        assertThat(liar.shapleyT()).isCloseTo(0.5, within(1e-4));
        assertThat(liar.response().netLoadMw().get(0)).isCloseTo(1.5, within(1e-5));
        assertThat(liar.costs().total()).isLessThan(honest.costs().total());
    }

    private static FollowerOutcome first(ScenarioFile file) {
        return Objects.requireNonNull(play(file.scenario()).settlement())
                .followers()
                .get(0);
    }

    @Test
    @Tag("slow")
    void theAuditTriesOverstatedDevicesWhereTheyCanMoveAPrice() throws IOException {
        ScenarioFile file = scenario();
        try (ReportFolder out = ReportFolder.at(folder.resolve("audit"), file, ReportFolder.Use.AUDIT)) {
            out.write(Audit.run(
                    new AuditPlan(file.scenario(), List.of(), 1), DistrictToolsTest::play, 1, (games, planned) -> {}));
        }
        Played audit = new Played(folder.resolve("audit"));
        assertThat(audit.table("replays.csv"))
                .filteredOn(row -> row.get("lie").contains("overstate-devices"))
                .allMatch(row ->
                        row.get("group").equals("hub") && row.get("basis").equals("declared"));
        assertThat(audit.table("audit.csv").get(0).get("lie")).contains("overstate-devices");
    }

    /** Twice the spread around a mean of 60 makes the tariff 20 and 100. */
    @Test
    void theExportTariffFallsWithATariffThatTheLeaderSpreads() throws IOException {
        ScenarioFile file =
                scenario("periods=2", "market.tariff=[40, 80]", "market.exportTariff=30", "market.scheme=tariff");
        List<MarketRules> tried = new ArrayList<>();
        Leadership unused = Leadership.run(
                new LeaderPlan(file, List.of("tariffSpread=1.9..2"), "leaderCost", List.of(), List.of()),
                game -> {
                    tried.add(game.market());
                    return play(game);
                },
                4,
                1,
                games -> {});
        assertThat(tried)
                .filteredOn(rules -> rules.tariff().get(0) < 30)
                .isNotEmpty()
                .allMatch(rules -> Series.of(rules.tariff().get(0), 30).equals(rules.exportTariff()));
    }

    @Test
    @Tag("slow")
    void thePredictionOfStabilityMovesExportsToo() {
        Scenario district = Played.district().scenario();
        Series clinicMw = first(Played.district()).response().netLoadMw();
        Series shares = Linearisation.of(district, DistrictToolsTest::play).modes().stream()
                .map(mode -> mode.shares().get(0))
                .reduce(Series::plus)
                .orElseThrow();
        assertThat(shares.dot(clinicMw.negativePart().magnitudes())).isGreaterThan(1e-3);
    }

    @Test
    void aHubIsNotSplit() {
        assertThatThrownBy(() -> SplitFollowers.yaml(scenario().scenario(), 4)).hasMessageContaining("hub is a hub");
    }
}
