package org.fairgrid.scenarios.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.Inputs;
import org.fairgrid.scenarios.StudyFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two loads, a wind plant and three solar plants. */
class StudyNoiseTest {
    private static final int[] KINDS = {0, 0, 1, 2, 2, 2};
    private static final String SCENARIO = """
            seed: 40
            periods: 2
            periodHours: 3
            network: {case: ieee33}
            leader:
              generators: [{name: gas, bus: 1, maxMw: 9}]
              renewables:
                - {name: wind, bus: 2, availableMw: 1}
                - {name: pv1, bus: 3, availableMw: 1}
                - {name: pv2, bus: 3, availableMw: 1}
                - {name: pv3, bus: 3, availableMw: 1}
            followers:
              - {name: a, buses: [4], baseLoadMw: 1}
              - {name: b, buses: [5], baseLoadMw: 1}
            """;

    @TempDir
    Path folder;

    private StudyFile load(String noise, String more) {
        Inputs.write(folder, "game.yaml", SCENARIO);
        Path study = Inputs.write(folder, "study.yaml", "scenario: game.yaml\nnoise: {" + noise + "}\n" + more);
        return StudyFile.load(study, List.of(), scenario -> {});
    }

    private static List<Series> series(StudyFile study) {
        return List.copyOf(StudyNoise.series(study.scenario(0).scenario()).values());
    }

    /** The correlations are those within load and solar, and then load with wind, load with solar, wind with solar. */
    private static String noise(double... c) {
        return "load: {sd: 0.2, correlation: " + c[0] + "}, wind: {sd: 0.2}, solar: {sd: 0.2, correlation: " + c[1]
                + "}, hours: 0, loadWind: " + c[2] + ", loadSolar: " + c[3] + ", windSolar: " + c[4];
    }

    private static RealMatrix matrix(double... c) {
        double[][] byKind = {{c[0], c[2], c[3]}, {c[2], 1, c[4]}, {c[3], c[4], c[1]}};
        RealMatrix all = MatrixUtils.createRealMatrix(KINDS.length, KINDS.length);
        for (int i = 0; i < KINDS.length; i++) {
            for (int j = 0; j < KINDS.length; j++) {
                all.setEntry(i, j, i == j ? 1 : byKind[KINDS[i]][KINDS[j]]);
            }
        }
        return all;
    }

    /** The values are those of FairGrid 0.1.0. */
    @Test
    void storedStudiesKeepTheirDraws() {
        assertThat(series(load("load: {sd: 0.1}, wind: {sd: 0.2}, loadWind: 0.6, loadSolar: 0.1", "")))
                .startsWith(
                        Series.of(0.971955781085763, 1.1202581493712147),
                        Series.of(1.0107720208553488, 1.093812040801315),
                        Series.of(0.8697282382170116, 0.9758673179454646));
    }

    /** With 8,000 independent periods, the standard error is at most 0.012 for a correlation and 0.0023 for a mean. */
    @ParameterizedTest
    @CsvSource({"0.7, 0.7, 0.75, 0, 0", "0, -0.3, -0.5, 0.1, 0.1", "1, -0.5, 1, 0, 0", "0.2, 0.1, 0.6, 0.4, 0.5"})
    void theSamplesHaveTheCorrelationsAskedFor(double load, double solar, double lw, double ls, double ws) {
        List<Series> all = series(load(noise(load, solar, lw, ls, ws), "set: {periods: 8000, periodHours: 1}"));
        double[][] logs = all.stream()
                .map(one -> Arrays.stream(one.toArray()).map(Math::log).toArray())
                .toArray(double[][]::new);
        RealMatrix asked = matrix(load, solar, lw, ls, ws);
        for (int i = 0; i < logs.length; i++) {
            assertThat(StatUtils.mean(all.get(i).toArray())).isCloseTo(1, within(0.01));
            assertThat(Math.sqrt(StatUtils.variance(all.get(i).toArray()))).isCloseTo(0.2, within(0.01));
            for (int j = 0; j < i; j++) {
                assertThat(new PearsonsCorrelation().correlation(logs[i], logs[j]))
                        .isCloseTo(asked.getEntry(i, j), within(0.045));
            }
        }
    }

    @Test
    void aSetIsAcceptedExactlyIfTheMatrixOfAllSeriesHasNoNegativeEigenvalue() {
        Random random = new Random(5);
        int accepted = 0;
        for (int i = 0; i < 150; i++) {
            double[] c = random.doubles(5, -0.6, 0.9).toArray();
            boolean possible = StatUtils.min(new EigenDecomposition(matrix(c)).getRealEigenvalues()) >= 0;
            Throwable refusal = catchThrowable(() -> load(noise(c), ""));
            if (possible) {
                assertThat(refusal).isNull();
                accepted++;
            } else {
                assertThat(refusal).hasMessageContaining("no noise has these correlations");
            }
        }
        assertThat(accepted).isBetween(20, 130);
    }

    /** The limits are √(0.7 + 0.3/2), -1/(3 - 1), and 0.64 ± 0.36 for two variables that each have 0.8 with a third. */
    @Test
    void aRefusalGivesTheLimit() {
        assertThatThrownBy(() -> load(noise(0.7, 0.7, 0.93, 0, 0), ""))
                .hasMessageContainingAll("study.yaml:2: noise.loadWind", "2 load and 1 wind", "from -0.9219 to 0.9219");
        assertThatThrownBy(() -> load(noise(0.7, -0.6, 0, 0, 0), ""))
                .hasMessageContainingAll("noise.solar.correlation", "from -0.5 to 1");
        assertThatThrownBy(() -> load(noise(1, 1, 0.8, 0.8, -0.9), ""))
                .hasMessageContainingAll("noise.windSolar", "from 0.28 to 1");
    }

    @Test
    void aKindWithoutNoiseRestrictsNothing() {
        assertThat(series(load("load: {sd: 0.1}, wind: {sd: 0}, loadWind: 1, loadSolar: 1", ""))
                        .get(2))
                .isEqualTo(Series.of(1, 1));
    }
}
