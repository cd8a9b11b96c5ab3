package org.fairgrid.agents.internal.learning;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import org.fairgrid.agents.behaviour.Behaviour;
import org.fairgrid.agents.behaviour.Self;
import org.fairgrid.agents.behaviour.Turn;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Response;
import org.fairgrid.market.internal.follower.FirstTier;
import org.fairgrid.market.internal.follower.FollowerModel;
import org.fairgrid.market.internal.follower.ResponseLever;
import org.fairgrid.scenarios.BehaviourSpec;

/**
 * A follower that cannot solve its own problem. At a day's first prices it sets each lever in each period, holds that plan
 * through the rounds, and after settlement hears only what each setting saved.
 */
public final class Learning implements Behaviour {
    private record Choice(Policy.State state, int level) {}

    private final FollowerModel model;
    private final double reliance;
    private final int levels;
    private final Function<Random, Policy> newPolicy;
    /** By the name of the lever, in the model's order. */
    private final Map<String, LeverLearner> learners = new LinkedHashMap<>();

    private double priceScale;
    private int plannedDay;

    private Learning(BehaviourSpec spec, FollowerModel model, Function<Random, Policy> newPolicy) {
        this.model = model;
        reliance = spec.number("reliance");
        levels = (int) spec.number("levels");
        this.newPolicy = newPolicy;
    }

    /** The benchmark that never learns. */
    public static Behaviour random(BehaviourSpec spec, FollowerModel model) {
        return new Learning(spec, model, random -> Policy.blind((int) spec.number("levels")));
    }

    public static Behaviour rothErev(BehaviourSpec spec, FollowerModel model) {
        return new Learning(spec, model, random -> new RothErev(spec));
    }

    public static Behaviour qTable(BehaviourSpec spec, FollowerModel model) {
        return new Learning(spec, model, random -> new QTable(spec));
    }

    public static Behaviour deepQ(BehaviourSpec spec, FollowerModel model) {
        return new Learning(spec, model, random -> new QNetwork(spec, random));
    }

    @Override
    public Response decide(Response plan, Turn turn) {
        Self self = turn.self();
        if (plannedDay != self.day()) {
            plannedDay = self.day();
            Series price = FirstTier.pricePerMwh(turn.seen());
            if (learners.isEmpty()) {
                double highest = Math.max(price.max(), -price.min());
                priceScale = highest > 0 ? highest : 1;
                model.levers()
                        .forEach(lever ->
                                learners.put(lever.name(), new LeverLearner(lever, newPolicy.apply(self.random()))));
            }
            learners.values().forEach(learner -> learner.choose(price, self));
        }
        return plan.towards(
                model.nearest(lever ->
                        Objects.requireNonNull(learners.get(lever.name())).settingMw()),
                reliance);
    }

    @Override
    public void learn(Response delivered, Offer billed, Self self) {
        learners.values().forEach(learner -> learner.learn(billed, self));
    }

    private final class LeverLearner {
        private final ResponseLever lever;
        private final Series limitMw;
        private final Policy policy;
        private final List<Choice> today = new ArrayList<>();

        LeverLearner(ResponseLever lever, Policy policy) {
            this.lever = lever;
            this.policy = policy;
            limitMw = lever.limitMw();
        }

        void choose(Series price, Self self) {
            today.clear();
            for (int t = 0; t < limitMw.size(); t++) {
                if (limitMw.get(t) > 0) {
                    double saved = lever.savingPerMwh(t, price);
                    Policy.State state = new Policy.State(t, (double) t / limitMw.size(), saved / priceScale);
                    today.add(new Choice(state, policy.choose(state, self.day(), self.random())));
                }
            }
        }

        Series settingMw() {
            return mw(today);
        }

        /** Each setting is credited with what it would have saved on its own. */
        void learn(Offer billed, Self self) {
            double baselineCost = model.costs(model.baseline(), billed).total();
            List<Policy.Step> steps = new ArrayList<>();
            for (int i = 0; i < today.size(); i++) {
                Choice choice = today.get(i);
                double limitMwh =
                        limitMw.get(choice.state().period()) * self.horizon().periodHours();
                double reward =
                        (baselineCost - model.costs(alone(choice), billed).total()) / (limitMwh * priceScale);
                Policy.State next = i + 1 < today.size() ? today.get(i + 1).state() : null;
                steps.add(new Policy.Step(choice.state(), choice.level(), reward, next));
            }
            policy.update(steps, self.random());
        }

        /** The plan with this one choice, and every other lever as near to the baseline as it can stay. */
        private Response alone(Choice choice) {
            return model.nearest(
                    each -> each.name().equals(lever.name()) ? mw(List.of(choice)) : each.settingMw(model.baseline()));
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
