package org.fairgrid.analysis.internal.study.builtin;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.fairgrid.analysis.internal.study.Estimate;
import org.fairgrid.analysis.internal.study.StudyResults;
import org.fairgrid.analysis.internal.study.StudyRow;

/** The results of one arm of a built-in study. A number is NaN where no run with an equilibrium gives it. */
record ArmResults(StudyResults results, int cell) {
    static Optional<ArmResults> find(StudyResults results, String name) {
        int cell = results.file().factors().get(0).levels().indexOf(name);
        return cell < 0 ? Optional.empty() : Optional.of(new ArmResults(results, cell));
    }

    static ArmResults of(StudyResults results, String name) {
        return find(results, name).orElseThrow(() -> new IllegalArgumentException("no such arm as " + name));
    }

    /** What the study's draws are, as a sentence. */
    static String days(StudyResults results) {
        int days = results.file().draws().size();
        return days == 1
                ? "Each figure is of one day; --full gives means over random days."
                : "Each figure is a mean over those of " + days + " random days that have an equilibrium. "
                        + StudyFileBuilder.NOISE_IN_WORDS;
    }

    List<StudyRow> rows() {
        return results.rows(cell);
    }

    double mean(String measure) {
        return results.estimate(cell, measure).mean();
    }

    double mean(String measure, int[] draws) {
        double[] values = results.values(cell, measure);
        return StatUtils.mean(
                Arrays.stream(draws).mapToDouble(draw -> values[draw]).toArray());
    }

    /** Such as "3 of 4". */
    String equilibria() {
        return results.equilibria(cell) + " of " + rows().size();
    }

    /** The change from the baseline in percent, for each draw in which both arms have an equilibrium. */
    double[] changes(ArmResults baseline, String measure) {
        double[] ours = results.values(cell, measure);
        double[] theirs = results.values(baseline.cell, measure);
        return IntStream.range(0, ours.length)
                .mapToDouble(d -> 100 * (ours[d] - theirs[d]) / Math.abs(theirs[d]))
                .filter(Double::isFinite)
                .toArray();
    }

    /** The mean of {@link #changes}. */
    double change(ArmResults baseline, String measure) {
        return Estimate.of(changes(baseline, measure)).mean();
    }

    /** The least wall-clock time of a run with an equilibrium: other work and a cold JVM only ever add to it. */
    double seconds() {
        return rows().stream()
                .filter(StudyRow::equilibrium)
                .mapToDouble(StudyRow::seconds)
                .min()
                .orElse(Double.NaN);
    }
}
