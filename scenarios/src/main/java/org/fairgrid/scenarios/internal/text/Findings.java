package org.fairgrid.scenarios.internal.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.InvalidInputException.Problem;
import org.jspecify.annotations.Nullable;

/** Collects problems, so that the user hears of all at once, and notes on what was assumed. */
public final class Findings {
    private final Set<Problem> problems = new LinkedHashSet<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private @Nullable InvalidInputException stopped;

    /** Throws once there are more problems than anyone would read. */
    public void add(Problem problem) {
        if (stopped == null && problems.size() >= Limits.PROBLEMS && !problems.contains(problem)) {
            stop(new Problem(problem.source(), 0, "", "reading stopped after " + Limits.PROBLEMS + " problems"));
        }
        if (stopped != null) {
            throw stopped;
        }
        problems.add(problem);
    }

    public void add(InvalidInputException refusal) {
        refusal.problems().forEach(this::add);
    }

    /** Ends the reading for good. If a reader catches this refusal and adds it here, it is thrown again. */
    public void stop(Problem last) {
        List<Problem> all = sorted();
        all.add(last);
        stopped = new InvalidInputException(all);
        throw stopped;
    }

    public void note(String note) {
        notes.add(note);
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    public boolean hasProblems() {
        return !problems.isEmpty() || stopped != null;
    }

    public void throwIfAny() {
        if (hasProblems()) {
            throw stopped != null ? stopped : new InvalidInputException(sorted());
        }
    }

    private List<Problem> sorted() {
        List<Problem> sorted = new ArrayList<>(problems);
        sorted.sort(Comparator.comparing(Problem::source).thenComparingInt(Problem::line));
        return sorted;
    }
}
