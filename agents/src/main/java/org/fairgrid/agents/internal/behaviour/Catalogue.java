package org.fairgrid.agents.internal.behaviour;

import java.util.List;
import java.util.Optional;
import org.fairgrid.agents.behaviour.Behaviour;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.agents.behaviour.Human;
import org.fairgrid.agents.behaviour.Turn;
import org.fairgrid.agents.internal.learning.Learning;
import org.fairgrid.market.PriceImpact;
import org.fairgrid.market.internal.follower.FollowerModel;
import org.fairgrid.market.internal.hub.HubModel;
import org.fairgrid.market.internal.pricing.Counterfactual;
import org.fairgrid.scenarios.BehaviourSpec;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.HumanPlan;
import org.fairgrid.scenarios.Scenario;

/** Makes the behaviour that a scenario names. */
final class Catalogue {
    private Catalogue() {}

    static Behaviour create(BehaviourSpec spec, Scenario scenario, FollowerModel model, Extensions extensions) {
        return switch (spec.type()) {
            case "rational" -> new Behaviour() {};
            case "inattentive" -> new Bounded.Inattentive(spec.number("attention"));
            case "inertia" -> new Bounded.Inertia(spec.number("weight"));
            case "satisficing" -> new Bounded.Satisficing(model, spec.number("threshold"));
            case "loss-averse" -> new Bounded.LossAverse(spec.number("aversion"));
            case "logit" -> new Bounded.Logit(model, spec.number("temperature"), (int) spec.number("steps"));
            case "forecast-error" -> new Bounded.ForecastError(spec.number("sigma"), spec.number("correlation"));
            case "level-k" ->
                new LevelK(model, (int) spec.number("k"), new Counterfactual(scenario.horizon(), scenario.market()));
            case "price-anticipating" -> anticipating(spec, scenario, model, List.of());
            case "cartel" -> anticipating(spec, scenario, model, members(scenario, spec.text("name")));
            case "overstate-flexibility" -> new Dishonest.OverstateFlexibility(spec.number("factor"));
            case "overstate-devices" -> new Dishonest.OverstateDevices(spec.number("factor"));
            case "inflate-baseline" -> new Dishonest.InflateBaseline(spec.number("factor"));
            case "non-compliant" -> new Dishonest.NonCompliant(model, spec.number("delivery"));
            case "random" -> Learning.random(spec, model);
            case "roth-erev" -> Learning.rothErev(spec, model);
            case "q-learning" -> Learning.qTable(spec, model);
            case "deep-q" -> Learning.deepQ(spec, model);
            case "human" -> new Recorded(spec.number("factor"), spec.plans());
            case "java", "program" -> BehaviourAccess.get().userCode(extensions).create(spec, model);
            default -> throw new IllegalArgumentException("no behaviour is named " + spec.type());
        };
    }

    private record Recorded(double factor, List<HumanPlan> record) implements Human {
        @Override
        public List<HumanPlan> plans(Turn turn) {
            return record;
        }
    }

    private static Behaviour anticipating(
            BehaviourSpec spec, Scenario scenario, FollowerModel model, List<String> partners) {
        return new Anticipating(
                new PriceImpact(scenario.horizon(), scenario.market()),
                partners,
                spec.number("weight"),
                model instanceof HubModel ? model.unitMw() : 0);
    }

    private static List<String> members(Scenario scenario, String cartel) {
        return scenario.followers().stream()
                .filter(follower -> follower.cartel().equals(Optional.of(cartel)))
                .map(Follower::name)
                .toList();
    }
}
