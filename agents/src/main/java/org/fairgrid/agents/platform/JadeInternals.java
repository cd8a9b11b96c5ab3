package org.fairgrid.agents.platform;

import jade.core.Agent;
import jade.core.LifeCycle;
import jade.util.ObjectManager;
import jade.wrapper.ContainerController;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.logging.Logger;

/** The repairs that JADE 4.3 has no setting for. It was written to boot once in the life of a JVM. */
final class JadeInternals {
    private JadeInternals() {}

    /** A container sleeps at shutdown until it is three seconds old. */
    static void skipMinimumLifetime(ContainerController controller) throws ReflectiveOperationException {
        Object container = implementation(controller);
        open(container.getClass().getDeclaredField("creationTime")).setLong(container, 0);
    }

    /**
     * JADE reads its two tables of agents under a lock, but adds and removes without it. Agents that start or end at once
     * would now and then corrupt them.
     */
    static void lockAgentTables(ContainerController controller) throws ReflectiveOperationException {
        Object container = implementation(controller);
        lock(read(container, "localAgents"));
        lock(read(read(container, "myMainContainer"), "platformAgents"));
    }

    /**
     * When the JVM is told to stop, a hook of the AMS kills the agents one by one, prints warnings, and waits for every
     * other container. The hook does nothing if a shutdown seems to have begun, so this sets that flag.
     */
    static void disarmShutdownHook(Agent ams) throws ReflectiveOperationException {
        open(ams.getClass().getDeclaredField("shuttingDown")).setBoolean(ams, true);
    }

    private static void lock(Object table) throws ReflectiveOperationException {
        Object unlocked = read(table, "agents");
        Class<?> type = jade.util.leap.Map.class;
        Object locked =
                Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (self, method, arguments) -> {
                    // JADE's readers hold this same monitor.
                    synchronized (self) {
                        return method.invoke(unlocked, arguments);
                    }
                });
        open(table.getClass().getDeclaredField("agents")).set(table, locked);
    }

    private static Object read(Object owner, String field) throws ReflectiveOperationException {
        return open(owner.getClass().getDeclaredField(field)).get(owner);
    }

    static Object implementation(ContainerController controller) throws ReflectiveOperationException {
        return open(ContainerController.class.getDeclaredField("myImpl")).get(controller);
    }

    /**
     * Each AMS adds a shutdown hook that nobody can remove, and so would keep its whole platform in memory for good. Once
     * it is dead, this leaves it only what the hook reads: its logger, its state and its locks.
     */
    static void strip(Agent deadAms) throws ReflectiveOperationException {
        for (Class<?> owner : List.of(deadAms.getClass(), Agent.class)) {
            for (Field field : owner.getDeclaredFields()) {
                Class<?> type = field.getType();
                boolean kept = type.isPrimitive()
                        || type == Object.class
                        || type == LifeCycle.class
                        || Logger.class.isAssignableFrom(type);
                if (!kept && !Modifier.isStatic(field.getModifiers())) {
                    open(field).set(deadAms, null);
                }
            }
        }
    }

    /** Each container adds a class loader to a static list, and never takes it off. */
    static void forgetLoaders() throws ReflectiveOperationException {
        ((jade.util.leap.Map)
                        open(ObjectManager.class.getDeclaredField("loaders")).get(null))
                .clear();
    }

    private static Field open(Field field) {
        field.setAccessible(true);
        return field;
    }
}
