package org.fairgrid.market;

import org.fairgrid.market.hub.HubCosts;
import org.jspecify.annotations.Nullable;

/**
 * What responding costs a follower, per MWh. Only the follower knows it.
 *
 * @param hub null if it can only curtail and shift
 */
public record ResponseCosts(
        double curtailCost,
        double shiftCost,
        double comfortValue,
        double curtailWeight,
        double shiftWeight,
        @Nullable HubCosts hub) {

    /** Of curtailing and shifting alone. */
    public ResponseCosts(
            double curtailCost, double shiftCost, double comfortValue, double curtailWeight, double shiftWeight) {
        this(curtailCost, shiftCost, comfortValue, curtailWeight, shiftWeight, null);
    }

    public ResponseCosts withHub(@Nullable HubCosts other) {
        return new ResponseCosts(curtailCost, shiftCost, comfortValue, curtailWeight, shiftWeight, other);
    }
}
