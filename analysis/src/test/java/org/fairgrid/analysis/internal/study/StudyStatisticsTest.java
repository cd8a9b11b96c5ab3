package org.fairgrid.analysis.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.analysis.Csv;
import org.fairgrid.analysis.internal.batch.MethodUsed;
import org.fairgrid.analysis.internal.measure.Measures;
import org.fairgrid.analysis.internal.study.ParetoFigure.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyStatisticsTest {
    /** The hours of sleep gained under two drugs, from Student (1908). */
    private static final double[] FIRST = {0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0.0, 2.0};

    private static final double[] SECOND = {1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4};

    @TempDir
    Path folder;

    /** Takes each run's emissions; NaN stands for a run that did not converge, with a value that would spoil any mean. */
    private StudyResults results(String yaml, double... values) throws IOException {
        Path file = Files.writeString(folder.resolve("study.yaml"), "scenario: paper-33\n" + yaml);
        List<StudyRow> rows = new ArrayList<>();
        for (double value : values) {
            boolean good = !Double.isNaN(value);
            rows.add(new StudyRow(
                    rows.size(),
                    good ? "converged" : "cycle",
                    good,
                    false,
                    "",
                    Map.of("emissionsT", good ? value : 1e9),
                    0,
                    null,
                    MethodUsed.NONE));
        }
        return new StudyResults(StudyDefinition.load(file, Extensions.none(), List.of(), Measures.STANDARD), rows);
    }

    /** The expected values are those of R's t.test. */
    @Test
    void aPairedTestLeavesOutTheDrawsThatEitherCellLacks() throws IOException {
        StudyResults results = results(
                "arms: {first: , second: }\nseeds: 11",
                Stream.of(FIRST, new double[] {Double.NaN}, SECOND, new double[] {50})
                        .flatMapToDouble(Arrays::stream)
                        .toArray());
        Estimate first = results.estimate(0, "emissionsT");
        assertThat(new double[] {first.n(), first.mean(), first.low(), first.high()})
                .containsExactly(new double[] {10, 0.75, -0.5297804, 2.0297804}, within(1e-7));
        Estimate gain = results.contrasts("emissionsT").get(1).difference();
        assertThat(new double[] {gain.n(), gain.mean(), gain.low(), gain.high(), gain.t(), gain.p()})
                .containsExactly(new double[] {10, 1.58, 0.7001142, 2.4598858, 4.0621277, 0.0028329}, within(1e-7));
    }

    /** The intervals are those of R's binom.test. */
    @Test
    void theShareConvergedCountsEveryRun() throws IOException {
        double none = Double.NaN;
        StudyResults results = results(
                "arms: {first: , second: }\nseeds: 5\nmeasures: [converged]\npareto: [emissionsT, converged]",
                1,
                2,
                3,
                4,
                5,
                1,
                none,
                3,
                none,
                none);
        StringWriter runs = new StringWriter();
        StringWriter summary = new StringWriter();
        new StudyTables(results).runs(new Csv(runs));
        new StudyTables(results).summary(new Csv(summary));

        Estimate all = results.estimate(0, "converged");
        Estimate some = results.estimate(1, "converged");
        assertThat(new double[] {all.mean(), all.low(), all.high(), some.mean(), some.low(), some.high()})
                .containsExactly(new double[] {1, 0.4781762, 1, 0.4, 0.0527450, 0.8533672}, within(1e-7));
        assertThat(results.difference(1, 0, "converged").mean()).isCloseTo(-0.6, within(1e-12));
        assertThat(runs.toString()).containsOnlyOnce(",converged,rounds,").doesNotContain("converged,method");
        assertThat(summary.toString()).contains("second,converged,5,0,5,0.4,");
        assertThat(StudyReport.page(results).html()).contains("40.0% (5.3% to 85.3%)");
    }

    @Test
    void moreSeedsDoNotPassForMoreDates() throws IOException {
        Files.writeString(folder.resolve("days.csv"), "time,mw\n2020-01-01 00:00,1\n2020-01-02 00:00,2\n");
        String wind = "set: {leader.renewables.wind.availableMw: {file: days.csv, column: mw}}\n";
        Estimate estimate = results(wind + "dates: [2020-01-01, 2020-01-02]\nseeds: 3", 1, 2, 3, 5, 6, 7)
                .estimate(0, "emissionsT");
        assertThat(estimate.n()).isEqualTo(2);
        // With one degree of freedom, t is Cauchy; the standard error of the means 2 and 6 is 2.
        assertThat(estimate.high()).isCloseTo(4 + 2 * Math.tan(0.475 * Math.PI), within(1e-8));
    }

    @Test
    void nothingIsTestedWithoutASpread() throws IOException {
        String two = "arms: {first: , second: }\nseeds: 3";
        assertThat(results(two, 1, 1, 1, 1.1, 1.1, 1.1)
                        .difference(1, 0, "emissionsT")
                        .p())
                .isNaN();
        assertThat(results(two, 1, 2, 4, 1 + 1e-15, 2 + 2e-15, 4 + 2e-15)
                        .difference(1, 0, "emissionsT")
                        .p())
                .isNaN();
        assertThat(Estimate.of(new double[] {3}).low()).isNaN();
        assertThat(Estimate.of(new double[0]).mean()).isNaN();
    }

    @Test
    void holmsCorrectionStepsDownAndNeverFalls() {
        double[] adjusted = Estimate.holm(new double[] {0.04, 0.01, 0.03, 0.9, Double.NaN});
        assertThat(Arrays.copyOf(adjusted, 4)).containsExactly(new double[] {0.09, 0.04, 0.09, 0.9}, within(1e-15));
        assertThat(adjusted[4]).isNaN();
    }

    @Test
    void theParetoFrontIsWhatNoPointBeats() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            List<Point> points = IntStream.range(0, 12)
                    .mapToObj(i -> new Point("p" + i, random.nextInt(5), random.nextInt(5), false))
                    .toList();
            List<Point> unbeaten = points.stream()
                    .filter(p -> points.stream()
                            .noneMatch(q -> q.x() <= p.x() && q.y() >= p.y() && (q.x() < p.x() || q.y() > p.y())))
                    .toList();
            assertThat(ParetoFigure.front(points, false, true)).containsExactlyInAnyOrderElementsOf(unbeaten);
        }
    }
}
