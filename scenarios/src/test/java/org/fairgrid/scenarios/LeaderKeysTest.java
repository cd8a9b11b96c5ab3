package org.fairgrid.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.Connection;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.InvalidInputException.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeaderKeysTest {
    private static final String LINK =
            "leader.connections=[{name: up, bus: 1, maxImportMw: 6, importPrice: [40, -5, 0, 9]}]";

    @TempDir
    Path folder;

    @Test
    void aConnectionAloneSuppliesTheLeaderAndSellsAtNoMoreThanItBuys() {
        Leader leader = Inputs.load(folder, Inputs.SMALL, LINK, "leader.generators=[]")
                .scenario()
                .leader();

        assertThat(leader.connections())
                .containsExactly(new Connection(
                        "up", 1, 6, 0, 6, Series.of(40, -5, 0, 9), Series.of(0, -5, 0, 0), Series.constant(4, 0)));
    }

    @Test
    void everyKeyReadsBackFromTheResolvedScenario() throws IOException {
        ScenarioFile file = Inputs.load(
                folder,
                Inputs.SMALL,
                LINK,
                "leader.reserveMw=1",
                "network.referenceVoltagePu=1.07",
                "network.voltage={min: 0.95, max: 1.05}",
                "leader.generators.G1.cost={points: [[0, 0], [0.1, 0.3], [0.3, 0.9], [9, 90]], shutdown: 3, startups: [{afterHours: 2, cost: 7}]}");
        Scenario scenario = file.scenario();
        Generator.Cost cost = scenario.leader().generators().get(0).cost();

        assertThat(cost.points()).hasSize(4).endsWith(new Generator.CostPoint(9, 90));
        assertThat(cost.startups()).containsExactly(new Generator.Startup(2, 7));
        assertThat(cost.shutdown()).isEqualTo(3);
        assertThat(scenario.leader().reserveMw()).isEqualTo(Series.constant(4, 1));
        assertThat(scenario.network().buses()).extracting(Bus::minVoltagePu).startsWith(1.07, 0.95);
        assertThat(scenario.network().buses()).extracting(Bus::maxVoltagePu).startsWith(1.07, 1.05);
        assertThat(Inputs.reloaded(file, folder).scenario()).isEqualTo(scenario);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            leader.connections.up.exportPrice=1                           | exportPrice | 1 against -5 in period 2
            leader.connections.up.name=G1                                 | name        | G1
            leader.generators.G1.cost.points=[[0, 0], [5, 100], [9, 140]] | points      | slope falls from 20 to 10 per MWh at 5 MW
            leader.generators.G1.cost.points=[[5, 0], [5, 100]]           | points      | rising outputs
            leader.generators.G1.cost.points=[[5, 0, 1], [6, 9]]          | points      | two pairs
            leader.generators.G1.cost={b: 3, points: [[0, 0], [5, 9]]}    | points      | one or the other
            leader.generators.G1.cost.startups=[{afterHours: 4, cost: 1}, {afterHours: 4, cost: 2}] | afterHours | more hours
            """)
    void refusesWithThePlaceAndTheCause(String override, String key, String cause) {
        Problem problem = Inputs.onlyProblem(folder, Inputs.SMALL, LINK, override);

        assertThat(problem.key()).endsWith(key);
        assertThat(problem.message()).contains(cause);
    }
}
