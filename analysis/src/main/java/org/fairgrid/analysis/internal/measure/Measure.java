package org.fairgrid.analysis.internal.measure;

/**
 * The name of a number that is kept of each run. {@link RunMeasure} adds how it is computed and where it is shown.
 *
 * @param key its name in result.json, in CSV tables, in study files and on the command line
 * @param label its name in the figures of a study, with its unit
 * @param isShare whether each run counts as 1 or 0, so that a study's mean is a share of all its runs, with or without
 *     an equilibrium
 */
public record Measure(String key, String label, boolean moreIsBetter, boolean isShare) {
    public Measure(String key, String label, boolean moreIsBetter) {
        this(key, label, moreIsBetter, false);
    }

    public static Measure share(String key, String label) {
        return new Measure(key, label, true, true);
    }

    public static Measure lessIsBetter(String key, String label) {
        return new Measure(key, label, false);
    }

    public static Measure moreIsBetter(String key, String label) {
        return new Measure(key, label, true);
    }
}
