package org.fairgrid.agents;

import org.fairgrid.market.Fairness;

/** The measures of a whole game; docs/model.md defines each. */
public record Totals(
        double leaderCost,
        double resourceCost,
        double jointCost,
        double emissionsT,
        double lossMwh,
        double unservedMwh,
        double renewableUse,
        double peakValleyMw,
        double satisfaction,
        Fairness fairness,
        double directEmissionsT) {

    /** Of a game in which no follower emits on site. */
    public Totals(
            double leaderCost,
            double resourceCost,
            double jointCost,
            double emissionsT,
            double lossMwh,
            double unservedMwh,
            double renewableUse,
            double peakValleyMw,
            double satisfaction,
            Fairness fairness) {
        this(
                leaderCost,
                resourceCost,
                jointCost,
                emissionsT,
                lossMwh,
                unservedMwh,
                renewableUse,
                peakValleyMw,
                satisfaction,
                fairness,
                0);
    }
}
