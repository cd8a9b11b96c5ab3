package org.fairgrid.scenarios.internal.starter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fairgrid.grid.Branch;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.Generator;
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
            mpc.gencost(2, SHUTDOWN) = 70;                       | no shutdown costs, so these are left out: G2 (70)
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
    void threePointsOfAPiecewiseCostAreMetAndTheErrorBetweenThemIsStated() {
        Starter starter =
                chain("mpc.gen(2, [PMAX PMIN]) = [100 50]; mpc.gencost(2, :) = [1 0 0 3 50 1000 75 1500 100 3000];");
        Generator unit = load(starter).leader().generators().get(1);
        assertThat(unit.cost()).isEqualTo(new Generator.Cost(0.8, -80, 3000, 0));
        assertThat(unit.minMw()).isEqualTo(50);
        assertThat(unit.schedule()).isNull();
        assertThat(unit.emissionTPerMwh()).isPositive();
        assertThat(starter.notes()).anyMatch(note -> note.contains("G2 125 at "));
    }

    @Test
    void aFittedCostNeverFallsAndItsStatedErrorIsTheLargest() {
        Random random = new Random(12);
        for (int i = 0; i < 200; i++) {
            List<Double> points = new ArrayList<>(List.of(0.0));
            List<Line> lines = new ArrayList<>();
            double money = 100 * random.nextDouble();
            double slope = 0;
            for (int k = 0, count = 2 + random.nextInt(5); k < count; k++) {
                double width = 1 + 40 * random.nextDouble();
                slope += 50 * Math.pow(random.nextDouble(), 3);
                lines.add(new Line(slope, money - slope * points.get(k)));
                points.add(points.get(k) + width);
                money += slope * width;
            }
            double maxMw = 1.2 * random.nextDouble() * points.get(lines.size());
            double minMw = maxMw * random.nextInt(5) / 4;
            StarterCost fit = StarterCost.of(new CaseCost(new Cost(0, lines), points, 0, 0, null), minMw, maxMw);
            Generator.Cost cost = fit.cost();
            double largest = DoubleStream.concat(
                            IntStream.rangeClosed(0, 2000).mapToDouble(step -> minMw + (maxMw - minMw) * step / 2000),
                            points.stream().mapToDouble(mw -> mw).filter(mw -> mw > minMw && mw < maxMw))
                    .map(mw -> Math.abs(cost.a() * mw * mw
                            + cost.b() * mw
                            + cost.c()
                            - lines.stream()
                                    .mapToDouble(line -> line.slope() * mw + line.intercept())
                                    .max()
                                    .orElseThrow()))
                    .max()
                    .orElseThrow();
            assertThat(fit.errorPerHour()).isCloseTo(largest, within(1e-6 * money));
            assertThat(cost.a()).isNotNegative();
            assertThat(2 * cost.a() * minMw + cost.b()).isGreaterThan(-1e-6);
        }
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
