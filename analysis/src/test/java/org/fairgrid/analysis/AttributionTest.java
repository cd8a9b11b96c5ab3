package org.fairgrid.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Network tracing and the coalition games, from the scenario's keys to the run's files. */
class AttributionTest {
    @TempDir
    Path folder;

    @Test
    void theBooksOfNetworkTracingBalance() throws IOException {
        Played run = Played.into(folder, Played.small("market.tracing=network"));

        JsonNode result = run.result();
        double emittedT = result.at("/totals/emissionsT").asDouble();
        double billedT = result.at("/followers/0/emissionsT").asDouble()
                + result.at("/followers/1/emissionsT").asDouble();
        assertThat(result.get("status").asText()).isEqualTo("converged");
        assertThat(billedT
                        + result.at("/carbon/otherLoadT").asDouble()
                        + result.at("/carbon/storedT").asDouble())
                .isCloseTo(emittedT, within(1e-9));
        assertThat(run.sum("carbon-flow.csv", "emissionsT", row -> true)).isCloseTo(emittedT, within(1e-9));
        assertThat(run.table("buses.csv"))
                .allSatisfy(row -> assertThat(Double.parseDouble(row.get("intensityTPerMwh")))
                        .isBetween(0.0, 1.0));
        assertThat(run.text("report.html")).contains("Carbon intensity on the network");
    }

    @ParameterizedTest
    @CsvSource({
        "format=1, 0.5, 0, 1",
        "format=2, 1, 0.5, 0",
        "leader.storage.bat.initialCarbon=0.2, 0.7, 0.2, 0.6",
        "market.tracing=pro-rata, 1.5, 0, 0"
    })
    void aTradingLeadersBooksAreAsWorkedOutByHand(String setting, double billedT, double exportedT, double storedT)
            throws IOException {
        Played run = Played.directly(folder, Played.example("trading", setting));

        JsonNode result = run.result();
        Offset<Double> losses = within(1e-3);
        assertThat(result.at("/followers/0/emissionsT").asDouble()).isCloseTo(billedT, losses);
        assertThat(result.at("/carbon/exportedT").asDouble()).isCloseTo(exportedT, losses);
        assertThat(result.at("/carbon/storedT").asDouble()).isCloseTo(storedT, losses);
        assertThat(result.at("/leader/costs/trade").asDouble()).isCloseTo(-30, within(0.01));
        assertThat(run.sum("carbon-flow.csv", "emissionsT", row -> true)).isCloseTo(1.5, losses);
        assertThat(run.sum("dispatch.csv", "emissionsT", row -> true)).isCloseTo(1.5, losses);
        assertThat(run.sum("dispatch.csv", "mw", row -> row.get("kind").equals("connection")))
                .isCloseTo(2, losses);
        assertThat(run.text("report.html")).contains("1 connection", "upstream, imported", "Exported by the leader");
    }

    @Test
    void theCoalitionsAddUpToTheShapleyValues() throws IOException {
        Played run = Played.into(
                folder,
                Played.small(
                        "market.shapley.game=merit-order",
                        "market.shapley.basis=delivered",
                        "leader.renewables.sun.availableMw=[0, 4, 4, 0]"));

        for (JsonNode follower : run.result().get("followers")) {
            double sum = run.table("coalitions.csv").stream()
                    .filter(row ->
                            row.get("follower").equals(follower.get("name").asText()))
                    .mapToDouble(
                            row -> Double.parseDouble(row.get("weight")) * Double.parseDouble(row.get("marginalT")))
                    .sum();
            assertThat(sum).isNotZero().isCloseTo(follower.get("shapley").asDouble(), within(1e-9));
        }
    }

    @Test
    void aSampledGameSettlesAndStatesItsErrors() throws IOException {
        String followers = IntStream.rangeClosed(2, 21)
                .mapToObj(bus -> "{name: F" + bus + ", buses: [" + bus + "], baseLoadMw: " + 0.01 * bus
                        + ", curtailShare: 1, curtailCost: 100, comfort: {value: 3000}}")
                .collect(Collectors.joining(", ", "followers=[", "]"));

        Played run = Played.into(
                folder,
                Played.small(
                        followers,
                        "leader.renewables.sun.availableMw=[0, 1, 3.5, 0]",
                        "market.shapley.game=merit-order",
                        "market.shapley.samples=200"));

        assertThat(run.result().get("status").asText()).isEqualTo("converged");
        assertThat(run.result().at("/shapley/samples").asInt()).isEqualTo(200);
        assertThat(run.result().at("/shapley/standardErrorsT/0").asDouble()).isPositive();
        assertThat(run.text("report.html")).contains("Sampled from 200 orders");
    }
}
