package org.fairgrid.agents.internal.behaviour;

import java.util.ArrayList;
import java.util.List;
import org.fairgrid.agents.behaviour.Turn;
import org.fairgrid.grid.Series;
import org.fairgrid.market.DemandResponse;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Response;
import org.jspecify.annotations.Nullable;

/**
 * Measures what chance adds to one answer. It is shown what each behaviour makes of the prices and then of the plan, in
 * their order, and counts the changes of those that have drawn. So no behaviour needs to be asked twice.
 */
public final class Noise {
    private final DemandResponse problem;
    private final List<Turn> turns;
    private final List<Series> changesMw = new ArrayList<>();
    private final List<Offer> offers = new ArrayList<>();
    private final List<Response> plans = new ArrayList<>();
    private @Nullable Offer solvedOffer;
    private @Nullable Response solved;

    /** @param turns one for each behaviour */
    public Noise(DemandResponse problem, List<Turn> turns) {
        this.problem = problem;
        this.turns = turns;
    }

    /** Takes the prices as the next behaviour sees them, and returns them. */
    public Offer perceived(Offer seen) {
        Turn turn = turns.get(offers.size());
        Offer handed = offers.isEmpty() ? turn.posted() : offers.get(offers.size() - 1);
        if (turn.drew() && !seen.equals(handed)) {
            count(best(handed), best(seen));
        }
        offers.add(seen);
        return seen;
    }

    /** The plan of least cost at the prices finally seen, which the first behaviour is handed. */
    public Response bestAt(Offer seen) {
        plans.add(best(seen));
        return plans.get(0);
    }

    /** Takes the next behaviour's plan, and returns it. */
    public Response decided(Response plan) {
        if (turns.get(plans.size() - 1).drew()) {
            count(plans.get(plans.size() - 1), plan);
        }
        plans.add(plan);
        return plan;
    }

    public Series totalMw() {
        return Series.total(problem.maxCurtailMw().size(), changesMw);
    }

    private void count(Response before, Response after) {
        changesMw.add(Series.generate(
                after.netLoadMw().size(),
                t -> after.netLoadMw().get(t) - before.netLoadMw().get(t)));
    }

    /** The same offer is often asked for twice running. */
    private Response best(Offer offer) {
        if (solved == null || !offer.equals(solvedOffer)) {
            solvedOffer = offer;
            solved = problem.best(offer);
        }
        return solved;
    }
}
