package org.fairgrid.agents;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.GameSettings;

/**
 * The weight of the old loads in the next round's. Automatic damping starts at 0 and halves the step towards the replies
 * whenever they swing without dying away: half a step turns a swing of constant size into none.
 */
final class Damping {
    private static final double LEAST_STEP = 1.0 / 32;
    /** A swing that keeps more of its size than this over two rounds takes some thirty rounds to reach 1e-4. */
    private static final double SLOW = 0.5;

    private final boolean automatic;
    /** Replies less loads, in the latest rounds since the weight or the commitment last changed. */
    private final List<List<Series>> residuals = new ArrayList<>();

    private List<String> commitment = List.of();
    private double weight;

    Damping(GameSettings settings) {
        automatic = settings.autoDamping();
        weight = settings.damping();
    }

    double weight() {
        return weight;
    }

    boolean canRise() {
        return automatic && 1 - weight > LEAST_STEP;
    }

    /** The next round's loads. Random play swings by nature, so it raises nothing. */
    List<Series> next(Convergence.Reading round, List<Series> replyMw, List<String> committed) {
        // Another commitment makes the replies jump. Taken for a swing, each would halve the step for good.
        if (!committed.equals(commitment)) {
            commitment = committed;
            residuals.clear();
        }
        if (canRise() && !round.random()) {
            residuals.add(blend(round.loadMw(), -1, replyMw, 1));
            if (round.cycleLength() > 0 || swings()) {
                weight = (1 + weight) / 2;
                residuals.clear();
            } else if (residuals.size() == 3) {
                residuals.remove(0);
            }
        }
        return blend(round.loadMw(), weight, replyMw, 1 - weight);
    }

    private boolean swings() {
        if (residuals.size() < 3) {
            return false;
        }
        List<Series> first = residuals.get(0);
        List<Series> last = residuals.get(2);
        return dot(last, residuals.get(1)) < 0 && dot(last, last) > SLOW * SLOW * dot(first, first);
    }

    private static List<Series> blend(List<Series> one, double oneWeight, List<Series> other, double otherWeight) {
        return IntStream.range(0, one.size())
                .mapToObj(r -> Series.total(
                        one.get(r).size(),
                        List.of(one.get(r).times(oneWeight), other.get(r).times(otherWeight))))
                .toList();
    }

    private static double dot(List<Series> one, List<Series> other) {
        double sum = 0;
        for (int r = 0; r < one.size(); r++) {
            for (int t = 0; t < one.get(r).size(); t++) {
                sum += one.get(r).get(t) * other.get(r).get(t);
            }
        }
        return sum;
    }
}
