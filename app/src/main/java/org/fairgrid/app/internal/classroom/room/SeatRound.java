package org.fairgrid.app.internal.classroom.room;

import org.fairgrid.market.DemandResponse;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Response;
import org.fairgrid.market.internal.follower.Regret;

/**
 * What a seat did in a round. All costs are at the prices posted to it.
 *
 * @param leastCost the cost of its best response
 * @param idleCost the cost of not responding
 */
record SeatRound(Offer offer, Response response, Response best, double cost, double leastCost, double idleCost) {
    static SeatRound of(DemandResponse problem, Offer offer, Response response) {
        Response best = problem.best(offer);
        return new SeatRound(
                offer,
                response,
                best,
                problem.costs(response, offer).total(),
                problem.costs(best, offer).total(),
                problem.costs(problem.none(), offer).total());
    }

    /** The money that the best response would have saved. */
    double missed() {
        return Math.max(0, cost - leastCost);
    }

    double regret() {
        return Regret.of(cost, leastCost);
    }
}
