package org.fairgrid.analysis.internal.measure;

import java.util.Objects;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Settlement;
import org.fairgrid.scenarios.Scenario;

/** A game that has been played: all that a measure may be computed from. */
public record Run(Scenario scenario, Outcome outcome) {
    /**
     * The schedule, bills and flows with which the game ended.
     *
     * @throws NullPointerException if the game ended without a schedule
     */
    public Settlement settlement() {
        return Objects.requireNonNull(outcome.settlement());
    }

    public boolean isSettled() {
        return outcome.settlement() != null;
    }
}
