package org.fairgrid.analysis.internal.study;

import java.io.IOException;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.fairgrid.analysis.Csv;
import org.fairgrid.analysis.internal.measure.Measure;
import org.fairgrid.scenarios.Draw;
import org.fairgrid.scenarios.Factor;
import org.fairgrid.scenarios.StudyFile;
import org.jspecify.annotations.Nullable;

/** The CSV tables of a study. */
public final class StudyTables {
    private final StudyResults results;
    private final StudyFile file;
    private final List<String> measures;

    public StudyTables(StudyResults results) {
        this.results = results;
        file = results.file();
        measures = results.study().measures().stream().map(Measure::key).toList();
    }

    /** The names of the columns that tell the draws apart. */
    static List<String> drawColumns(StudyFile file) {
        List<String> names = new ArrayList<>();
        if (!file.draws().get(0).date().isEmpty()) {
            names.add("start");
        }
        if (file.draws().get(0).sample() > 0) {
            names.add("sample");
        }
        names.addAll(file.sampledPaths());
        names.add("seed");
        return names;
    }

    static List<String> drawCells(Draw draw) {
        List<String> cells = new ArrayList<>();
        if (!draw.date().isEmpty()) {
            cells.add(draw.date());
        }
        if (draw.sample() > 0) {
            cells.add(Integer.toString(draw.sample()));
        }
        cells.addAll(draw.values());
        cells.add(Long.toString(draw.seed()));
        return cells;
    }

    private List<String> factors() {
        return file.factors().stream().map(Factor::name).toList();
    }

    /** The measure {@code converged} stands beside the status, as true or false. */
    public void runs(Csv csv) throws IOException {
        List<String> numbers = measures.stream()
                .filter(key -> !key.equals(StudyRow.CONVERGED.key()))
                .toList();
        row(
                csv,
                List.of("run"),
                factors(),
                drawColumns(file),
                List.of("status", StudyRow.CONVERGED.key()),
                numbers,
                List.of("method", "kind", "searchRounds", "reason"));
        int draws = file.draws().size();
        for (StudyRow row : results.rows()) {
            row(
                    csv,
                    List.of(row.run() + 1),
                    results.labels(row.run() / draws),
                    drawCells(file.draws().get(row.run() % draws)),
                    List.of(row.status(), row.equilibrium()),
                    numbers.stream().map(row::value).toList(),
                    List.of(row.used().method(), row.used().kind(), row.used().searchRounds(), row.reason()));
        }
    }

    void times(Csv csv) throws IOException {
        csv.row("run", "seconds");
        for (StudyRow row : results.rows()) {
            csv.row(row.run() + 1, Math.round(1000 * row.seconds()) / 1000.0);
        }
    }

    void summary(Csv csv) throws IOException {
        row(
                csv,
                factors(),
                List.of("measure", "runs", "excluded", "n", "mean", "sd", "ciLow", "ciHigh"),
                List.of("min", "p05", "median", "p95", "max"),
                List.of("versus", "pairs", "difference", "differenceLow", "differenceHigh", "t", "p", "pHolm"));
        int draws = file.draws().size();
        for (int cell = 0; cell < file.cells(); cell++) {
            for (String measure : measures) {
                Estimate of = results.estimate(cell, measure);
                double[] values = results.counted(cell, measure);
                row(
                        csv,
                        results.labels(cell),
                        List.of(measure, draws, draws - values.length, of.n(), of.mean(), of.sd(), of.low(), of.high()),
                        List.of(
                                StatUtils.min(values),
                                Estimate.percentile(values, 5),
                                Estimate.percentile(values, 50),
                                Estimate.percentile(values, 95),
                                StatUtils.max(values)),
                        contrast(results.contrasts(measure).get(cell)));
            }
        }
    }

    private List<?> contrast(StudyResults.@Nullable Contrast contrast) {
        if (contrast == null) {
            return Collections.nCopies(8, Double.NaN);
        }
        Estimate of = contrast.difference();
        String versus = results.labels(contrast.baseline()).get(file.compared());
        return List.of(versus, of.n(), of.mean(), of.low(), of.high(), of.t(), of.p(), contrast.holmP());
    }

    private static void row(Csv csv, List<?>... parts) throws IOException {
        csv.row(Arrays.stream(parts)
                .flatMap(List::stream)
                .map(StudyTables::cell)
                .toArray());
    }

    /** Keeps a level such as -0.5 as the number that the user wrote, and writes a whole number without a fraction. */
    private static Object cell(Object value) {
        if (value instanceof Double number && number == Math.rint(number) && Math.abs(number) < 1e15) {
            return number.longValue();
        }
        return value instanceof String text && !Double.isNaN(Factor.number(text)) ? CharBuffer.wrap(text) : value;
    }
}
