package org.fairgrid.analysis.internal.margin;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairgrid.analysis.internal.format.Format;

/**
 * A numeric key of the scenario, and the range in which it is varied.
 *
 * @param whole whether it takes only whole numbers
 * @param tiers for a list of carbon prices, the scenario's own; otherwise empty
 */
record VariedKey(String path, double from, double to, boolean whole, List<Double> tiers) {
    /** As {@code --set} takes it. In a list of prices the value is the first, and the others keep their ratio to it. */
    String setting(double value) {
        if (tiers.isEmpty()) {
            return path + "=" + plain(value);
        }
        double first = tiers.get(0);
        return tiers.stream()
                .map(price -> plain(first > 0 ? value * (price / first) : value + price))
                .collect(Collectors.joining(", ", path + "=[", "]"));
    }

    /** The ends of the range, and the values that cut it into this many equal parts. */
    List<Double> grid(int parts) {
        double width = (to - from) / parts;
        return IntStream.rangeClosed(0, parts)
                .mapToObj(k -> k == 0 ? from : k == parts ? to : rounded(from + k * width, width))
                .distinct()
                .toList();
    }

    /** A value about halfway between two, unless the key has none there. */
    Optional<Double> between(double low, double high) {
        return Optional.of(rounded((low + high) / 2, high - low)).filter(value -> low < value && value < high);
    }

    /** With no more digits than it takes to stay within a twentieth of the width, so that values are easy to read. */
    private double rounded(double value, double width) {
        int decimals = whole ? 0 : (int) Math.ceil(1 - StrictMath.log10(width));
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .doubleValue();
    }

    /** Delays, losses, deadlines and damping change the way to the equilibrium, and leave it where it is. */
    boolean movesEquilibrium() {
        return !path.startsWith("communication.") && !path.equals("game.damping") && !path.equals("game.maxRounds");
    }

    String range() {
        return path + " from " + plain(from) + " to " + plain(to);
    }

    static String plain(double value) {
        return Format.significant(value, 12);
    }
}
