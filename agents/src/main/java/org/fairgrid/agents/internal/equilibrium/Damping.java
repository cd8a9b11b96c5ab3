package org.fairgrid.agents.internal.equilibrium;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.GameSettings;

/**
 * The update rule of {@code game.damping}: the next loads are a weighted mean of the old loads and the replies.
 *
 * <p>Automatic damping starts with a weight of 0 on the old loads. Whenever the replies oscillate without dying away,
 * it halves the step towards them, since half a step cancels an oscillation of constant size.
 */
final class Damping implements UpdateRule {
    private static final double LEAST_STEP = 1.0 / 32;
    /** A swing that keeps more of its size than this over two rounds takes some thirty rounds to reach 1e-4. */
    private static final double SLOW = 0.5;

    /** How many times the noise's mean squared step a residual must be, to count as part of a swing. */
    private static final double ABOVE_NOISE = 4;

    private static final int ROUNDS_OF_NOISE = 20;

    private final boolean automatic;

    /** Replies less loads, in the latest rounds since the weight or the commitment last changed. */
    private final List<List<Series>> residuals = new ArrayList<>();

    /** What chance added to the replies, in the latest rounds. */
    private final List<List<Series>> noise = new ArrayList<>();

    private List<String> commitment = List.of();
    private double weight;

    Damping(GameSettings settings) {
        automatic = settings.autoDamping();
        weight = settings.damping();
    }

    @Override
    public double damping() {
        return weight;
    }

    @Override
    public boolean canDampMore() {
        return automatic && 1 - weight > LEAST_STEP;
    }

    @Override
    public List<Series> nextLoads(Observation round, int lag) {
        List<Series> replyMw = round.replyMw();
        List<String> committed = round.dispatch().commitment();
        // A change of commitment makes the replies jump. If that counted as an oscillation, every change would halve
        // the step for the rest of the game.
        if (!committed.equals(commitment)) {
            commitment = committed;
            residuals.clear();
        }
        if (canDampMore()) {
            keep(residuals, blend(round.loadMw(), -1, replyMw, 1), 3 * lag);
            keep(
                    noise,
                    round.replies().stream().map(Content.Reply::noiseOrZeroMw).toList(),
                    ROUNDS_OF_NOISE);
            if (round.reading().cycleLength() > 0 || swings(1) || (lag > 1 && swings(lag))) {
                weight = (1 + weight) / 2;
                residuals.clear();
            }
        }
        return blend(round.loadMw(), weight, replyMw, 1 - weight);
    }

    private static void keep(List<List<Series>> latest, List<Series> added, int most) {
        latest.add(added);
        latest.subList(0, Math.max(0, latest.size() - most)).clear();
    }

    /**
     * Whether the residuals, summed over spans of this many rounds, oscillate. Late replies make an oscillation slower,
     * so the caller also tries spans as long as the lag.
     */
    private boolean swings(int span) {
        if (residuals.size() < 3 * span) {
            return false;
        }
        List<Series> first = sum(span, 2);
        List<Series> middle = sum(span, 1);
        List<Series> last = sum(span, 0);
        double noiseMw2 = ABOVE_NOISE * span * meanSquaredNoiseStep();
        return dot(last, middle) < 0
                && dot(last, last) > SLOW * SLOW * dot(first, first)
                && Stream.of(first, middle, last).allMatch(residual -> dot(residual, residual) >= noiseMw2);
    }

    /** The residuals of one span of rounds, counted back from the latest. */
    private List<Series> sum(int span, int back) {
        int end = residuals.size() - back * span;
        return residuals.subList(end - span, end).stream()
                .reduce((one, other) -> blend(one, 1, other, 1))
                .orElseThrow();
    }

    private double meanSquaredNoiseStep() {
        double sum = 0;
        for (int k = 1; k < noise.size(); k++) {
            List<Series> step = blend(noise.get(k), 1, noise.get(k - 1), -1);
            sum += dot(step, step);
        }
        return sum / (noise.size() - 1);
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
