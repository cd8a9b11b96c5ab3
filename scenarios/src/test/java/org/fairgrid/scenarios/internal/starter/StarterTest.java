package org.fairgrid.scenarios.internal.starter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.fairgrid.grid.Branch;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.Connection;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Generator.CostPoint;
import org.fairgrid.grid.Network;
import org.fairgrid.grid.Snapshot.Cost;
import org.fairgrid.grid.Snapshot.Line;
import org.fairgrid.scenarios.CaseFile;
import org.fairgrid.scenarios.CaseFileTest;
import org.fairgrid.scenarios.Inputs;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;
import org.fairgrid.scenarios.Starter;
import org.fairgrid.scenarios.internal.importer.BuiltInFeeders;
import org.fairgrid.scenarios.internal.importer.CaseCost;
import org.fairgrid.scenarios.internal.topology.Islands;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StarterTest {
    @TempDir
    Path folder;

    private Scenario load(Starter starter) {
        starter.files().forEach((name, text) -> Inputs.write(folder, name, text));
        return ScenarioFile.load(folder.resolve("scenario.yaml").toString(), List.of())
                .scenario();
    }

    private Starter chain(String statements) {
        Path file = Inputs.write(folder, "my #1: chain.m", CaseFileTest.CHAIN + statements);
        return Starter.of(CaseFile.load(file.toString()), 2);
    }

    @Test
    void zonesAreConnectedLoadedAndCoverTheNetworkOnce() {
        Random random = new Random(8);
        for (int i = 0; i < 200; i++) {
            Network network = randomNetwork(random);
            int wanted = 1 + random.nextInt(12);
            List<List<Bus>> zones = StarterZones.of(network, wanted);
            long loaded =
                    network.buses().stream().filter(bus -> bus.loadMw() > 0).count();
            assertThat(zones).hasSize((int) Math.min(wanted, loaded));
            assertThat(zones.stream().flatMap(List::stream)).containsExactlyInAnyOrderElementsOf(network.buses());
            for (List<Bus> zone : zones) {
                Set<Integer> ids = zone.stream().map(Bus::id).collect(Collectors.toSet());
                List<Branch> inside = network.branches().stream()
                        .filter(branch -> ids.contains(branch.from()) && ids.contains(branch.to()))
                        .toList();
                assertThat(Islands.of(new Network(1, zone, inside))).hasSize(1);
                assertThat(zone).anyMatch(bus -> bus.loadMw() > 0);
            }
        }
    }

    private static Network randomNetwork(Random random) {
        List<Bus> buses = new ArrayList<>(List.of(new Bus(0, true, 1, 0, 0, 0, 1, 1)));
        List<Branch> branches = new ArrayList<>();
        for (int id = 1, count = 1 + random.nextInt(30); id < count; id++) {
            buses.add(new Bus(id, false, random.nextInt(4), 0, 0, 0, 1, 1));
            for (int links = 1 + random.nextInt(2); links > 0; links--) {
                branches.add(new Branch(random.nextInt(id), id, 0, 1, 0, 0, 1, 0, 0, 0));
            }
        }
        return new Network(1, buses, branches);
    }

    @ParameterizedTest
    @CsvSource({"1", "3", "40"})
    void theFollowersPeakAtTheCasesLoad(int followers) {
        Scenario scenario = load(Starter.of(CaseFile.load("ieee33"), followers));
        assertThat(scenario.followers()).hasSize(followers);
        assertThat(scenario.network())
                .isEqualTo(new BuiltInFeeders().read("ieee33").network());
        assertThat(scenario.followers().stream()
                        .mapToDouble(
                                follower -> follower.flexibility().baseLoadMw().max())
                        .sum())
                .isCloseTo(3.715, within(0.004));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mpc.gencost = [];                                    | no usable costs
            mpc.gen(:, PMAX) = 10;                               | exceeds the limits of G1, G2
            mpc.gen(:, PMIN) = 40;                               | minimum outputs
            mpc.bus(:, [VMIN VMAX]) = [1 1; 1.05 1.1; 1 1];      | network.voltage widens
            mpc.branch(:, RATE_A) = 10;                          | network.ratings raises
            mpc.gen(:, GEN_STATUS) = 0;                          | supply70 was added
            mpc.bus(1, PD) = -60;                                | the case exports
            mpc.gencost = f(1);                                  | chain.m:15: 'f' is not
            mpc.gencost(2, :) = [];                              | The cost of G2 cannot be used
            mpc.gencost(2, SHUTDOWN) = -70;                      | became 0: G2 (-70)
            mpc.gencost(2, STARTUP) = -1;                        | became 0: G2 (-1)
            mpc.gen = [mpc.gen zeros(2, 11)]; mpc.gen(2, RAMP_30) = 6; | ramp limits are left out: G2 (12 MW/h)
            mpc.gen(2, [PMAX PMIN]) = [0 -8];                    | loads are left out: G2 (up to 8 MW at bus 900)
            mpc.gen(2, PMIN) = -8;                               | negative minimum output of G2
            mpc.gencost = [mpc.gencost; zeros(2, 10)];           | reactive power of G1, G2
            mpc.branch(:, BR_X) = 3;                             | no schedule served more
            """)
    void whatTheCaseLacksOrCannotMeetIsChangedAndSaid(String statements, String note) {
        Starter starter = chain(statements);
        assertThat(starter.notes()).anyMatch(line -> line.contains(note));
        assertThat(starter.feasible()).isTrue();
        assertThat(load(starter).name()).isEqualTo("my #1: chain");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[2 0 0 4 1 0 0 0 0 0]", "[1 0 0 3 0 0 20 900 100 1000]", "NaN", "f(1)"})
    void anUnusableCostSpoilsOnlyItsOwnUnit(String row) {
        Starter starter = chain("mpc.gencost(2, :) = " + row + ";");
        List<Generator> units = load(starter).leader().generators();
        assertThat(units.get(0).cost()).isEqualTo(new Generator.Cost(0, 10, 0, 0));
        assertThat(units.get(1).cost().b()).isEqualTo(40);
        assertThat(starter.notes())
                .filteredOn(note -> note.contains("cannot be used"))
                .singleElement()
                .asString()
                .contains("G2", "chain.m:1");
    }

    /** The night's load is below the unit's minimum, so the leader has to switch it off. */
    @Test
    void aPiecewiseCostAndAShutdownCostAreKept() {
        Starter starter =
                chain("mpc.gen(2, [PMAX PMIN]) = [100 50]; mpc.gencost(2, :) = [1 5 7 3 50 1000 75 1500 100 3000];");
        Generator unit = load(starter).leader().generators().get(1);
        List<CostPoint> points = List.of(new CostPoint(50, 1000), new CostPoint(75, 1500), new CostPoint(100, 3000));
        assertThat(unit.cost()).isEqualTo(new Generator.Cost(0, 0, 0, 5, points, List.of(), 7));
        assertThat(unit.minMw()).isEqualTo(50);
        assertThat(unit.schedule()).isNull();
        assertThat(unit.emissionTPerMwh()).isPositive();
    }

    @Test
    void thePointsComeBackAsTheCaseGaveThem() {
        Random random = new Random(12);
        for (int i = 0; i < 200; i++) {
            List<CostPoint> points = new ArrayList<>();
            List<Line> lines = new ArrayList<>();
            int tenthsMw = random.nextInt(100);
            long cents = random.nextBoolean() ? 0 : random.nextInt(10_000);
            int slope = 0;
            for (int k = 0, count = 2 + random.nextInt(5); k < count; k++) {
                CostPoint to = new CostPoint(tenthsMw / 10.0, cents / 100.0);
                if (k > 0) {
                    CostPoint from = points.get(k - 1);
                    double rise = (to.costPerHour() - from.costPerHour()) / (to.mw() - from.mw());
                    lines.add(new Line(rise, from.costPerHour() - rise * from.mw()));
                }
                points.add(to);
                int width = 1 + random.nextInt(400);
                slope += random.nextInt(3) * random.nextInt(200);
                tenthsMw += width;
                cents += (long) slope * width;
            }
            List<Double> outputsMw = points.stream().map(CostPoint::mw).toList();
            assertThat(StarterCost.of(new CaseCost(new Cost(0, lines), outputsMw, 0, 0, null))
                            .points())
                    .isEqualTo(points);
        }
    }

    @Test
    void pointsBelowZeroGiveWayToOneAtZero() {
        Starter starter = chain("mpc.gencost(2, :) = [1 0 0 3 -10 -50 10 150 20 450];");
        assertThat(load(starter).leader().generators().get(1).cost().points())
                .containsExactly(new CostPoint(0, 50), new CostPoint(10, 150), new CostPoint(20, 450));
    }

    @Test
    void aFeedersSubstationBecomesAConnectionAtTheCasesVoltage() {
        Starter starter = chain("mpc.gen(2, GEN_STATUS) = 0; mpc.gen(1, [PMAX PMIN]) = [80 -5];"
                + " mpc.bus(:, [VMIN VMAX]) = [1 1; 1.05 1.1; 0.9 1.1];");
        Scenario scenario = load(starter);
        assertThat(starter.feasible()).isTrue();
        assertThat(scenario.leader().generators()).isEmpty();
        Connection link = scenario.leader().connections().get(0);
        assertThat(List.of(
                        link.maxImportMw(),
                        link.maxExportMw(),
                        link.importPrice().max()))
                .containsExactly(80.0, 5.0, 10.0);
        Bus substation = scenario.network().buses().get(0);
        assertThat(List.of(substation.minVoltagePu(), substation.maxVoltagePu()))
                .containsOnly(1.0);
        assertThat(scenario.network().buses().get(1).minVoltagePu()).isLessThan(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mpc.bus(2, PD) = 5;                                                 | 1 | 1
            mpc.bus(2, PD) = 5; mpc.gen(1, PMIN) = 1;                           | 0 | 2
            mpc.gen(2, GEN_STATUS) = 0; mpc.gencost(1, 4:7) = [3 0.1 10 0];     | 0 | 1
            """)
    void aRealPlantStaysAGenerator(String statements, int connections, int generators) {
        Scenario scenario = load(chain(statements));
        assertThat(scenario.leader().connections()).hasSize(connections);
        assertThat(scenario.leader().generators()).hasSize(generators);
    }

    @Test
    void onlyASmallFleetIsLeftToTheLeader() {
        String costly = "mpc.gen(2, PMIN) = 1;";
        assertThat(load(chain(costly)).leader().generators().get(1).schedule()).isNull();
        String many = "mpc.gen = mpc.gen([1 2 * ones(1, 12)], :); mpc.gencost = mpc.gencost(ones(13, 1), :);";
        assertThat(load(chain(costly + many)).leader().generators())
                .hasSize(13)
                .extracting(Generator::schedule)
                .containsOnly("1".repeat(24));
    }
}
