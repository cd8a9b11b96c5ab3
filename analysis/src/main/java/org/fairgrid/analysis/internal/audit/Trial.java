package org.fairgrid.analysis.internal.audit;

import org.fairgrid.market.Attribution.Basis;
import org.fairgrid.scenarios.Scenario;

/** One game of the audit: a lie, told under one basis for the Shapley values. */
record Trial(Basis basis, Lie lie) {
    Scenario in(Scenario scenario) {
        return lie.toldIn(scenario).withMarket(scenario.market().withBasis(basis));
    }
}
