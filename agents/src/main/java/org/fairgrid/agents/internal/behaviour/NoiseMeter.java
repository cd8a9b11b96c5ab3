package org.fairgrid.agents.internal.behaviour;

import java.util.ArrayList;
import java.util.List;
import org.fairgrid.agents.behaviour.Turn;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Response;
import org.fairgrid.market.internal.follower.FollowerModel;
import org.jspecify.annotations.Nullable;

/**
 * Measures what chance adds to one answer. It is shown the prices, and then the plan, as each behaviour in turn leaves
 * them. It adds up the changes in load made by behaviours that have drawn a random number, so none is asked twice.
 */
final class NoiseMeter {
    private final FollowerModel model;
    private final List<Turn> turns;
    private final List<Series> changesMw = new ArrayList<>();
    private final List<Offer> offers = new ArrayList<>();
    private final List<Response> plans = new ArrayList<>();
    private @Nullable Offer solvedOffer;
    private @Nullable Response solved;

    /** @param turns one for each behaviour */
    NoiseMeter(FollowerModel model, List<Turn> turns) {
        this.model = model;
        this.turns = turns;
    }

    /** Takes the prices as the next behaviour sees them, and returns them. */
    Offer perceived(Offer seen) {
        Turn turn = turns.get(offers.size());
        Offer handed = offers.isEmpty() ? turn.posted() : offers.get(offers.size() - 1);
        if (BehaviourAccess.get().drew(turn) && !seen.equals(handed)) {
            count(best(handed), best(seen));
        }
        offers.add(seen);
        return seen;
    }

    /** The plan of least cost at the prices finally seen, which the first behaviour is handed. */
    Response bestAt(Offer seen) {
        plans.add(best(seen));
        return plans.get(0);
    }

    /** Takes the next behaviour's plan, and returns it. */
    Response decided(Response plan) {
        if (BehaviourAccess.get().drew(turns.get(plans.size() - 1))) {
            count(plans.get(plans.size() - 1), plan);
        }
        plans.add(plan);
        return plan;
    }

    Series totalMw() {
        return Series.total(model.baseline().netLoadMw().size(), changesMw);
    }

    private void count(Response before, Response after) {
        changesMw.add(after.netLoadMw().minus(before.netLoadMw()));
    }

    /** The same offer is often asked for twice running. */
    private Response best(Offer offer) {
        if (solved == null || !offer.equals(solvedOffer)) {
            solvedOffer = offer;
            solved = model.best(offer);
        }
        return solved;
    }
}
