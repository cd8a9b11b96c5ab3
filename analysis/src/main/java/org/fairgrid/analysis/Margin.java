package org.fairgrid.analysis;

import java.util.List;
import java.util.function.Function;
import org.fairgrid.agents.Outcome;
import org.fairgrid.analysis.internal.margin.MarginReport;
import org.fairgrid.analysis.internal.margin.MarginSearch;
import org.fairgrid.scenarios.Scenario;

/** The value of a key at which play stops settling, measured and predicted. */
public final class Margin {
    private final MarginSearch search;

    private Margin(MarginSearch search) {
        this.search = search;
    }

    /** Plays the runs. The result does not depend on the number of threads. */
    public static Margin run(MarginPlan plan, Function<Scenario, Outcome> game, int threads, Audit.Progress progress) {
        return new Margin(new MarginSearch(plan.problem(), game, threads, progress::played));
    }

    /** Whether any run got far enough to show how play goes. */
    public boolean isComplete() {
        return search.isComplete();
    }

    /** The verdict, for a terminal. */
    public List<String> summary() {
        return new MarginReport(search).lines();
    }

    MarginSearch search() {
        return search;
    }
}
