package org.fairgrid.agents.internal.plugin;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.fairgrid.agents.behaviour.Behaviour;
import org.fairgrid.agents.internal.guard.BehaviourException;
import org.fairgrid.market.internal.follower.FollowerModel;
import org.fairgrid.scenarios.BehaviourSpec;

/**
 * Finds and starts users' behaviours, as far as the caller has allowed it.
 *
 * @param classes where the classes of {@code java} behaviours are looked for
 * @param programs whether a scenario may start programs
 * @param supplied factories that take the place of a class, by its name
 */
public record UserCode(ClassLoader classes, boolean programs, Map<String, Supplier<Behaviour>> supplied) {
    public UserCode {
        supplied = Map.copyOf(supplied);
    }

    /** Why this behaviour cannot be made, if it cannot. None of its code is run. */
    public Optional<String> problem(BehaviourSpec spec) {
        try {
            if (spec.type().equals("program")) {
                requireAllowed(spec);
            } else {
                javaFactory(spec.text("class"));
            }
            return Optional.empty();
        } catch (BehaviourException e) {
            return Optional.of(e.toString());
        }
    }

    /** The user's code starts with the behaviour's first step. */
    public Behaviour create(BehaviourSpec spec, FollowerModel model) {
        Duration timeout = Duration.ofMillis(Math.round(1000 * spec.number("timeoutSeconds")));
        if (spec.type().equals("program")) {
            requireAllowed(spec);
            return new GuardedBehaviour(() -> new ProgramBehaviour(spec, model), timeout);
        }
        return new GuardedBehaviour(javaFactory(spec.text("class")), timeout);
    }

    private void requireAllowed(BehaviourSpec program) {
        if (!programs) {
            throw new BehaviourException("this starts the program '" + String.join(" ", program.words("command"))
                    + "'; if you trust it, add --allow-programs");
        }
    }

    private Supplier<Behaviour> javaFactory(String className) {
        Supplier<Behaviour> given = supplied.get(className);
        if (given != null) {
            return given;
        }
        Constructor<? extends Behaviour> constructor = constructor(className);
        return () -> {
            try {
                return constructor.newInstance();
            } catch (ReflectiveOperationException e) {
                Throwable cause = e instanceof InvocationTargetException ? e.getCause() : e;
                throw new BehaviourException("could not be made: " + cause, cause);
            }
        };
    }

    /** The class is not initialised, so a scenario cannot run anything by naming a class that is not a behaviour. */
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
