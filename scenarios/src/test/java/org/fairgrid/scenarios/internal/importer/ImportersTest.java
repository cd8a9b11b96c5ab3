package org.fairgrid.scenarios.internal.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.OptimalPowerFlow;
import org.fairgrid.grid.PowerFlow;
import org.fairgrid.scenarios.CaseFile;
import org.fairgrid.scenarios.Inputs;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;
import org.fairgrid.scenarios.Starter;
import org.fairgrid.scenarios.StudyFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@link ToyImporter} is one class and one line of registration, and must work wherever a case is taken. */
class ImportersTest {
    /** 0.9 MW behind 0.1 p.u.: V(1 - V) / 0.1 = 0.9 gives V = 0.9, so the current is 1 and the source gives 1 MW. */
    private static final String FEEDER = ToyImporter.HEADER + "2,1,0.1,0.9,0\n";

    private static final String GAME = """
            periods: 1
            network: {case: buses.csv}
            leader: {generators: [{name: g, bus: 1, maxMw: 5}]}
            followers: [{name: farm, buses: [2], baseLoadMw: 0.5}]
            """;

    @TempDir
    Path folder;

    private String write(String name, String text) {
        return Inputs.write(folder, name, text).toString();
    }

    @Test
    void aNewFormatHasAPowerFlowAndAnOptimalOne() {
        write("feeder.csv", FEEDER);
        CaseFile file = CaseFile.load(folder.resolve("feeder").toString());

        PowerFlow flow = PowerFlow.of(file.forPowerFlow().snapshot());
        OptimalPowerFlow optimal =
                OptimalPowerFlow.of(file.forOptimalPowerFlow().snapshot());

        assertThat(flow.voltages().get(1).magnitudePu()).isCloseTo(0.9, within(1e-8));
        assertThat(Objects.requireNonNull(optimal.optimum()).costPerHour()).isCloseTo(20, within(1e-5));
    }

    @Test
    void aNewFormatMakesAStartingScenario() {
        CaseFile file = CaseFile.load(write("feeder.csv", FEEDER));

        Starter starter = Starter.of(file, 1);
        Scenario scenario = ScenarioFile.received(starter.files()).scenario();

        assertThat(starter.feasible()).isTrue();
        assertThat(scenario.name()).isEqualTo("feeder");
        assertThat(scenario.network()).isEqualTo(file.forPowerFlow().snapshot().network());
        assertThat(scenario.leader().connections().get(0).importPrice().max()).isEqualTo(20);
    }

    @Test
    void theCopyOfACaseLoadsAgainAndNeverTakesTheNameOfAResult() throws IOException {
        write("buses.csv", FEEDER);
        ScenarioFile file = ScenarioFile.load(write("game.yaml", GAME), List.of());

        ScenarioFile again = Inputs.reloaded(file, folder);

        assertThat(file.resolvedFiles()).containsOnlyKeys("scenario.yaml", "case-buses.csv");
        assertThat(again.resolvedFiles()).isEqualTo(file.resolvedFiles());
        assertThat(again.scenario()).isEqualTo(file.scenario());
        assertThat(file.with(List.of("network.powerScale=2"))
                        .scenario()
                        .network()
                        .buses())
                .extracting(Bus::loadMw)
                .containsExactly(0.0, 1.8);
    }

    @Test
    void aStudyVariesTheCaseAcrossFormats() {
        write("toy.txt", FEEDER);
        write("two.txt", """
                mpc.baseMVA = 100;
                mpc.bus = [1 3 0 0 0 0 1 1 0 11 1 1.1 0.9; 2 1 1 0 0 0 1 1 0 11 1 1.1 0.9];
                mpc.branch = [1 2 0.01 0.01 0 0 0 0 0 0 1];
                """);
        write("game.yaml", GAME);
        Path study =
                Path.of(write("study.yaml", "scenario: game.yaml\nvary: {network.case: [toy.txt, two.txt, ieee33]}"));

        StudyFile file = StudyFile.load(study, List.of(), scenario -> {});

        assertThat(IntStream.range(0, file.runs()).mapToObj(file::scenario))
                .extracting(run -> run.scenario().network().baseMva())
                .containsExactly(1.0, 100.0, 10.0);
        assertThat(file.scenario(0).resolvedFiles()).containsKey("case-toy.txt.csv");
        assertThat(file.scenario(1).resolvedFiles()).containsKey("two.txt.m");
    }

    @Test
    void onlyAPowerFlowDoesWithoutABadLimit() {
        CaseFile file = CaseFile.load(write("buses.csv", FEEDER.replace("0.9,0", "0.9,-1")));

        assertThat(file.forPowerFlow().notes()).singleElement().asString().contains("buses.csv:2: ratingMva");
        assertThatThrownBy(file::forOptimalPowerFlow).hasMessageContaining("buses.csv:2: ratingMva");
        assertThatThrownBy(() -> Starter.of(file, 1)).hasMessageContaining("buses.csv:2: ratingMva");
    }

    @Test
    void aScenarioReportsAllFaultsOfItsCaseAtOnce() {
        write("buses.csv", FEEDER + "3,2,0,1,0\n4,2,0.1,1,-1\n");

        assertThatThrownBy(() -> ScenarioFile.load(write("game.yaml", GAME), List.of()))
                .hasMessageContainingAll("buses.csv:3: resistancePu", "buses.csv:4: ratingMva");
    }

    @Test
    void messagesNameTheNewFormat() {
        assertThatThrownBy(() -> ScenarioFile.load(write("feeder.csv", FEEDER), List.of()))
                .hasMessageContaining("this is a toy case, not a scenario");
        assertThatThrownBy(() -> CaseFile.load(folder.resolve("absent").toString()))
                .hasMessageContainingAll("toy", "MATPOWER", "one of ieee33, ieee69, joined101");
    }
}
