package org.fairgrid.agents;

import org.fairgrid.grid.Series;
import org.fairgrid.market.FollowerCosts;
import org.fairgrid.market.Offer;
import org.fairgrid.market.PriceFactors;
import org.fairgrid.market.Response;

/**
 * A follower after settlement.
 *
 * @param response what it delivered
 * @param promisedMw the load that it promised
 * @param offer the last prices posted to it
 * @param settledIntensityTPerMwh the intensity at which it was billed
 * @param emissionsT those of its imports and those on site
 * @param shapleyT its Shapley value in the last round
 * @param directEmissionsT those on site alone
 */
public record FollowerOutcome(
        String name,
        Response response,
        Series promisedMw,
        Offer offer,
        Series settledIntensityTPerMwh,
        FollowerCosts costs,
        double emissionsT,
        double shapleyT,
        PriceFactors factors,
        double regret,
        double directEmissionsT) {

    /** Of a follower that emits nothing on site. */
    public FollowerOutcome(
            String name,
            Response response,
            Series promisedMw,
            Offer offer,
            Series settledIntensityTPerMwh,
            FollowerCosts costs,
            double emissionsT,
            double shapleyT,
            PriceFactors factors,
            double regret) {
        this(
                name,
                response,
                promisedMw,
                offer,
                settledIntensityTPerMwh,
                costs,
                emissionsT,
                shapleyT,
                factors,
                regret,
                0);
    }
}
