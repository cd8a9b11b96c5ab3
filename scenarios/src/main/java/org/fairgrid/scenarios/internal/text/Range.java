package org.fairgrid.scenarios.internal.text;

/** The numbers that a key allows. */
public record Range(double min, boolean minIncluded, double max, boolean maxIncluded) {
    /** Far above any real quantity, and low enough that products of inputs stay finite. */
    public static final double LARGEST = 1e15;

    public static final Range ANY = closed(-LARGEST, LARGEST);
    public static final Range NON_NEGATIVE = closed(0, LARGEST);
    public static final Range POSITIVE = aboveZeroTo(LARGEST);
    public static final Range SHARE = closed(0, 1);
    public static final Range BELOW_ONE = new Range(0, true, 1, false);

    public static Range closed(double min, double max) {
        return new Range(min, true, max, true);
    }

    public static Range aboveZeroTo(double max) {
        return new Range(0, false, max, true);
    }

    public boolean contains(double value) {
        return (minIncluded ? value >= min : value > min) && (maxIncluded ? value <= max : value < max);
    }

    /** The noun with these limits, such as "a number from 0 to 1". */
    public String describe(String noun) {
        if (min == -LARGEST) {
            return noun;
        }
        String lower = (minIncluded ? " of at least " : " above ") + Words.number(min);
        if (max == LARGEST) {
            return noun + lower;
        }
        return minIncluded && maxIncluded
                ? noun + " from " + Words.number(min) + " to " + Words.number(max)
                : noun + lower + (maxIncluded ? " and at most " : " and below ") + Words.number(max);
    }
}
