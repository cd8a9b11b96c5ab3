package org.fairgrid.analysis.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.fairgrid.analysis.internal.measure.Measure;
import org.fairgrid.scenarios.StudyFile;

/** All the rows of a study, and their statistics. Only runs that ended in an approved equilibrium enter a statistic, except for a share, which is of all runs. */
public final class StudyResults {
    /** The difference between a cell and its baseline, over the draws in which both have an equilibrium. */
    record Contrast(int baseline, Estimate difference, double holmP) {}

    private final StudyDefinition study;
    private final StudyFile file;
    private final List<StudyRow> rows;
    private final Set<String> shares;
    private final Map<String, List<Estimate>> estimates = new HashMap<>();
    private final Map<String, Map<Integer, Contrast>> contrasts = new HashMap<>();

    public StudyResults(StudyDefinition study, List<StudyRow> rows) {
        this.study = study;
        this.file = study.file();
        this.rows = rows;
        shares = study.measures().stream()
                .filter(Measure::isShare)
                .map(Measure::key)
                .collect(Collectors.toSet());
    }

    StudyDefinition study() {
        return study;
    }

    public StudyFile file() {
        return file;
    }

    /** In the order of the runs. */
    public List<StudyRow> rows() {
        return rows;
    }

    /** The cell's rows, one for each draw. */
    public List<StudyRow> rows(int cell) {
        int draws = file.draws().size();
        return rows.subList(cell * draws, (cell + 1) * draws);
    }

    public Measure measure(String key) {
        return study.measures().stream()
                .filter(measure -> measure.key().equals(key))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("no such measure as " + key));
    }

    /** The cell with these levels, one for each factor, given by their places. */
    int cell(List<Integer> levels) {
        int cell = 0;
        for (int f = 0; f < levels.size(); f++) {
            cell = cell * file.factors().get(f).levels().size() + levels.get(f);
        }
        return cell;
    }

    /** The cell that differs from the given one only in this factor's level. */
    int with(int cell, int factor, int level) {
        List<Integer> levels = new ArrayList<>(file.levels(cell));
        levels.set(factor, level);
        return cell(levels);
    }

    /** The cell's level of each factor, as written. */
    List<String> labels(int cell) {
        List<Integer> levels = file.levels(cell);
        return IntStream.range(0, levels.size())
                .mapToObj(f -> file.factors().get(f).levels().get(levels.get(f)))
                .toList();
    }

    public String name(int cell) {
        return file.factors().isEmpty() ? "All runs" : String.join(", ", labels(cell));
    }

    public int equilibria(int cell) {
        return (int) rows(cell).stream().filter(StudyRow::equilibrium).count();
    }

    /** Whether some of its runs are left out of its statistics. */
    public boolean isPartial(int cell) {
        return equilibria(cell) < file.draws().size();
    }

    /** Whether some of its runs are left out of this measure's statistics. */
    boolean isPartial(int cell, Measure measure) {
        return !measure.isShare() && isPartial(cell);
    }

    /** A value for each draw: NaN where the run has no equilibrium, or no such value. A share is then 0. */
    public double[] values(int cell, String measure) {
        boolean share = shares.contains(measure);
        return rows(cell).stream()
                .mapToDouble(row -> {
                    if (share) {
                        return row.value(measure) > 0 ? 1 : 0;
                    }
                    return row.equilibrium() ? row.value(measure) : Double.NaN;
                })
                .toArray();
    }

    /** The cell's values in the runs that have an equilibrium and this measure. */
    double[] counted(int cell, String measure) {
        return Arrays.stream(values(cell, measure)).filter(Double::isFinite).toArray();
    }

    public Estimate estimate(int cell, String measure) {
        return estimates
                .computeIfAbsent(
                        measure,
                        key -> IntStream.range(0, file.cells())
                                .mapToObj(each -> observations(values(each, key)))
                                .map(shares.contains(key) ? Estimate::ofShare : Estimate::of)
                                .toList())
                .get(cell);
    }

    /**
     * The independent observations. Runs of the same date or sample are not independent, so their mean counts as one
     * observation.
     */
    private double[] observations(double[] byDraw) {
        Map<Integer, List<Double>> units = new TreeMap<>();
        for (int d = 0; d < byDraw.length; d++) {
            if (Double.isFinite(byDraw[d])) {
                units.computeIfAbsent(file.draws().get(d).unit(), unit -> new ArrayList<>())
                        .add(byDraw[d]);
            }
        }
        return units.values().stream()
                .mapToDouble(unit ->
                        StatUtils.mean(unit.stream().mapToDouble(value -> value).toArray()))
                .toArray();
    }

    /** One cell less another, draw by draw. */
    Estimate difference(int cell, int baseline, String measure) {
        double[] ours = values(cell, measure);
        double[] theirs = values(baseline, measure);
        return Estimate.of(observations(IntStream.range(0, ours.length)
                .mapToDouble(d -> less(ours[d], theirs[d]))
                .toArray()));
    }

    /**
     * The difference, or 0 if it is only rounding. Rounding errors often share one sign, and a t-test would find them
     * significant.
     */
    private static double less(double ours, double theirs) {
        return Math.abs(ours - theirs) <= 1e-12 * Math.max(1, Math.abs(theirs)) ? 0 : ours - theirs;
    }

    /**
     * The contrast of each cell with its baseline, which is the same cell at the first level of the compared factor.
     */
    Map<Integer, Contrast> contrasts(String measure) {
        return contrasts.computeIfAbsent(measure, this::contrast);
    }

    private Map<Integer, Contrast> contrast(String measure) {
        int factor = file.compared();
        List<Integer> cells = IntStream.range(0, file.factors().isEmpty() ? 0 : file.cells())
                .filter(cell -> file.levels(cell).get(factor) > 0)
                .boxed()
                .toList();
        List<Estimate> differences = cells.stream()
                .map(cell -> difference(cell, with(cell, factor, 0), measure))
                .toList();
        double[] holm =
                Estimate.holm(differences.stream().mapToDouble(Estimate::p).toArray());
        Map<Integer, Contrast> all = new TreeMap<>();
        for (int i = 0; i < cells.size(); i++) {
            all.put(cells.get(i), new Contrast(with(cells.get(i), factor, 0), differences.get(i), holm[i]));
        }
        return all;
    }

    /** Whether the measure differs between the draws of any cell. */
    boolean isRandom(String measure) {
        return IntStream.range(0, file.cells()).anyMatch(cell -> {
            double[] values = counted(cell, measure);
            return less(StatUtils.max(values), StatUtils.min(values)) > 0;
        });
    }
}
