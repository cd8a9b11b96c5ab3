package org.fairgrid.agents.behaviour;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.fairgrid.agents.internal.plugin.UserCode;
import org.fairgrid.scenarios.BehaviourSpec;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.Scenario;

/** The code beyond FairGrid's own that a game may run. A scenario can ask for such code; only its caller can allow it. */
public final class Extensions {
    private final UserCode code;

    private Extensions(ClassLoader classes, boolean programs, Map<String, Supplier<Behaviour>> supplied) {
        code = new UserCode(classes, programs, supplied);
    }

    /** No programs, and only the behaviours that are on the class path already. */
    public static Extensions none() {
        return new Extensions(Objects.requireNonNull(Extensions.class.getClassLoader()), false, Map.of());
    }

    /** Looks for the classes of {@code java} behaviours here. */
    public Extensions withClasses(ClassLoader loader) {
        return new Extensions(loader, code.programs(), code.supplied());
    }

    /** Lets {@code program} behaviours start whatever command the scenario gives. */
    public Extensions withPrograms() {
        return new Extensions(code.classes(), true, code.supplied());
    }

    /** Answers {@code {type: java, class: NAME}} from a factory, for a behaviour that shares objects with its caller. */
    public Extensions with(String name, Supplier<Behaviour> factory) {
        Map<String, Supplier<Behaviour>> more = new HashMap<>(code.supplied());
        more.put(name, factory);
        return new Extensions(code.classes(), code.programs(), more);
    }

    /**
     * Checks, without running any of it, that all the code that a scenario asks for is there and allowed.
     *
     * @throws InvalidInputException with every problem found
     */
    public void check(Scenario scenario) {
        // The followers of one population come from one item of the file, whose problem is reported once.
        Set<InvalidInputException.Problem> problems = new LinkedHashSet<>();
        for (Follower follower : scenario.followers()) {
            for (BehaviourSpec spec : follower.behaviour()) {
                if (isNeededBy(spec)) {
                    code.problem(spec).map(spec::problem).ifPresent(problems::add);
                }
            }
        }
        if (!problems.isEmpty()) {
            throw new InvalidInputException(List.copyOf(problems));
        }
    }

    /** Whether the behaviour is a user's own code. */
    public static boolean isNeededBy(BehaviourSpec spec) {
        return spec.type().equals("java") || spec.type().equals("program");
    }

    UserCode code() {
        return code;
    }
}
