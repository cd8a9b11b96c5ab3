package org.fairgrid.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.Network;
import org.fairgrid.grid.OptimalPowerFlow;
import org.fairgrid.grid.PowerFlow;
import org.fairgrid.grid.Snapshot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A lossless chain 70 - 5 - 900 with 50 MW in the middle, whose answers can be worked out by hand. */
public class CaseFileTest {
    public static final String CHAIN = """
            function mpc = chain
            mpc.baseMVA = 100;
            mpc.bus = [
              70  3 0  0 0 0 1 1 0 0 1 1.1 0.9;
              5   1 50 0 0 0 1 1 0 0 1 1.1 0.9;
              900 2 0  0 0 0 1 1 0 0 1 1.1 0.9];
            mpc.gen = [
              70  0  0 Inf -Inf 1 100 1 Inf 0;
              900 20 0 Inf -Inf 1 100 1 Inf 0];
            mpc.branch = [70 5 0 0.1 0 0 0 0 0 0 1; 5 900 0 0.1 0 0 0 0 0 0 1];
            mpc.gencost = [
              2 0 0 2 10 0  99 99 99 99;
              2 0 0 2 30 0  99 99 99 99];
            define_constants;
            """;

    @TempDir
    Path folder;

    private CaseFile chain(String statements) {
        return CaseFile.load(Inputs.write(folder, "chain.m", CHAIN + statements).toString());
    }

    private PowerFlow flow(String statements) {
        PowerFlow flow = PowerFlow.of(chain(statements).forPowerFlow().snapshot());
        assertThat(flow.converged()).isTrue();
        return flow;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x = 1;                                                 | 30
            mpc.gen(2, GEN_STATUS) = 0;                            | 50
            mpc.gen(2, GEN_STATUS) = -1;                           | 50
            mpc.gen = [mpc.gen; 900 5 0 9 -9 1 100 1 9 0];         | 25
            mpc.gen(1, GEN_STATUS) = 0;                            | 0
            mpc.bus(3, BUS_TYPE) = REF;                            | 25
            mpc.bus(3, BUS_TYPE) = NONE;                           | 50
            mpc.gencost = poly2pwl(mpc.gencost, 0, 9, 3);          | 30
            mpc.gen(:, PMAX) = NaN; mpc.branch(1, RATE_A) = -1;    | 30
            mpc.bus(2, [VMAX VMIN]) = [0.9 1.1];                   | 30
            mpc.gencost = [7 7];                                   | 30
            """)
    void theReferenceBusGivesWhatTheOthersLeave(String statements, double mwFromBus70) {
        assertThat(flow(statements).flows().get(0).fromMw()).isCloseTo(mwFromBus70, within(1e-6));
    }

    @Test
    void onlyALiveGeneratorAtAVoltageControlledBusHoldsItsVoltage() {
        String idle = "mpc.bus(2, PD) = 0; mpc.gen(2, [PG VG]) = [0 1.05];";
        assertThat(farVoltage(idle)).isCloseTo(1.05, within(1e-9));
        assertThat(farVoltage(idle + "mpc.gen = [mpc.gen; 900 0 0 9 -9 1.02 100 1 9 0];"))
                .isCloseTo(1.02, within(1e-9));
        assertThat(farVoltage(idle + "mpc.gen(2, GEN_STATUS) = 0;")).isCloseTo(1, within(1e-9));
        assertThat(farVoltage(idle + "mpc.bus(3, BUS_TYPE) = PQ;")).isCloseTo(1, within(1e-9));
    }

    private double farVoltage(String statements) {
        return flow(statements).voltages().get(2).magnitudePu();
    }

    /** Without current, the far side of a transformer is at V / (tap · e^(j·shift)). */
    @Test
    void tapAndShiftSitOnTheFromSide() {
        PowerFlow flow = flow("mpc.bus(2, PD) = 0; mpc.gen(2, :) = []; mpc.branch(1, [TAP SHIFT]) = [1.25 10];");
        assertThat(flow.voltages().get(1).magnitudePu()).isCloseTo(0.8, within(1e-9));
        assertThat(flow.voltages().get(1).angleDeg()).isCloseTo(-10, within(1e-7));
    }

    @Test
    void anIslandIsSolvedIfItHasAGeneratorAndNamedIfItHasNone() {
        String split = "mpc.branch(1, BR_STATUS) = 0;";
        SuppliedCase both = chain(split).forPowerFlow();
        assertThat(both.servesAll()).isTrue();
        assertThat(both.notes()).anyMatch(note -> note.startsWith("Bus 900 is the reference"));
        assertThat(flow(split).flows().get(0).toMw()).isCloseTo(50, within(1e-6));
        SuppliedCase dark = chain(split + "mpc.gen(2, GEN_STATUS) = 0;").forPowerFlow();
        assertThat(dark.servesAll()).isFalse();
        assertThat(dark.unsupplied().stream()
                        .map(island -> island.stream().map(Bus::id).toList()))
                .containsExactly(List.of(5, 900));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x = 1;                                                    | 500
            mpc.gen(1, GEN_STATUS) = 0;                               | 1500
            mpc.gen(1, GEN_STATUS) = 0; mpc.gencost(1, :) = f(1);     | 1500
            mpc.gen(:, [PG VG]) = NaN; mpc.bus(:, VM) = NaN; mpc.gencost(:, STARTUP) = NaN; | 500
            mpc.gencost = ones(2, 1) * [2 0 0 2 4 0];                 | 200
            mpc.branch(1, BR_STATUS) = 0;                             | 1500
            mpc.gencost(1, 4:7) = [3 0.25 10 7];                      | 1107
            mpc.gencost(1, 4:8) = [4 0 0.25 10 7];                    | 1107
            mpc.gencost(1, :) = [1 0 0 3 0 0 20 200 100 4200];        | 1100
            mpc.gencost = [mpc.gencost; 2 0 0 1 3 0 0 0 0 0; 2 0 0 1 4 0 0 0 0 0]; | 507
            """)
    void costsAreReadByTheirDeclaredCount(String statements, double cost) {
        OptimalPowerFlow opf =
                OptimalPowerFlow.of(chain(statements).forOptimalPowerFlow().snapshot());
        assertThat(opf.optimum().costPerHour()).isCloseTo(cost, within(1e-5 * cost));
    }

    @Test
    void aPowerFlowNamesTheLimitsThatItCannotCheck() {
        assertThat(chain("mpc.branch(:, RATE_A) = -1;").forPowerFlow().notes())
                .singleElement()
                .asString()
                .contains("2 in all", "chain.m:10", "RATE_A");
    }

    @Test
    void aSolvedCaseOfVersion1HasResultsWhereVersion2HasLimits() {
        String solved = CHAIN.replace("mpc = chain", "[base, b, g, br, c] = chain")
                + "base = 100; b = mpc.bus; c = mpc.gencost; g = [mpc.gen [0 0 0 0; 0 20 0 0]];"
                + "br = [mpc.branch [50 11 -50 -10 0 0; 0 0 0 0 0 0]];";
        SuppliedCase supplied = CaseFile.load(
                        Inputs.write(folder, "solved.m", solved).toString())
                .forOptimalPowerFlow();
        assertThat(OptimalPowerFlow.of(supplied.snapshot()).optimum().costPerHour())
                .isCloseTo(500, within(1e-3));
        assertThat(supplied.notes()).singleElement().asString().contains("version 1");
    }

    /** It values a MWh at 20, and the marginal cost of 0.2·P reaches that at 100 MW, so it takes 50 of its 80 MW. */
    @ParameterizedTest
    @CsvSource({"0, -40, -25", "16, 0, 10", "0, 0, 0"})
    void aDispatchableLoadKeepsItsPowerFactor(double maxMvar, double minMvar, double mvar) {
        SuppliedCase supplied = chain("mpc.gen(2, [QMAX QMIN PMAX PMIN]) = [" + maxMvar + " " + minMvar + " 0 -80];"
                        + "mpc.gencost = [2 0 0 3 0.1 0 0; 2 0 0 3 0 20 0];")
                .forOptimalPowerFlow();
        OptimalPowerFlow.Optimum optimum =
                OptimalPowerFlow.of(supplied.snapshot()).optimum();
        assertThat(optimum.mw().get(1)).isCloseTo(-50, within(1e-2));
        assertThat(optimum.mvar().get(1)).isCloseTo(mvar, within(1e-2));
        assertThat(supplied.notes()).isEmpty();
    }

    /** Each load is worth far more than it costs, so all are served, with the feeder's published loss of 224.99 kW. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-6})
    void aFeederOfDispatchableLoadsIsSolvedHoweverLittleLoadIsFixed(double fixedShare) {
        Snapshot fixed = CaseFile.load("ieee69").forOptimalPowerFlow().snapshot();
        Snapshot.Cost value = new Snapshot.Cost(0, List.of(new Snapshot.Line(1000, 0)));
        List<Snapshot.Source> sources = new ArrayList<>(fixed.sources());
        List<Bus> buses = new ArrayList<>();
        for (Bus bus : fixed.network().buses()) {
            double mw = bus.loadMw();
            sources.add(
                    new Snapshot.Source(bus.id(), 0, 0, null, -mw, 0, -bus.loadMvar(), 0, value, Snapshot.Cost.FREE));
            buses.add(new Bus(
                    bus.id(), bus.reference(), fixedShare * mw, 0, 0, 0, bus.minVoltagePu(), bus.maxVoltagePu()));
        }
        Network network =
                new Network(fixed.network().baseMva(), buses, fixed.network().branches());
        OptimalPowerFlow opf = OptimalPowerFlow.of(new Snapshot(network, sources, fixed.voltages()));
        assertThat(opf.optimum().lossMw()).isCloseTo(0.22499, within(1e-5));
    }

    @Test
    void anOptimalPowerFlowNamesWhatItLeavesOut() {
        assertThat(chain("mpc.gen(2, [PMAX PMIN]) = [0 -8]; mpc.gencost(1, SHUTDOWN) = 5;")
                        .forOptimalPowerFlow()
                        .notes())
                .satisfiesExactly(
                        note -> assertThat(note).contains("no constant power factor", "G2"),
                        note -> assertThat(note).contains("shutdown costs of G1 play"));
    }

    @Test
    void aStraightCostWithRoundedPointsIsConvex() {
        assertThat(chain("mpc.gencost(1, :) = [1 0 0 3 0 0 33.33333 333.33334 100 1000];")
                        .forOptimalPowerFlow()
                        .snapshot()
                        .sources()
                        .get(0)
                        .activeCost()
                        .lines())
                .hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mpc.gencost(2, 4:8) = [4 1 0 0 0];                  | chain.m:13: mpc.gencost: the cost has degree 3
            mpc.gencost(1, 4:7) = [3 -1 0 0];                   | chain.m:12: mpc.gencost: the cost is not convex
            mpc.gencost(1, :) = [1 0 0 3 0 0 20 900 100 1000];  | chain.m:12: mpc.gencost: the cost is not convex
            mpc.gencost(1, :) = [1 0 0 3 0 0 20 9 20 10];       | chain.m:12: mpc.gencost: the outputs of the cost's points must rise
            mpc.gencost(1, NCOST) = 7;                          | chain.m:12: mpc.gencost: NCOST calls for 7 values
            mpc.gencost(1, :) = [];                             | mpc.gencost: expected 2 rows
            mpc.gencost(2, MODEL) = 3;                          | found 3 (generator G2)
            mpc.gencost = f(1);                                 | chain.m:15: 'f' is not
            mpc.gencost(2, COST) = f(1);                        | chain.m:15: 'f' is not
            mpc.branch(1, RATE_A) = -1;                         | (RATE_A); found -1
            mpc.gencost = [];                                   | mpc.gencost: missing
            mpc.gen(2, [PMAX PMIN]) = [1 2];                    | chain.m:9: mpc.gen: expected PMIN at most PMAX
            mpc.gen(2, GEN_BUS) = 6;                            | chain.m:9: mpc.gen: GEN_BUS is 6
            mpc.gen(:, GEN_STATUS) = 0;                         | no generator is in service
            """)
    void whatAnOptimalPowerFlowCannotTakeIsRefusedWithItsLine(String statements, String message) {
        assertThatThrownBy(() -> chain(statements).forOptimalPowerFlow())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}
