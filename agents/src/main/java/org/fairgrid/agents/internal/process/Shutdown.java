package org.fairgrid.agents.internal.process;

/** The end of this JVM, as after Ctrl-C. What fails once it has begun fails because of it. */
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
