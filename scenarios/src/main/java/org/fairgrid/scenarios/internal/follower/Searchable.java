package org.fairgrid.scenarios.internal.follower;

import java.util.List;
import java.util.Optional;
import org.fairgrid.scenarios.BehaviourSpec;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;

/** Which games the search for an equilibrium can take. It needs followers who respond best to the prices as they see them. */
public final class Searchable {
    /** These change what a follower declares, sees or delivers, and leave its plan the best one for what it sees. */
    public static final List<String> BEHAVIOURS = List.of(
            "rational",
            "inattentive",
            "loss-averse",
            "price-anticipating",
            "cartel",
            "overstate-flexibility",
            "overstate-devices",
            "inflate-baseline",
            "non-compliant");

    private Searchable() {}

    /** The first of a follower's behaviours that rules the search out. */
    public static Optional<BehaviourSpec> obstacle(Follower follower) {
        return follower.behaviour().stream()
                .filter(spec -> !BEHAVIOURS.contains(spec.type()))
                .findFirst();
    }

    /** Whether {@code game.method: auto} would turn to the search. Otherwise the dynamics are what is being studied. */
    public static boolean byAuto(Scenario scenario) {
        return scenario.communication().isPerfect()
                && scenario.followers().stream()
                        .allMatch(follower -> obstacle(follower).isEmpty());
    }
}
