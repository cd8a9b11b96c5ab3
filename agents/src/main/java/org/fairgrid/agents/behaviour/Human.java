package org.fairgrid.agents.behaviour;

import java.util.List;
import org.fairgrid.market.DemandResponse;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.Response;
import org.fairgrid.market.internal.follower.Flexibilities;
import org.fairgrid.scenarios.HumanPlan;

/** A follower that a person plays, live or from the record. Both methods may wait for the person. */
public interface Human extends Behaviour {
    /** The multiple of its real flexibility that it declares. */
    double factor();

    /** The person's plans in order of their rounds, at least up to this turn's. Until the first of them, the follower keeps the plan that it is handed. */
    List<HumanPlan> plans(Turn turn);

    @Override
    default Flexibility declare(Flexibility real, Self self) {
        return Flexibilities.withSharesTimes(real, factor());
    }

    @Override
    default Response decide(Response handed, Turn turn) {
        // A person who repeats a plan may still change it. Asking for random numbers marks the reply as one of chance,
        // so the market does not mistake a repeated plan for convergence.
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
                plan.curtail().times(problem.maxCurtailMw()), plan.shift().times(problem.maxShiftMw()));
    }
}
