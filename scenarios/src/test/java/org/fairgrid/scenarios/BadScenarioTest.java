package org.fairgrid.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Horizon;
import org.fairgrid.scenarios.InvalidInputException.Problem;
import org.fairgrid.scenarios.internal.keys.FixedSchedule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BadScenarioTest {
    @TempDir
    Path folder;

    /** One slip gives one problem, and nothing that follows from it. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            periods: 4     | periods: 2.5     | 1  | periods                       | a whole number from 1 to 10000; found '2.5'
            periods: 4     | format: 3        | 1  | format                        | expected 1 or 2, the formats
            case: ieee33   | case: ieee34     | 3  | network.case                  | one of ieee33, ieee69
            [40, 60]       | [60, 40]         | 5  | leader.carbon.prices          | must not fall from tier to tier; found 40 after 60
            [5]            | [5, 6]           | 5  | leader.carbon.thresholds      | for 2 prices; found 2
            bus: 1         | bus: 34          | 8  | leader.generators.G1.bus      | no bus 34 in service
            maxMw: 10      | maxMW: 10        | 9  | leader.generators.G1.maxMW    | unknown key; did you mean 'maxMw'?
            maxMw: 10      | maxMw: 10 MW     | 9  | leader.generators.G1.maxMw    | expected a number of at least 0; found '10 MW'
            maxMw: 10      | maxMw: .nan      | 9  | leader.generators.G1.maxMw    | expected a number of at least 0
            maxMw: 10      | maxMw: 1e400     | 9  | leader.generators.G1.maxMw    | too large
            maxMw: 10      | emission: 1      | 7  | leader.generators.G1.maxMw    | missing; expected a number
            name: store    | name: g1         | 11 | leader.storage.g1.name        | already names the item on line 7
            name: town     | name: Market     | 13 | followers.Market.name         | already names the market agent
            [2, 3]         | [2, 2]           | 14 | followers.town.buses          | bus 2 is listed twice
            [2, 3]         | []               | 14 | followers.town.buses          | at least one bus
            [2, 3]         | 2                | 14 | followers.town.buses          | expected a list, each item a bus number
            *load          | [1, 2, 3]        | 19 | followers.mill.baseLoadMw     | expected 4 values, one for each period; found 3
            *load          | [1, -2, 3, 4]    | 19 | followers.mill.baseLoadMw (item 2) | at least 0; found '-2'
            Share: 0.25    | Share: 25        | 16 | followers.town.curtailShare   | from 0 to 1; found '25'
            scheme: fixed  | scheme: flat     | 21 | market.scheme                 | one of none, tariff, fixed, ladder, dynamic, shapley
            *load          | *lead            | 19 | ""                            | the alias *lead
            bus: 1         | bus: 1: 2        | 8  | ""                            | not valid YAML
            """)
    void aSlipIsNamedByFileLineAndKey(String good, String bad, int line, String key, String message) {
        Problem problem = Inputs.onlyProblem(folder, Inputs.SMALL.replace(good, bad));
        assertThat(problem.source()).isEqualTo(folder.resolve("game.yaml").toString());
        assertThat(problem.line()).isEqualTo(line);
        assertThat(problem.key()).isEqualTo(key);
        assertThat(problem.message()).contains(message);
    }

    @Test
    void aRepeatedKeyNamesBothLines() {
        assertThat(Inputs.onlyProblem(folder, Inputs.SMALL + "periods: 4\n").toString())
                .endsWith("game.yaml:22: periods: the key is repeated (first on line 1); give it once");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            followers.town.shiftShare=[0, 0.75, 0.8, 0]     | at most 1; found 0.25 and 0.8 in period 3
            leader.generators.G1.minMw=11                   | at most maxMw (10); found 11
            leader.generators.G1.minMvar=11                 | at most maxMvar (10); found 11
            leader.generators.G1.cost.a=-1                  | at least 0
            leader.generators.G1.initial.mw=3               | 0 unless online is true
            leader.generators.G1.initial={online: true, mw: 11} | from 0 to 10 (minMw to maxMw)
            leader.generators=[]                            | at least one generator or renewable
            leader.storage.store.chargeEfficiency=0         | above 0 and at most 1
            leader.storage.store={bus: 2, capacityMwh: 4, powerMw: 1, minSoc: 0.2, initialSoc: 0.1} | from 0.2 to 1 (minSoc to maxSoc)
            market.carbon={prices: [1, 2, 3], thresholds: [2, 1]} | thresholds must rise
            network.voltage={min: 1.05, max: 0.95}          | at most max (0.95)
            network.voltage.min=1.02                        | bus 1 would have to stay between 1.02 and 1
            network.ratings=[{from: 1, to: 3, mva: 5}]      | no branch 1-3 in service
            network.ratings=[{from: 1, to: 2, mva: 5}, {from: 2, to: 1, mva: 6}] | rated twice
            followers=[]                                    | at least one follower
            """)
    void valuesThatContradictEachOtherAreRefused(String override, String message) {
        assertThat(Inputs.onlyProblem(folder, Inputs.SMALL, override).message()).contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            011  | minUpHours: 0                                       | expected 4 digits
            0110 | minUpHours: 2.5                                     | stops in period 4, but minUpHours keeps it on through period 4
            1011 | minDownHours: 2                                     | starts in period 3, but minDownHours keeps it off through period 3
            1000 | minUpHours: 4, initial: {online: true, hours: 2}    | stops in period 2, but minUpHours, counting initial.hours,
            1000 | rampMwPerHour: 2, initial: {online: true, mw: 9}    | initial.mw of at most 4; found 9
            """)
    void aScheduleThatTheUnitCannotFollowIsRefused(String schedule, String keys, String message) {
        Problem problem = Inputs.onlyProblem(
                folder,
                Inputs.SMALL,
                "leader.generators.G1={bus: 1, maxMw: 10, schedule: " + schedule + ", " + keys + "}");
        assertThat(problem.key()).isEqualTo("leader.generators.G1.schedule");
        assertThat(problem.message()).contains(message);
    }

    /** Against the definition: with the past written out, every run that ends lasts its minimum time. */
    @Test
    void schedulesAreRefusedExactlyWhenARunIsTooShort() {
        Random random = new Random(2);
        for (int i = 0; i < 2000; i++) {
            int up = 1 + random.nextInt(10);
            int down = 1 + random.nextInt(4);
            int before = 1 + random.nextInt(4);
            boolean online = random.nextBoolean();
            String schedule = Integer.toBinaryString(64 + random.nextInt(64)).substring(1);
            Generator unit = new Generator(
                    "G",
                    1,
                    0,
                    1,
                    0,
                    0,
                    9,
                    9,
                    new Generator.Cost(0, 0, 0, 0),
                    0,
                    up / 2.0,
                    down / 2.0,
                    new Generator.Initial(online, before / 2.0, 0),
                    schedule);
            String[] runs = ((online ? "1" : "0").repeat(before) + schedule).split("(?<=0)(?=1)|(?<=1)(?=0)", -1);
            boolean tooShort = Arrays.stream(runs, 0, runs.length - 1)
                    .anyMatch(run -> run.length() < (run.charAt(0) == '1' ? up : down));
            assertThat(FixedSchedule.fault(unit, new Horizon(6, 0.5)).isPresent())
                    .as(unit.toString())
                    .isEqualTo(tooShort);
        }
    }

    @Test
    void allProblemsComeAtOnceInTheOrderOfTheFile() {
        String yaml = Inputs.SMALL
                .replace("fixed", "flat")
                .replace("[4]", "[99]")
                .replace("maxMw", "max")
                .replace("[40, 60]", "[60, 40]");
        assertThat(Inputs.problems(folder, yaml)).extracting(Problem::line).containsExactly(5, 9, 18, 21);
    }

    @Test
    void aBadPeriodLengthHidesNoOtherProblem() {
        assertThat(Inputs.problems(
                        folder,
                        Inputs.SMALL,
                        "periodHours=0",
                        "leader.generators.G1.schedule=011",
                        "followers.town.shiftShare=0.8",
                        "followers.mill.baseLoadMw=[1, 2]",
                        "market.tariff={file: absent.csv, column: price}"))
                .extracting(Problem::key)
                .containsExactlyInAnyOrder(
                        "periodHours",
                        "leader.generators.G1.schedule",
                        "followers.town.shiftShare",
                        "followers.mill.baseLoadMw",
                        "market.tariff.file");
    }

    @Test
    void aCaseInPlaceOfAScenarioPointsToInit() {
        String file = Inputs.write(folder, "small.m", MatpowerTest.CASE).toString();
        assertThatThrownBy(() -> ScenarioFile.load(file, List.of()))
                .hasMessageContaining("fairgrid init DIR --case " + file);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "# nothing\n", "- 1\n", "words"})
    void aFileThatIsNoScenarioSaysWhatOneHolds(String yaml) {
        assertThat(Inputs.onlyProblem(folder, yaml).message()).contains("network, leader and followers");
    }

    @Test
    void aNoBreakSpaceIsNamedSinceItCannotBeSeen() {
        assertThat(Inputs.onlyProblem(folder, Inputs.SMALL.replace("bus: 1", "bus:\u00A01"))
                        .message())
                .contains("line 8 has a no-break space");
    }

    @Test
    void anUnknownNameSuggestsABuiltInScenario() {
        assertThatThrownBy(() -> ScenarioFile.load("paper33", List.of()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("did you mean 'paper-33'?");
    }
}
