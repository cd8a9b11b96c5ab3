package org.fairgrid.analysis.internal.study.builtin;

import java.util.Locale;
import java.util.function.DoubleFunction;
import org.fairgrid.analysis.internal.format.Format;

/**
 * A figure of the paper beside ours.
 *
 * @param value the number that the rule judges; NaN if a game that it needs had no equilibrium
 * @param ours that number in words, with what it came from
 */
record Claim(String subject, String paper, double value, String ours, Rule rule) {
    static final String RULES =
            "A change holds if ours is 0.8 to 1.25 times the paper's. It is exceeded above that, weaker from 0.2"
                    + " to 0.8 times, and does not hold below 0.2 times or with the other sign. A level holds if ours is within the"
                    + " stated limits.";

    /** The verdicts that a claim can get. */
    enum Finding {
        HOLDS,
        EXCEEDED,
        WEAKER,
        DOES_NOT_HOLD,
        NOT_MEASURED;

        String words() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    /** Judges a finite value. */
    record Rule(String words, DoubleFunction<Finding> judge) {
        static Rule change(double paper) {
            return new Rule("change of " + Format.significant(paper, 3), value -> {
                double ratio = value / paper;
                if (ratio >= 0.8) {
                    return ratio <= 1.25 ? Finding.HOLDS : Finding.EXCEEDED;
                }
                return ratio >= 0.2 ? Finding.WEAKER : Finding.DOES_NOT_HOLD;
            });
        }

        static Rule atMost(double most) {
            return level("at most " + Format.number(most), Double.NEGATIVE_INFINITY, most);
        }

        static Rule atLeast(double least) {
            return level("at least " + Format.number(least), least, Double.POSITIVE_INFINITY);
        }

        static Rule between(double least, double most) {
            return level(Format.number(least) + " to " + Format.number(most), least, most);
        }

        private static Rule level(String words, double least, double most) {
            return new Rule(words, value -> value >= least && value <= most ? Finding.HOLDS : Finding.DOES_NOT_HOLD);
        }
    }

    Finding finding() {
        return Double.isFinite(value) ? rule.judge().apply(value) : Finding.NOT_MEASURED;
    }
}
