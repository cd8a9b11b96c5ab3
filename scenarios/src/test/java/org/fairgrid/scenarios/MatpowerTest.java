package org.fairgrid.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.fairgrid.grid.Branch;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.Network;
import org.fairgrid.scenarios.internal.text.TextFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatpowerTest {
    static final String CASE = """
            function mpc = small
            mpc.version = '2';
            mpc.baseMVA = 10;
            mpc.bus = [ % id type Pd Qd Gs Bs area Vm Va kV zone Vmax Vmin
              1  3  0  0  0    0    1 1 0 11 1 1.1 0.9;
              2  1  2  1  0.1  0.2  1 1 0 11 1 1.1 0.9;
              3  1  3  1  0    0    1 1 0 11 1 1.1 0.9
              4  1  4  1  0    0    1 1 0 0  1 1.1 0.9;
            ];
            mpc.branch = [
              1 2 0.01 0.02 0.03 5   0 0 0    0  1 -30  30;
              2 3 0.01 0.02 0    Inf 0 0 0.98 -2 1 -Inf Inf;
              3 4 0.01 0.02 0    0   0 0 0    0  1 -360 360;
              1 4 0.01 0.02 0    0   0 0 0    0  0 -360 360;
            ];
            mpc.bus_name = {'it''s 100%'; 'b }'};
            define_constants;
            """;

    private static final String SPLIT = "mpc.branch(3, BR_STATUS) = 0;";

    @TempDir
    Path folder;

    @Test
    void columnsKeepTheirMeaningAndOpenBranchesAreLeftOut() {
        Network network = read(CASE);
        assertThat(network.buses().get(1)).isEqualTo(new Bus(2, false, 2, 1, 0.1, 0.2, 0.9, 1.1));
        assertThat(network.branches())
                .containsExactly(
                        new Branch(1, 2, 0.01, 0.02, 0.03, 5, 1, 0, -30, 30),
                        new Branch(2, 3, 0.01, 0.02, 0, 0, 0.98, -2, -360, 360),
                        new Branch(3, 4, 0.01, 0.02, 0, 0, 1, 0, -360, 360));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            mpc.bus(:, [PD, QD]) = mpc.bus(:, [PD QD]) / 1e3;    | 0.004
            mpc.bus(end, PD) = -2^2;                             | -4
            mpc.bus(end, PD) = 2^3^2;                            | 64
            mpc.bus(end, PD) = 2^-1 + 12 / 2 / 3 * 2;            | 4.5
            mpc.bus(3:4, PD) = [1 -2];                           | -2
            mpc.bus(3:4, PD) = [1 - 2];                          | -1
            mpc.bus(:, PD) = mpc.bus(:, PD) .* [1 2 3 4]';       | 16
            k = sqrt(9); mpc.bus(4, PD) = k * cos(0);            | 3
            mpc.bus(mpc.bus(:, PD) > 3, PD) = 8;                 | 8
            k = find(~isinf(mpc.bus(:, PD)) & mpc.bus(:, BASE_KV) == 0); mpc.bus(k, PD) = 5; | 5
            old = mpc.bus; mpc.bus(4, PD) = 9; mpc.bus = old;    | 4
            mpc.bus(:, PD) = ones(size(mpc.bus, 1), 1) * 7;      | 7
            mpc.bus(4:-2:1, PD) = max([6; 1], 2);                | 6
            mpc.branch(4, :) = []; mpc.bus(4, PD) = size(mpc.branch, 1); | 3
            pf = 0.8; mpc.bus(:, PD) = mpc.bus(:, PD) * sin(acos(pf)) > 2.39; | 1
            fixed = 0; if fixed, mpc.bus(end, PD) = unknown(1); end | 4
            if 1 mpc.bus(4, PD) = 1; else mpc.bus(4, PD) = 2; end | 1
            if 0, if 1, a = 1; end, elseif 2 > 1, mpc.bus(4, PD) = 6; else, a = 1; end | 6
            if [1 0], a = 1; else, if true, mpc.bus(4, PD) = 2; end; end | 2
            mpc.dcline = [1 2 1 -Inf Inf]; mpc.genfuel = {'coal'; 'ng'}; mpc.reserves.req = 5; | 4
            mpc.bus(3:4, PD) = [1 2; 3 4] * [5; 6];              | 39
            mpc.bus(4, PD) = [1 2 3] * [4; 5; 6];                | 32
            k = repmat([1 2; 3 4], 2, 3); mpc.bus(4, PD) = k(4, 5) + size(k, 2); | 9
            mpc.gen = [1 2; 3]; mpc.bus(4, PD) = 5;              | 5
            mpc.A = sparse([1 2], [1 2], [3 4], 2, 9); mpc.bus(4, PD) = 5; | 5
            for k = 1:2, mpc.gencost(k, :) = [2 0]; disp(k); end, mpc.bus(4, PD) = 5; | 5
            if nargout > 1 areas = 1; else [a, b] = deal(1, 2); end, mpc.bus(4, PD) = 5; | 5
            mpc.bus_name{2} = upper('x'); mpc.names = {'a', 'b'}'; fprintf('done'); | 4
            mpc.bus(:, ZONE) = zones(4); mpc.bus(4, PD) = 2 * mpc.bus(4, PD); | 8
            mpc.bus(4, PD) = f(1); mpc.bus(4, PD) = 6; k = mpc.bus; | 6
            k = f(1); k = 3; mpc.bus(4, PD) = k;                 | 3
            return; mpc.bus(4, PD) = 7;                          | 4
            """)
    void statementsAreEvaluatedAsInMatlab(String statement, double loadMw) {
        assertThat(read(CASE + statement).buses().get(3).loadMw()).isEqualTo(loadMw);
    }

    @Test
    void blockCommentsAreSkippedAndLinesContinue() {
        assertThat(read(CASE + "mpc.baseMVA = 2 * ... twice\n 3;\n%{\nmpc.baseMVA = 1;\n%}\n")
                        .baseMva())
                .isEqualTo(6);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mpc = scale_load(2, mpc);        | small.m:18: 'scale_load' is not
            for k = 1:2, mpc.baseMVA = 1; end | small.m:18: the statement that starts with 'for' is not supported
            if true, system('ls'); end       | small.m:18: the statement that starts with 'system' is not supported
            if false, mpc.baseMVA = 1;       | small.m:18: expected 'end' to close the if
            mpc = toggle_dcline(mpc, 'on');  | small.m:18: 'toggle_dcline' is not
            mpc.bus(5, PD) = 1;              | small.m:18: expected an index from 1 to 4; found 5
            mpc.bus = [1 2; 3];              | small.m:18: expected 2 values
            k = f(1); mpc.baseMVA = k;       | small.m:18: 'f' is not
            k = 1; k = f(1); if k, mpc.baseMVA = 1; end | small.m:18: 'f' is not
            s.a = 1; s = f(1); mpc.baseMVA = s.a; | small.m:18: 's.a' is not
            mpc.bus(2, PD) = f(1);           | small.m:18: 'f' is not
            mpc.bus(2, ZONE) = f(1); mpc.baseMVA = 1 + (mpc.bus(2, ZONE) > 0); | small.m:18: 'f' is not
            mpc.bus(:, GS) = [];             | small.m:18: the sizes
            mpc.bus(2, PD) += 1;             | small.m:18: expected '='
            [k, mpc.baseMVA] = deal(1, 2);   | small.m:18: 'deal' does not give
            k = eval('mpc.baseMVA = 1');     | small.m:18: 'eval' is not
            k = f(1) mpc.baseMVA = 1;        | small.m:18: 'f' is not
            if f(1), return; end             | small.m:18: 'f' is not
            if f(1) more_data, end           | small.m:18: 'f' is not
            for k = 1:2 mpc.bus(k, PD) = 1; end | small.m:18: the statement that starts with 'for'
            mpc.baseMVA = [1 2] * [3 4];     | small.m:18: a 1x2 matrix cannot multiply a 1x2 one
            k = ones(1500) * ones(1500);     | small.m:18: a case may compute at most
            mpc.gen = [1 2                   | small.m:18: expected
            mpc.bus(3, PD) = NaN;            | small.m:7: mpc.bus: expected a finite number in column 3 (PD)
            mpc.bus(4, BUS_I) = 3;           | small.m:8: mpc.bus: bus 3 is listed twice
            mpc.branch(2, T_BUS) = 9;        | small.m:12: mpc.branch: T_BUS is 9, which mpc.bus does not list
            mpc.branch(1, [BR_R BR_X]) = 0;  | small.m:11: mpc.branch: the branch 1-2 has no impedance
            mpc.baseMVA = 0;                 | small.m: mpc.baseMVA: expected a number above 0
            """)
    void whatIsNotUnderstoodIsRefusedWithItsLine(String statement, String message) {
        assertThatThrownBy(() -> read(CASE + statement))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    /** A slash stands for a new line, and each x doubles the base of 10. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            '#{/x/#}'             | 10
            '#{/#{/x/#}/x/#}/x'   | 20
            '%{/#{/x/#}/x/%}/x'   | 20
            ' #{ /x/%}/x'         | 20
            '%{/x/#}/x'           | 20
            '#{ a remark/x/#}'    | 20
            '#{/x #}/x/#}'        | 10
            'x #{/x'              | 40
            """)
    void octavesBlockCommentsNestAndMixWithMatlabs(String lines, double baseMva) {
        String text = lines.replace("/", "\n").replace("x", "mpc.baseMVA = 2 * mpc.baseMVA;");
        assertThat(read(CASE + text).baseMva()).isEqualTo(baseMva);
        assertThatThrownBy(() -> read(CASE + "#{\n" + "%{\n%}"))
                .hasMessageContaining("18: the block comment is not closed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            mpc.version = '2';  | 4 | 10 | -30
            mpc.version = '1';  | 0 | 10 | -360
            mpc.version = 1;    | 2 | 10 | -360
            k = 1;              | 0 | 10 | -30
            k = 1;              | 2 | 10 | -360
            k = 1;              | 4 | 14 | -360
            k = 1;              | 4 | 21 | -30
            """)
    void onlyVersion2HasAngleLimits(String version, int moreColumns, int genColumns, double minAngleDeg) {
        String tables =
                "mpc.branch = [mpc.branch ones(4, " + moreColumns + ")]; mpc.gen = ones(1, " + genColumns + ");";
        assertThat(read(CASE.replace("mpc.version = '2';", version) + tables)
                        .branches()
                        .get(0))
                .isEqualTo(new Branch(1, 2, 0.01, 0.02, 0.03, 5, 1, 0, minAngleDeg, -minAngleDeg));
    }

    @Test
    void powerScaleMultipliesLoadsShuntsAndRatings() {
        Network network = Inputs.load(folder, gameOn(""), "network.powerScale=2")
                .scenario()
                .network();
        assertThat(network.buses().get(1)).isEqualTo(new Bus(2, false, 4, 2, 0.2, 0.4, 0.9, 1.1));
        assertThat(network.branches().get(0)).isEqualTo(new Branch(1, 2, 0.01, 0.02, 0.03, 10, 1, 0, -30, 30));
    }

    @Test
    void anIsolatedBusGoesWithItsBranchesAndItsLoadIsMentioned() {
        ScenarioFile file = Inputs.load(folder, gameOn("mpc.bus(4, BUS_TYPE) = NONE;"), "followers.mill.buses=[3]");
        assertThat(file.scenario().network().buses()).extracting(Bus::id).containsExactly(1, 2, 3);
        assertThat(file.scenario().network().branches()).hasSize(2);
        assertThat(file.notes()).contains("Bus 4 is isolated (type 4), so its load is left out.");
    }

    @Test
    void anIslandWithoutAReferenceBusIsGivenOne() {
        assertThat(Inputs.load(folder, gameOn(SPLIT), "leader.renewables=[{name: sun, bus: 4, availableMw: 5}]")
                        .notes())
                .anyMatch(note -> note.contains("so bus 4 becomes one"));
    }

    @Test
    void anIslandWithLoadNeedsASource() {
        String yaml = gameOn(SPLIT + "mpc.bus(4, BUS_TYPE) = REF;");
        assertThat(Inputs.onlyProblem(folder, yaml, "leader.storage.store.bus=4")
                        .toString())
                .contains("game.yaml:4: leader: the island of buses 4 has load but no generator or renewable");
        Network network = Inputs.load(folder, yaml, "leader.renewables=[{name: sun, bus: 4, availableMw: 5}]")
                .scenario()
                .network();
        assertThat(network.buses())
                .filteredOn(Bus::reference)
                .extracting(Bus::id)
                .containsExactly(1, 4);
    }

    @Test
    void ofTwoConnectedReferenceBusesOneStays() {
        ScenarioFile file = Inputs.load(folder, gameOn("mpc.bus(4, BUS_TYPE) = REF;"));
        assertThat(file.scenario().network().buses())
                .filteredOn(Bus::reference)
                .extracting(Bus::id)
                .containsExactly(1);
        assertThat(file.notes()).anyMatch(note -> note.contains("reference buses 1, 4"));
    }

    private String gameOn(String statements) {
        Inputs.write(folder, "small.m", CASE + statements);
        return Inputs.SMALL.replace("ieee33", "small.m");
    }

    private static Network read(String text) {
        return Inputs.network(new TextFile("small.m", text));
    }
}
