package org.fairgrid.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVRecord;
import org.fairgrid.analysis.internal.format.DisplayUnit;
import org.fairgrid.scenarios.ScenarioFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks a district's folder as its reader would: with the files, and the numbers of summer.yaml. */
class HubOutputsTest {
    private static final double HOURS = 2;
    private static final Map<String, Double> FUEL_T_PER_MWH = Map.of("gas", 0.2, "oil", 0.27);

    @TempDir
    static Path shared;

    @TempDir
    Path folder;

    private static Played summer() {
        return new Played(shared);
    }

    @BeforeAll
    static void playSummer() throws IOException {
        Played.directly(shared, file());
    }

    private static ScenarioFile file(String... overrides) {
        return ScenarioFile.load("src/test/resources/summer.yaml", List.of(overrides));
    }

    private static double at(CSVRecord row, String column) {
        return Double.parseDouble(row.get(column));
    }

    private static Predicate<CSVRecord> like(CSVRecord row, String... columns) {
        return other ->
                List.of(columns).stream().allMatch(column -> other.get(column).equals(row.get(column)));
    }

    private static List<CSVRecord> device(Played run, String name) throws IOException {
        return run.table("devices.csv").stream()
                .filter(row -> row.get("device").equals(name))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void everyCarrierAndEveryTonneBalancesAtRandomTariffs(int seed) throws IOException {
        String tariff = new Random(seed).ints(6, -60, 200).boxed().toList().toString();
        Played run = Played.directly(
                folder,
                file(
                        "market.tariff=" + tariff,
                        "market.exportTariff=-60",
                        "market.tracing=" + (seed == 1 ? "network" : "pro-rata")));
        List<CSVRecord> devices = run.table("devices.csv");
        List<CSVRecord> loads = run.table("loads.csv");
        List<CSVRecord> carriers = run.table("carriers.csv");
        assertThat(devices).hasSize(6 * 12);
        assertThat(carriers).hasSize(6 * 7);
        for (CSVRecord row : carriers) {
            assertThat(at(row, "importMw") + at(row, "boughtMw") + at(row, "givenMw"))
                    .isCloseTo(
                            at(row, "demandMw") + at(row, "usedMw") + at(row, "exportMw") + at(row, "dumpedMw"),
                            within(1e-5));
            for (String side : List.of("usedMw", "givenMw")) {
                assertThat(devices.stream()
                                .filter(like(row, "period", "follower", "carrier"))
                                .mapToDouble(one -> at(one, side))
                                .sum())
                        .isCloseTo(at(row, side), within(1e-12));
            }
            assertThat(at(row, "directEmissionsT"))
                    .isCloseTo(
                            HOURS * at(row, "boughtMw") * FUEL_T_PER_MWH.getOrDefault(row.get("carrier"), 0.0),
                            within(1e-12));
            if (row.get("carrier").equals("power")) {
                CSVRecord load = loads.stream()
                        .filter(like(row, "period", "follower"))
                        .findFirst()
                        .orElseThrow();
                double fixedMw = row.get("follower").equals("offices") ? 0.05 : 0;
                assertThat(at(load, "baseMw")
                                - at(load, "curtailMw")
                                - at(load, "shiftOutMw")
                                + at(load, "shiftInMw")
                                + fixedMw)
                        .isCloseTo(at(row, "demandMw"), within(1e-9));
                assertThat(at(row, "importMw") - at(row, "exportMw")).isEqualTo(at(load, "netMw"));
            }
        }
        JsonNode result = run.result();
        assertThat(run.sum("loads.csv", "shiftInMw", row -> true))
                .isCloseTo(run.sum("loads.csv", "shiftOutMw", row -> true), within(1e-9));
        assertThat(run.sum("carbon-flow.csv", "emissionsT", row -> true))
                .isCloseTo(result.at("/totals/emissionsT").asDouble(), within(1e-9));
        assertThat(run.sum("carriers.csv", "directEmissionsT", row -> true))
                .isPositive()
                .isCloseTo(result.at("/totals/directEmissionsT").asDouble(), within(1e-9));
        for (JsonNode follower : result.get("followers")) {
            Predicate<CSVRecord> its =
                    row -> row.get("follower").equals(follower.get("name").asText());
            assertThat(run.sum("carbon-flow.csv", "emissionsT", its))
                    .isCloseTo(follower.get("emissionsT").asDouble(), within(1e-9));
            assertThat(run.sum(
                            "carbon-flow.csv",
                            "emissionsT",
                            its.and(row -> row.get("kind").equals("direct"))))
                    .isCloseTo(follower.get("directEmissionsT").asDouble(), within(1e-9));
        }
    }

    @Test
    void storesAndBuildingsFollowTheirEquations() throws IOException {
        double mwh = 0.3;
        for (CSVRecord row : device(summer(), "battery")) {
            mwh += HOURS * (0.95 * at(row, "usedMw") - at(row, "givenMw") / 0.95);
            assertThat(at(row, "energyMwh")).isCloseTo(mwh, within(1e-9));
            assertThat(row.get("temperatureC")).isEmpty();
        }
        double[] outdoorC = {24, 28, 32, 34, 31, 27};
        double beforeC = 24;
        List<CSVRecord> rooms = device(summer(), "rooms");
        for (int t = 0; t < outdoorC.length; t++) {
            double indoorC = at(rooms.get(t), "temperatureC");
            assertThat(0.4 * (indoorC - beforeC))
                    .isCloseTo(HOURS * (-at(rooms.get(t), "usedMw") - 0.05 * (indoorC - outdoorC[t])), within(1e-9));
            beforeC = indoorC;
        }
    }

    @Test
    void whatASourceLeavesUnusedIsInTheTableAndTheReport() throws IOException {
        assertThat(device(summer(), "roofs").stream().map(row -> at(row, "availableMw")))
                .containsExactly(0.1, 0.7, 1.3, 1.2, 0.5, 0.0);
        double unusedMwh = HOURS
                * (3.8
                        - summer().sum(
                                        "devices.csv",
                                        "givenMw",
                                        row -> row.get("device").equals("roofs")));
        assertThat(summer().text("report.html"))
                .contains("Its sources leave " + DisplayUnit.energy(unusedMwh).show(unusedMwh) + " unused.");
    }

    @Test
    void theBaselineIsWhatIsPlayedUnderTheSchemeNone() throws IOException {
        List<Double> playedMw = Played.directly(folder, file("market.scheme=none")).table("loads.csv").stream()
                .map(row -> at(row, "netMw"))
                .toList();
        assertThat(summer().table("loads.csv").stream().map(row -> at(row, "baselineMw")))
                .isEqualTo(playedMw);
    }

    @Test
    void theReportShowsEachHubAndSaysWhoseEmissionsAFigureHolds() throws Exception {
        String html = summer().text("report.html");
        ReportTest.assertWellFormedFigures(html);
        assertThat(html)
                .containsSubsequence(
                        "3 followers with 7 devices",
                        "Of which direct",
                        "Leader's emissions by round",
                        "Energy by carrier",
                        "<h3>offices: power</h3>",
                        "Exported",
                        "<h3>offices: cooling</h3>",
                        "<h3>offices: rooms</h3>",
                        "Comfort band",
                        "<h3>offices: battery</h3>",
                        "<h3>dairy: where its carbon comes from</h3>",
                        "gas on site",
                        "oil on site → dairy")
                .doesNotContain("Base load", "Hub shops", "discharges at once");
        assertThat(summer().result().get("notes")).isEmpty();
    }

    /**
     * The battery is pinned at half full, so it discharges 0.95² of what it charges. At −500 per MWh it charges all its
     * 0.2 MW and discharges 0.1805 MW, and each of those loses 1/0.95 − 0.95 for four hours: 74.1 kWh.
     */
    @Test
    void aStoreThatBurnsPowerAtANegativePriceIsNamed() throws IOException {
        Played run = Played.directly(
                folder,
                file(
                        "market.tariff=[90, 80, 60, 60, -500, -500]",
                        "market.exportTariff=[30, 30, 20, 20, -500, -500]",
                        "followers.offices.devices.roofs.availableMw=0",
                        "followers.offices.devices.battery.minSoc=0.5",
                        "followers.offices.devices.battery.maxSoc=0.5"));
        String note =
                "The store 'battery' of offices charges and discharges at once in periods 5–6, and so wastes 74.1 kWh.";
        assertThat(run.result().get("notes")).extracting(JsonNode::asText).containsExactly(note);
        assertThat(run.text("report.html")).contains(note, "<td>5–6</td>");
    }

    @Test
    void ofManyHubsTheLargestAreDrawnAndAllAreListed() throws IOException {
        String followers = IntStream.rangeClosed(2, 11)
                .mapToObj(bus -> "{name: F" + bus + ", buses: [" + bus + "], baseLoadMw: 0.01, demandsMw: {gas: "
                        + 0.1 * bus + "}}")
                .collect(Collectors.joining(", ", "followers=[", "]"));
        Played run = Played.directly(folder, file(followers, "market.scheme=none"));
        assertThat(run.text("report.html"))
                .contains("<td>F2: gas</td>", "<h2>Hub F4</h2>", "<h2>Hub F11</h2>")
                .doesNotContain("<h2>Hub F3</h2>");
        assertThat(folder.resolve("carriers.csv")).exists();
        assertThat(folder.resolve("devices.csv")).doesNotExist();
    }

    @Test
    void aRunWithoutHubsLeavesNoneOfTheirTablesFromAnEarlierRun() throws IOException {
        Played.directly(folder, file("market.scheme=none"));
        Played run = Played.directly(folder, Played.small("market.scheme=none"));
        assertThat(folder.resolve("devices.csv")).doesNotExist();
        assertThat(folder.resolve("carriers.csv")).doesNotExist();
        assertThat(run.result().at("/totals/directEmissionsT").asText()).isEqualTo("0.0");
        assertThat(run.text("report.html")).doesNotContain("Of which direct", "<h2>Hubs</h2>");
    }

    @Test
    @Tag("slow")
    void aHubsLearningCurveHasItsYardstick() throws IOException {
        Played run = Played.directly(folder, file("game.days=2", "followers.dairy.behaviour=random"));
        assertThat(run.text("report.html"))
                .contains("Random plans", "their direct emissions at the leader's first carbon price, 50 per tonne");
    }
}
