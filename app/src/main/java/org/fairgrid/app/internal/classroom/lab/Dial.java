package org.fairgrid.app.internal.classroom.lab;

import java.math.BigDecimal;
import java.util.List;
import org.fairgrid.app.internal.classroom.http.Refusal;
import org.jspecify.annotations.Nullable;

/** A behaviour that the lab offers, with the one parameter that its form shows. */
record Dial(String type, String parameter, double least, double most, double usual) {
    /** Those that need neither many days nor a user's code. */
    static final List<Dial> ALL = List.of(
            new Dial("rational", "", 0, 0, 0),
            new Dial("inattentive", "attention", 0, 2, 0.5),
            new Dial("inertia", "weight", 0, 1, 0.5),
            new Dial("satisficing", "threshold", 0, 1, 0.01),
            new Dial("loss-averse", "aversion", 0.1, 10, 2.25),
            new Dial("logit", "temperature", 0, 1, 0.002),
            new Dial("forecast-error", "sigma", 0, 1, 0.1),
            new Dial("level-k", "k", 0, 100, 1),
            new Dial("price-anticipating", "weight", 0, 2, 1),
            new Dial("cartel", "weight", 0, 2, 1),
            new Dial("overstate-flexibility", "factor", 0, 10, 2),
            new Dial("inflate-baseline", "factor", 0.5, 2, 1.2),
            new Dial("non-compliant", "delivery", 0, 1, 0.5));

    /** A behaviour as the browser asks for it. Without a value, the parameter takes its default. */
    record Choice(String type, @Nullable Double value) {
        Choice {
            Refusal.unlessAmong(
                    "The behaviour",
                    Refusal.present("The behaviour's type", type),
                    ALL.stream().map(Dial::type).toList());
            Dial dial = named(type);
            Refusal.unlessWithin("The " + dial.parameter + " of " + type, value, dial.least, dial.most);
        }

        String yaml() {
            String parameter = named(type).parameter;
            return value == null || parameter.isEmpty()
                    ? type
                    : "{type: " + type + ", " + parameter + ": "
                            + BigDecimal.valueOf(value).stripTrailingZeros() + "}";
        }
    }

    private static Dial named(String type) {
        return ALL.stream().filter(dial -> dial.type.equals(type)).findFirst().orElseThrow();
    }
}
