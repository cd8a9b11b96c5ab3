package org.fairgrid.agents.internal.search;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.fairgrid.grid.Series;
import org.fairgrid.market.internal.consensus.AndersonWeights;

/**
 * Moves the loads towards the replies by Anderson acceleration (Walker and Ni, 2011): it extrapolates from the latest
 * rounds to where their residuals would cancel. The replies have kinks, so it forgets those rounds after a setback.
 */
final class LoadSteps {
    private static final int MEMORY = 6;
    /** A step is the share of the way to the replies that the loads go, before any extrapolation. */
    private static final double LONGEST_STEP = 0.7;

    private static final double SHORTEST_STEP = 0.05;
    private static final double SHORTENING = 0.6;
    /** A residual of this many times the least so far is a setback. */
    private static final double SETBACK = 2;
    /** An extrapolation must go at least this share of a plain step in the direction of the replies. */
    private static final double LEAST_ADVANCE = 0.1;
    /** Residuals whose cosine is above this show a drift. */
    private static final double DRIFT = 0.8;

    private static final int LONGEST_STRIDE = 16;

    /** Loads with the leader's probabilities. */
    record Point(Series loadMw, Series probabilities) {
        Point plus(double factor, Point other) {
            return new Point(
                    loadMw.plus(other.loadMw.times(factor)), probabilities.plus(other.probabilities.times(factor)));
        }
    }

    private record Step(Series fromMw, Point image) {
        Series residualMw() {
            return image.loadMw().minus(fromMw);
        }

        Point taken(double share) {
            return new Point(fromMw.plus(residualMw().times(share)), image.probabilities());
        }
    }

    /** The latest first. */
    private final Deque<Step> past = new ArrayDeque<>();

    private double step = LONGEST_STEP;
    /** How many steps are taken at once, along a drift. */
    private int stride = 1;

    private double leastMw = Double.POSITIVE_INFINITY;

    void forget() {
        past.clear();
        leastMw = Double.POSITIVE_INFINITY;
    }

    void shorten() {
        step = Math.max(SHORTEST_STEP, step * SHORTENING);
        forget();
    }

    void lengthen() {
        step = Math.min(LONGEST_STEP, step / SHORTENING);
        forget();
    }

    /** @param image where a full step from those loads would lead */
    Point next(Series loadMw, Point image) {
        Step now = new Step(loadMw, image);
        double sizeMw = Stacked.norm(now.residualMw());
        boolean otherPool = !past.isEmpty()
                && past.getFirst().image().probabilities().size()
                        != image.probabilities().size();
        if (otherPool || sizeMw > SETBACK * leastMw) {
            forget();
        }
        leastMw = Math.min(leastMw, sizeMw);
        List<Step> earlier = List.copyOf(past);
        past.addFirst(now);
        if (past.size() > MEMORY) {
            past.removeLast();
        }
        if (earlier.isEmpty() || sizeMw == 0) {
            return now.taken(step);
        }
        Point extrapolated = extrapolate(now, earlier);
        if (extrapolated.loadMw().minus(loadMw).dot(now.residualMw()) >= LEAST_ADVANCE * step * sizeMw * sizeMw) {
            stride = 1;
            return extrapolated;
        }
        return followDrift(now, earlier.get(0));
    }

    private Point extrapolate(Step now, List<Step> earlier) {
        double[] weights = AndersonWeights.of(
                now.residualMw(),
                earlier.stream()
                        .map(old -> now.residualMw().minus(old.residualMw()))
                        .toList(),
                Series::dot);
        Point next = now.taken(step);
        for (int i = 0; i < weights.length; i++) {
            next = next.plus(weights[i], earlier.get(i).taken(step).plus(-1, now.taken(step)));
        }
        return next;
    }

    /**
     * Where more load makes an hour cleaner, and so draws still more load, the residual grows on the way to the
     * equilibrium. Extrapolation would turn back and get stuck, so the loads follow the replies, in ever longer strides.
     */
    private Point followDrift(Step now, Step before) {
        Series residualMw = now.residualMw();
        boolean drifts = residualMw.dot(before.residualMw())
                > DRIFT * Stacked.norm(residualMw) * Stacked.norm(before.residualMw());
        stride = drifts ? Math.min(LONGEST_STRIDE, 2 * stride) : 1;
        forget();
        past.addFirst(now);
        return now.taken(stride * step);
    }
}
