package org.fairgrid.analysis;

import java.util.List;
import java.util.function.Function;
import org.fairgrid.agents.Outcome;
import org.fairgrid.analysis.internal.audit.AuditSearch;
import org.fairgrid.analysis.internal.audit.AuditVerdict;
import org.fairgrid.scenarios.Scenario;

/** Can the mechanism be gamed? The best lie that was found for each follower and each cartel; see docs/audit.md. */
public final class Audit {
    /** Receives the audit's progress, on the thread that runs the audit. */
    public interface Progress {
        /** Called after each game. The number of planned games grows as the searches go on. Under {@code game.method: auto} the count starts again if the audit turns from play to the search. */
        void played(int games, int planned);
    }

    private final AuditSearch search;

    private Audit(AuditSearch search) {
        this.search = search;
    }

    /**
     * Plays every game of the audit. The number of threads does not change the result.
     *
     * @param game plays a scenario, as {@link org.fairgrid.agents.Game#play} does; it is called from many threads
     * @throws org.fairgrid.agents.AgentFailureException if an agent fails in a game without lies
     * @throws java.util.concurrent.CancellationException if the calling thread is interrupted
     */
    public static Audit run(AuditPlan plan, Function<Scenario, Outcome> game, int threads, Progress progress) {
        return new Audit(AuditSearch.run(plan.scope(), game, threads, progress));
    }

    /** Whether every honest game had an equilibrium to compare the lies with. */
    public boolean isComplete() {
        return search.isComplete();
    }

    /** The verdict and the findings, as lines for a terminal or a log. */
    public List<String> summary() {
        return new AuditVerdict(search).lines();
    }

    AuditSearch search() {
        return search;
    }
}
