package org.fairgrid.analysis.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fairgrid.agents.Game;
import org.fairgrid.agents.GameObserver;
import org.fairgrid.analysis.internal.measure.Measures;
import org.fairgrid.analysis.internal.measure.Run;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CorrectedScheduleTest {
    @TempDir
    Path folder;

    private Run play(String leader) throws IOException {
        Path file = Files.writeString(folder.resolve("game.yaml"), """
                periods: 1
                network: {case: ieee33}
                leader: {%s}
                followers: [{name: town, buses: [18], baseLoadMw: 0.1}]
                market: {scheme: none}
                game: {mipGap: 1.0e-4, acceptGap: 1.0e-4}
                """.formatted(leader));
        Scenario scenario = ScenarioFile.load(file.toString(), List.of()).scenario();
        return new Run(scenario, Game.play(scenario, new GameObserver() {}));
    }

    private static String sentence(Run run) {
        return CorrectedSchedule.sentence(run.scenario(), run.settlement(), false);
    }

    /** A loss price of just over 10 would leave the gain of 80. The case draws 3.7 MW, and loses under 1 MW. */
    @Test
    void aNegativeImportPriceIsNamedBeforeASmallerGain() throws IOException {
        Run run = play("curtailmentPenalty: 10, renewables: [{name: wind, bus: 5, availableMw: 0.1}],"
                + " connections: [{name: link, bus: 1, maxImportMw: 5, importPrice: -80}]");
        assertThat(Measures.STANDARD.row(run).get("overBound"))
                .isEqualTo(run.settlement().overBound())
                .isGreaterThan(1e-4);
        assertThat(sentence(run))
                .contains("a negative importPrice")
                .containsPattern("as little as -3\\d\\d")
                .doesNotContain("lossPrice");
    }

    @Test
    void aCostOfPointsThatFallsIsANegativeCost() throws IOException {
        assertThat(sentence(play("generators: [{name: unit, bus: 1, maxMw: 5, cost: {points: [[0, 0], [5, -100]]}}]")))
                .contains("the negative cost of unit", "leader.lossPrice above 20 ");
    }
}
