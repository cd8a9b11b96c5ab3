package org.fairgrid.agents.internal.equilibrium;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fairgrid.grid.Series;

/**
 * The test that ends random play. Loads that are drawn at random never stand still, so the game is over when they only
 * scatter: they no longer drift, and they move no more than the noise that the followers added can explain.
 * docs/behaviours.md gives the formulas.
 */
public final class Stationarity {
    private static final double STANDARD_ERRORS = 2;

    /**
     * How far feedback may amplify the noise's mean squared step. A stable game that turns a step of the loads into g times
     * that step amplifies it by 1/(1 + g), so this admits g down to −0.9.
     */
    static final double AMPLIFICATION = 10;

    /** A round's loads and weighted prices, and the part of those loads that is the latest draw. */
    record Sample(List<Series> loadMw, List<Series> noiseMw, List<Series> weightedPrices) {}

    public enum State {
        TOO_EARLY,
        SWINGING,
        DRIFTING,
        STATIONARY
    }

    /**
     * The result of the test.
     *
     * @param rounds how many the test takes
     * @param cycleLength of a swing that repeats without dying away, or 0
     */
    public record Finding(State state, int rounds, int cycleLength) {}

    private final int window;
    private final double tolerance;
    private final List<Sample> past = new ArrayList<>();

    Stationarity(int window, double tolerance) {
        this.window = window;
        this.tolerance = tolerance;
    }

    /** Keeps as many rounds as a test at this speed needs. */
    void record(Sample sample, FeedbackSpeed speed) {
        past.add(sample);
        past.subList(0, Math.max(0, past.size() - 4 * halfLength(speed))).clear();
    }

    /** Forgets the rounds so far, which were played with another damping. */
    void restart() {
        past.clear();
    }

    /** Judges the rounds recorded and one more. */
    Finding judge(Sample latest, FeedbackSpeed speed) {
        int length = 2 * halfLength(speed);
        if (past.size() + 1 < length) {
            return new Finding(State.TOO_EARLY, length, 0);
        }
        List<Sample> rounds = new ArrayList<>(past.subList(past.size() + 1 - length, past.size()));
        rounds.add(latest);
        VectorHistory loads = track(rounds, sample -> flat(sample.loadMw()));
        VectorHistory noise = track(rounds, sample -> flat(sample.noiseMw()));
        Oscillation swing = Oscillation.find(
                track(rounds, sample -> total(sample.loadMw())),
                track(rounds, sample -> total(sample.noiseMw())),
                speed.longestCycle(),
                tolerance);
        if (swing.length() > 0) {
            return new Finding(State.SWINGING, length, swing.steady() ? swing.length() : 0);
        }
        if (drifts(loads, speed) || drifts(track(rounds, sample -> flat(sample.weightedPrices())), speed)) {
            return new Finding(State.DRIFTING, length, 0);
        }
        // Only the later half is compared with the noise. The earlier half may still be converging, which the test of
        // drift has already judged.
        boolean explained = IntStream.of(1, speed.lag())
                .allMatch(lag -> loads.laterHalf().meanSquaredStep(lag)
                        <= AMPLIFICATION * noise.meanSquaredStep(lag) + tolerance * tolerance * loads.squaredSize());
        return new Finding(explained ? State.STATIONARY : State.SWINGING, length, 0);
    }

    /**
     * The rounds in each half of the test: well above both the lag of a reply and the rounds for which damping
     * remembers it.
     */
    private int halfLength(FeedbackSpeed speed) {
        return Math.max(window, Math.max(speed.lag() > 1 ? 4 * speed.lag() : 0, (int) Math.ceil(2 / speed.step())));
    }

    /**
     * Compares the means of the two halves. The variance is estimated from successive differences (von Neumann, 1941),
     * which a drift barely inflates. Damping shrinks those differences but not the scatter of the means, so the
     * estimate is corrected for it.
     */
    private boolean drifts(VectorHistory track, FeedbackSpeed speed) {
        double variance = track.meanSquaredStep(1) / 2 * (2 - speed.step()) / (speed.step() * speed.step());
        VectorHistory later = track.laterHalf();
        return later.squaredDistanceOfMeans(track.earlierHalf())
                > STANDARD_ERRORS * STANDARD_ERRORS * 2 * variance / later.rounds()
                        + tolerance * tolerance * later.squaredSize();
    }

    private static VectorHistory track(List<Sample> rounds, Function<Sample, double[]> vector) {
        return new VectorHistory(rounds.stream().map(vector).toList());
    }

    private static double[] flat(List<Series> parts) {
        return parts.stream()
                .flatMapToDouble(part -> Arrays.stream(part.toArray()))
                .toArray();
    }

    private static double[] total(List<Series> parts) {
        return Series.total(parts.get(0).size(), parts).toArray();
    }
}
