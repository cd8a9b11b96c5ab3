package org.fairgrid.agents.internal.protocol;

/** Simulated time runs in whole microseconds; users give and read it in milliseconds. */
public final class Micros {
    private Micros() {}

    public static long of(double ms) {
        return Math.round(1000 * ms);
    }

    public static double toMs(long micros) {
        return micros / 1000.0;
    }
}
