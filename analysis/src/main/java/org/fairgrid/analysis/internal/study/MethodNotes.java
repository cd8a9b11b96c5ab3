package org.fairgrid.analysis.internal.study;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.fairgrid.analysis.internal.format.Format;

/** What a study's verdict says about the search: where it would help, and what it found. */
final class MethodNotes {
    private MethodNotes() {}

    static List<String> of(List<StudyRow> rows) {
        List<String> notes = new ArrayList<>();
        long unsearched =
                rows.stream().filter(row -> row.used().autoWouldSearch()).count();
        if (unsearched > 0) {
            notes.add("Play did not settle in " + Format.count(unsearched, "run") + " whose equilibrium the search"
                    + " could look for. To search where play fails, set game.method to auto.");
        }
        double[] rounds = rows.stream()
                .filter(row -> row.equilibrium() && row.used().searched())
                .mapToDouble(row -> row.used().searchRounds())
                .toArray();
        if (rounds.length > 0) {
            int mixed = (int) rows.stream().filter(row -> row.used().isMixed()).count();
            notes.add("The search found " + Format.count(rounds.length, "equilibrium", "equilibria") + ", "
                    + Format.fixed(rounds.length - mixed, 0) + " pure and " + Format.fixed(mixed, 0) + " mixed, in "
                    + (rounds.length == 1 ? "" : "a median of ") + Format.number(Estimate.percentile(rounds, 50))
                    + " rounds" + (rounds.length == 1 ? "" : " and at most " + Format.fixed(StatUtils.max(rounds), 0))
                    + ". The measure rounds counts those of play and of search together."
                    + (mixed == 0
                            ? ""
                            : " In a mixed equilibrium the leader draws one of several schedules, and costs and"
                                    + " emissions are expectations."));
        }
        return notes;
    }
}
