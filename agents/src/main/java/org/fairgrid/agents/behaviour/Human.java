package org.fairgrid.agents.behaviour;

import java.util.List;
import org.fairgrid.agents.internal.behaviour.Dishonest;
import org.fairgrid.grid.Series;
import org.fairgrid.market.DemandResponse;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.Response;
import org.fairgrid.scenarios.HumanPlan;

/** A follower that a person plays, live or from the record. Both methods may wait for the person. */
public interface Human extends Behaviour {
    /** The multiple of its real flexibility that it declares. */
    double factor();

    /** Its plans by rising round, those up to this turn's at least. Before the first, it keeps the plan handed in. */
    List<HumanPlan> plans(Turn turn);

    @Override
    default Flexibility declare(Flexibility real, Self self) {
        return new Dishonest.OverstateFlexibility(factor()).declare(real, self);
    }

    @Override
    default Response decide(Response handed, Turn turn) {
        // A person who repeats a plan may still change it, so the market must not take that for convergence.
        turn.random();
        return plans(turn).stream()
                .filter(plan -> plan.round() <= turn.round())
                .reduce((earlier, later) -> later)
                .map(plan -> response(plan, turn.self().problem()))
                .orElse(handed);
    }

    /** What a plan's shares come to in MW. */
    static Response response(HumanPlan plan, DemandResponse problem) {
        return problem.response(
                times(plan.curtail(), problem.maxCurtailMw()), times(plan.shift(), problem.maxShiftMw()));
    }

    private static Series times(Series shares, Series limitMw) {
        return Series.generate(limitMw.size(), t -> shares.get(t) * limitMw.get(t));
    }
}
