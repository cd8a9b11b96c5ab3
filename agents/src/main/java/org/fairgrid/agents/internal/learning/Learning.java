package org.fairgrid.agents.internal.learning;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.fairgrid.agents.behaviour.Behaviour;
import org.fairgrid.agents.behaviour.Self;
import org.fairgrid.agents.behaviour.Turn;
import org.fairgrid.grid.Series;
import org.fairgrid.market.DemandResponse;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Response;
import org.fairgrid.scenarios.BehaviourSpec;

/**
 * A follower that cannot solve its own problem. At a day's first prices it sets each lever in each period, holds that plan
 * through the rounds, and after settlement hears only what each setting saved.
 */
public final class Learning implements Behaviour {
    private record Choice(Policy.State state, int level) {}

    private final double reliance;
    private final int levels;
    private final Function<Random, Policy> newPolicy;
    private List<Lever> levers = List.of();
    private double priceScale;
    private int plannedDay;

    public Learning(BehaviourSpec spec, Function<Random, Policy> newPolicy) {
        reliance = spec.number("reliance");
        levels = (int) spec.number("levels");
        this.newPolicy = newPolicy;
    }

    @Override
    public Response decide(Response plan, Turn turn) {
        Self self = turn.self();
        if (plannedDay != self.day()) {
            plannedDay = self.day();
            Series price = firstTierPrice(turn.seen());
            if (levers.isEmpty()) {
                double highest = Math.max(price.max(), -price.min());
                priceScale = highest > 0 ? highest : 1;
                levers = List.of(new Lever(false, self), new Lever(true, self));
            }
            levers.forEach(lever -> lever.choose(price, self));
        }
        return plan.towards(
                self.problem().response(levers.get(0).mw(), levers.get(1).mw()), reliance);
    }

    @Override
    public void learn(Response delivered, Offer billed, Self self) {
        levers.forEach(lever -> lever.learn(billed, self));
    }

    private static Series firstTierPrice(Offer offer) {
        List<Series> tiers = offer.carbonPricesPerT();
        return Series.generate(
                offer.tariff().size(),
                t -> offer.tariff().get(t)
                        + (tiers.isEmpty()
                                ? 0
                                : tiers.get(0).get(t) * offer.intensityTPerMwh().get(t)));
    }

    private final class Lever {
        private final boolean shifts;
        private final Series limitMw;
        private final Policy policy;
        private final List<Choice> today = new ArrayList<>();

        Lever(boolean shifts, Self self) {
            this.shifts = shifts;
            limitMw = shifts ? self.problem().maxShiftMw() : self.problem().maxCurtailMw();
            policy = newPolicy.apply(self.random());
        }

        void choose(Series price, Self self) {
            today.clear();
            for (int t = 0; t < limitMw.size(); t++) {
                if (limitMw.get(t) > 0) {
                    double saved = price.get(t) - (shifts ? self.problem().meanAtLanding(t, price) : 0);
                    Policy.State state = new Policy.State(t, (double) t / limitMw.size(), saved / priceScale);
                    today.add(new Choice(state, policy.choose(state, self.day(), self.random())));
                }
            }
        }

        Series mw() {
            return mw(today);
        }

        /** Each setting is credited with what it would have saved on its own. */
        void learn(Offer billed, Self self) {
            DemandResponse problem = self.problem();
            double idle = problem.costs(problem.none(), billed).total();
            Series zero = mw(List.of());
            List<Policy.Step> steps = new ArrayList<>();
            for (int i = 0; i < today.size(); i++) {
                Choice choice = today.get(i);
                Series alone = mw(List.of(choice));
                Response response = shifts ? problem.response(zero, alone) : problem.response(alone, zero);
                double limitMwh =
                        limitMw.get(choice.state().period()) * self.horizon().periodHours();
                double reward = (idle - problem.costs(response, billed).total()) / (limitMwh * priceScale);
                Policy.State next = i + 1 < today.size() ? today.get(i + 1).state() : null;
                steps.add(new Policy.Step(choice.state(), choice.level(), reward, next));
            }
            policy.update(steps, self.random());
        }

        private Series mw(List<Choice> choices) {
            double[] mw = new double[limitMw.size()];
            for (Choice choice : choices) {
                int t = choice.state().period();
                mw[t] = limitMw.get(t) * choice.level() / (levels - 1);
            }
            return Series.of(mw);
        }
    }
}
