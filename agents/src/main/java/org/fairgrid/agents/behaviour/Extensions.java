package org.fairgrid.agents.behaviour;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.fairgrid.agents.internal.guard.BehaviourException;
import org.fairgrid.agents.internal.plugin.GuardedBehaviour;
import org.fairgrid.agents.internal.plugin.ProgramBehaviour;
import org.fairgrid.scenarios.BehaviourSpec;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.Scenario;

/** The code beyond FairGrid's own that a game may run. A scenario can ask for such code; only its caller can allow it. */
public final class Extensions {
    private final ClassLoader classes;
    private final boolean programs;
    private final Map<String, Supplier<Behaviour>> supplied;

    private Extensions(ClassLoader classes, boolean programs, Map<String, Supplier<Behaviour>> supplied) {
        this.classes = classes;
        this.programs = programs;
        this.supplied = Map.copyOf(supplied);
    }

    /** No programs, and only the behaviours that are on the class path already. */
    public static Extensions none() {
        return new Extensions(Objects.requireNonNull(Extensions.class.getClassLoader()), false, Map.of());
    }

    /** Looks for the classes of {@code java} behaviours here. */
    public Extensions withClasses(ClassLoader loader) {
        return new Extensions(loader, programs, supplied);
    }

    /** Lets {@code program} behaviours start whatever command the scenario gives. */
    public Extensions withPrograms() {
        return new Extensions(classes, true, supplied);
    }

    /** Answers {@code {type: java, class: NAME}} from a factory, for a behaviour that shares objects with its caller. */
    public Extensions with(String name, Supplier<Behaviour> factory) {
        Map<String, Supplier<Behaviour>> more = new HashMap<>(supplied);
        more.put(name, factory);
        return new Extensions(classes, programs, more);
    }

    /**
     * Checks, without running any of it, that all the code that a scenario asks for is there and allowed.
     *
     * @throws InvalidInputException with every problem found
     */
    public void check(Scenario scenario) {
        // The followers of one population share an item.
        Set<InvalidInputException.Problem> problems = new LinkedHashSet<>();
        for (Follower follower : scenario.followers()) {
            for (BehaviourSpec spec : follower.behaviour()) {
                try {
                    if (isNeededBy(spec)) {
                        factory(spec);
                    }
                } catch (BehaviourException e) {
                    problems.add(spec.problem(e.toString()));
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

    public Behaviour create(BehaviourSpec spec) {
        Duration timeout = Duration.ofMillis(Math.round(1000 * spec.number("timeoutSeconds")));
        return new GuardedBehaviour(factory(spec), timeout);
    }

    private Supplier<Behaviour> factory(BehaviourSpec spec) {
        if (spec.type().equals("program")) {
            if (!programs) {
                throw new BehaviourException("this starts the program '" + String.join(" ", spec.words("command"))
                        + "'; if you trust it, add --allow-programs");
            }
            return () -> new ProgramBehaviour(spec);
        }
        Supplier<Behaviour> given = supplied.get(spec.text("class"));
        if (given != null) {
            return given;
        }
        Constructor<? extends Behaviour> constructor = constructor(spec.text("class"));
        return () -> {
            try {
                return constructor.newInstance();
            } catch (ReflectiveOperationException e) {
                Throwable cause = e instanceof InvocationTargetException ? e.getCause() : e;
                throw new BehaviourException("could not be made: " + cause, cause);
            }
        };
    }

    /** The class is not initialised, so a scenario cannot run anything by naming one that is no behaviour. */
    private Constructor<? extends Behaviour> constructor(String name) {
        try {
            Class<?> found = Class.forName(name, false, classes);
            if (!Behaviour.class.isAssignableFrom(found)) {
                throw new BehaviourException("the class " + name + " does not implement " + Behaviour.class.getName());
            }
            if (!Modifier.isPublic(found.getModifiers()) || Modifier.isAbstract(found.getModifiers())) {
                throw new BehaviourException("the class " + name + " must be public, and not abstract");
            }
            return found.asSubclass(Behaviour.class).getConstructor();
        } catch (ClassNotFoundException e) {
            throw new BehaviourException(
                    "there is no class " + name + "; name it with its package, and give its jar with --plugin", e);
        } catch (NoSuchMethodException e) {
            throw new BehaviourException("the class " + name + " needs a public constructor without arguments", e);
        } catch (LinkageError e) {
            throw new BehaviourException("the class " + name + " cannot be loaded: " + e, e);
        }
    }
}
