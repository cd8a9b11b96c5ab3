package org.fairgrid.agents.internal.process;

/** Tells whether this JVM is shutting down, as after Ctrl-C. A failure after that is a mere effect, and is not reported. */
public final class Shutdown {
    private Shutdown() {}

    /** Java tells that it is shutting down only by refusing changes to its hooks. */
    public static boolean hasBegun() {
        try {
            Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
            return false;
        } catch (IllegalStateException stopping) {
            return true;
        }
    }
}
