package org.fairgrid.analysis;

import java.util.List;
import org.fairgrid.analysis.internal.audit.AuditScope;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.Scenario;

/** Whom an audit examines, and under which rules. */
public final class AuditPlan {
    private final AuditScope scope;

    /**
     * @param followers the names of those to examine; all if empty
     * @param largestCartel the most followers that lie together; 1 examines each follower alone
     * @throws InvalidInputException if a name is unknown, or there would be no groups or too many
     */
    public AuditPlan(Scenario scenario, List<String> followers, int largestCartel) {
        scope = new AuditScope(scenario, followers, largestCartel);
    }

    /** What will be examined, in a few words. */
    public String outline() {
        return scope.outline();
    }

    AuditScope scope() {
        return scope;
    }
}
