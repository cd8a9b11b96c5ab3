package org.fairgrid.scenarios;

import java.util.Random;

/** Independent streams of random numbers from one seed, the same on every version of Java. */
public final class Seeds {
    private Seeds() {}

    /** The stream with this name, whose parts are compared by their text. Draws from other streams do not affect it. */
    public static Random stream(long seed, Object... name) {
        long state = mix(seed);
        for (Object part : name) {
            String text = part.toString();
            for (int i = 0; i < text.length(); i++) {
                state = mix(state + text.charAt(i));
            }
            state = mix(state - 1);
        }
        return new Random(state);
    }

    /** The SplitMix64 step (Steele, Lea and Flood, 2014): neighbouring seeds give unrelated states. */
    private static long mix(long value) {
        long z = value + 0x9E3779B97F4A7C15L;
        z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }
}
