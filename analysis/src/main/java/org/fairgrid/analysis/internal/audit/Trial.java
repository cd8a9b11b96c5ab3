package org.fairgrid.analysis.internal.audit;

import java.util.List;
import org.fairgrid.market.Attribution.Basis;
import org.fairgrid.scenarios.Scenario;

/**
 * One game of the audit: a lie, told under one basis for the Shapley values.
 *
 * @param start the commitments that the leader starts from; if there are none, it starts as in any run
 */
record Trial(Basis basis, Lie lie, List<List<String>> start) {
    /** The honest game, as any run would solve it. */
    static Trial honest(Basis basis) {
        return new Trial(basis, Lie.NONE, List.of());
    }

    Scenario in(Scenario scenario) {
        return lie.toldIn(scenario).withMarket(scenario.market().withBasis(basis));
    }
}
