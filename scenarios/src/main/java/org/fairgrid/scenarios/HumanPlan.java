package org.fairgrid.scenarios;

import org.fairgrid.grid.Series;

/**
 * What a person decided in a round. It stands until the next plan.
 *
 * @param curtail in each period, as a share of the most that the follower can curtail
 * @param shift in each period, as a share of the most that it can shift
 */
public record HumanPlan(int round, Series curtail, Series shift) {}
