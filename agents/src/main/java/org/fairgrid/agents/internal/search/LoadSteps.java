package org.fairgrid.agents.internal.search;

import java.util.*;
import java.util.function.*;
import java.util.stream.*;
import org.fairgrid.agents.Round;
import org.fairgrid.agents.SearchSummary;
import org.fairgrid.agents.Status;
import org.fairgrid.agents.internal.equilibrium.Convergence;
import org.fairgrid.agents.internal.equilibrium.Observation;
import org.fairgrid.agents.internal.equilibrium.Verdicts;
import org.fairgrid.agents.internal.outcome.Percent;
import org.fairgrid.agents.internal.protocol.Answers;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Message;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.agents.internal.roles.Bulletins;
import org.fairgrid.agents.internal.roles.MarketOutbox;
import org.fairgrid.agents.internal.roles.MarketRole;
import org.fairgrid.agents.internal.roles.Sequel;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Horizon;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Posting;
import org.fairgrid.market.PriceFactors;
import org.fairgrid.market.Pull;
import org.fairgrid.market.Supply;
import org.fairgrid.market.internal.carbon.ExpectedSupply;
import org.fairgrid.market.internal.consensus.AndersonWeights;
import org.fairgrid.market.internal.pricing.MarketState;
import org.fairgrid.market.internal.pricing.PriceRule;
import org.fairgrid.scenarios.GameSettings;
import org.jspecify.annotations.Nullable;

/**
 * Moves the loads towards the replies by Anderson acceleration (Walker and Ni, 2011): it extrapolates from the latest
 * rounds to where their residuals would cancel. The replies have kinks, so it forgets those rounds after a setback, and
 * takes shorter steps from then on.
 */
final class LoadSteps {
    private static final int MEMORY = (int) Tune.of("memory", 6);
    private static final double LEAST_STEP = Tune.of("leastStep", 0.1);
    /** A residual of this many times the least so far is a setback. */
    private static final double SETBACK = Tune.of("setback", 2);

    /** Loads with the leader's probabilities. */
    record Point(Series loadMw, Series probabilities) {
        Point plus(double factor, Point other) {
            return new Point(
                    loadMw.plus(other.loadMw.times(factor)), probabilities.plus(other.probabilities.times(factor)));
        }
    }

    private record Step(Point at, Point image) {
        Series residualMw() {
            return image.loadMw().minus(at.loadMw());
        }
    }

    /** The latest first. */
    private final Deque<Step> past = new ArrayDeque<>();

    private double step = Tune.of("step", 0.7);
    private double leastMw = Double.POSITIVE_INFINITY;
    private @Nullable Series lastResidualMw;

    void forget() {
        past.clear();
        leastMw = Double.POSITIVE_INFINITY;
    }

    void shorten() {
        step = Math.max(LEAST_STEP, step * Tune.of("shorten", 0.6));
        forget();
    }

    /** @param image where a full step from that point would lead */
    Point next(Point at, Point image) {
        Step now = new Step(at, image);
        double sizeMw = Stacked.norm(now.residualMw());
        if (!past.isEmpty() && past.getFirst().at().probabilities().size() != at.probabilities().size()) {
            forget();
        }
        if (sizeMw > SETBACK * leastMw) {
            forget();
        }
        leastMw = Math.min(leastMw, sizeMw);
        List<Step> earlier = List.copyOf(past);
        past.addFirst(now);
        if (past.size() > MEMORY) {
            past.removeLast();
        }
        Point next = damped(now);
        if (earlier.isEmpty() || sizeMw == 0) {
            return next;
        }
        double[] weights = AndersonWeights.of(
                now.residualMw(),
                earlier.stream()
                        .map(old -> now.residualMw().minus(old.residualMw()))
                        .toList(),
                Series::dot);
        for (int i = 0; i < weights.length; i++) {
            next = next.plus(weights[i], damped(earlier.get(i)).plus(-1, damped(now)));
        }
        return next;
    }

    private Point damped(Step from) {
        return new Point(
                from.at().loadMw().plus(from.residualMw().times(step)),
                from.image().probabilities());
    }
}
