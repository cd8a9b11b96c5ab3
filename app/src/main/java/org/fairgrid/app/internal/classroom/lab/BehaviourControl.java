package org.fairgrid.app.internal.classroom.lab;

import java.math.BigDecimal;
import java.util.List;
import org.fairgrid.app.internal.classroom.http.Refusal;
import org.jspecify.annotations.Nullable;

/** A behaviour that the lab offers, with the one parameter that its form shows. */
record BehaviourControl(String type, String parameter, double least, double most, double usual) {
    /** The behaviours that need neither many days of learning nor a user's code. */
    static final List<BehaviourControl> ALL = List.of(
            new BehaviourControl("rational", "", 0, 0, 0),
            new BehaviourControl("inattentive", "attention", 0, 2, 0.5),
            new BehaviourControl("inertia", "weight", 0, 1, 0.5),
            new BehaviourControl("satisficing", "threshold", 0, 1, 0.01),
            new BehaviourControl("loss-averse", "aversion", 0.1, 10, 2.25),
            new BehaviourControl("logit", "temperature", 0, 1, 0.002),
            new BehaviourControl("forecast-error", "sigma", 0, 1, 0.1),
            new BehaviourControl("level-k", "k", 0, 100, 1),
            new BehaviourControl("price-anticipating", "weight", 0, 2, 1),
            new BehaviourControl("cartel", "weight", 0, 2, 1),
            new BehaviourControl("overstate-flexibility", "factor", 0, 10, 2),
            new BehaviourControl("inflate-baseline", "factor", 0.5, 2, 1.2),
            new BehaviourControl("non-compliant", "delivery", 0, 1, 0.5));

    /** A behaviour as the browser asks for it. Without a value, the parameter takes its default. */
    record Choice(String type, @Nullable Double value) {
        Choice {
            Refusal.unlessAmong(
                    "The behaviour",
                    Refusal.present("The behaviour's type", type),
                    ALL.stream().map(BehaviourControl::type).toList());
            BehaviourControl control = named(type);
            Refusal.unlessWithin("The " + control.parameter + " of " + type, value, control.least, control.most);
        }

        String yaml() {
            String parameter = named(type).parameter;
            return value == null || parameter.isEmpty()
                    ? type
                    : "{type: " + type + ", " + parameter + ": "
                            + BigDecimal.valueOf(value).stripTrailingZeros() + "}";
        }
    }

    private static BehaviourControl named(String type) {
        return ALL.stream()
                .filter(control -> control.type.equals(type))
                .findFirst()
                .orElseThrow();
    }
}
