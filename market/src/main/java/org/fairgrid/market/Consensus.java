package org.fairgrid.market;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fairgrid.grid.Series;
import org.fairgrid.market.internal.consensus.Acceleration;
import org.fairgrid.market.internal.consensus.AdmmIterate;
import org.fairgrid.market.internal.consensus.PenaltyParameters;

/**
 * The state of ADMM, as the market keeps it: it knows loads and marginal prices, and nobody's costs. An iteration is
 * {@link #pull} and {@link #hear} for some followers, then {@link #leaderPulls} and {@link #advance}.
 *
 * <p>It is written as Douglas-Rachford splitting. The leader's target z + u moves halfway to x + p/ρ, where p is the
 * price at which the follower chose x. For a fresh answer that is ADMM's x + u, and it keeps its meaning for a late one.
 */
public final class Consensus {
    private static final int ACTIVE_TENTHS = 7;
    /** Over-relaxation, from the range that Eckstein (1994) found best. */
    private static final double RELAXATION = 1.5;
    /** In money per MW. Lower prices count as this much, or free energy would leave nothing to divide by. */
    private static final double LEAST_PRICE = 0.01;

    /** The same for loads, as a share of the typical ones: hubs may supply themselves. */
    private static final double LEAST_LOAD = 0.01;

    /**
     * How far the two sides are apart; both are 0 only at the optimum.
     *
     * @param load ‖x − z‖/‖x‖
     * @param price the same for marginal prices, which after a plain iteration is ‖z − z_old‖/‖u‖
     */
    public record Residuals(double load, double price) {
        public boolean below(double tolerance) {
            return load < tolerance && price < tolerance;
        }
    }

    private final AdmmRules rules;
    private final int followers;
    private final int periods;
    private final double stepShare;
    private final double leastSizeMw;
    private final Random random;
    private final PenaltyParameters rho;
    private final double[] heardMw;
    private final double[] heardPrice;
    private final double[] targetMw;
    private Acceleration acceleration;
    /** The plan that the iteration under way starts from. */
    private AdmmIterate start;

    private AdmmIterate mismatch;
    private int iterations;
    /** The answers in the iteration under way. */
    private int news;

    /** Damping shortens every step by that share. The random numbers choose who is active. */
    public Consensus(AdmmRules rules, List<Series> baseLoadMw, double damping, Random random) {
        this(rules, baseLoadMw, baseLoadMw, damping, random);
    }

    /** The same, where a follower's first load says little of the size of the loads that it can choose, as a hub's may. */
    public Consensus(AdmmRules rules, List<Series> baseLoadMw, List<Series> typicalMw, double damping, Random random) {
        this.rules = rules;
        this.random = random;
        followers = baseLoadMw.size();
        periods = baseLoadMw.get(0).size();
        stepShare = (1 - damping) * (rules.variant() == AdmmRules.Variant.ANDERSON ? RELAXATION : 1) / 2;
        rho = new PenaltyParameters(rules, typicalMw);
        leastSizeMw = LEAST_LOAD * AdmmIterate.size(joined(typicalMw));
        acceleration = Acceleration.of(rules.variant());
        heardMw = joined(baseLoadMw);
        heardPrice = new double[heardMw.length];
        targetMw = heardMw.clone();
        start = new AdmmIterate(heardMw.clone(), heardPrice.clone());
        mismatch = start.minus(start);
    }

    /** The followers to call next, by position; never none. */
    public List<Integer> active() {
        int count = (ACTIVE_TENTHS * followers + 9) / 10;
        double[] all = rho.all();
        IntStream everyone = IntStream.range(0, followers);
        List<Integer> chosen = switch (rules.active()) {
            case ALL -> everyone.boxed().toList();
            case RANDOM ->
                everyone.filter(r -> random.nextInt(10) < ACTIVE_TENTHS).boxed().toList();
            case PRIORITY -> {
                Series apart = Series.generate(followers, r -> mismatch.dot(mismatch, all, r));
                yield everyone.boxed()
                        .sorted(Comparator.comparingDouble(r -> -apart.get(r)))
                        .limit(count)
                        .sorted()
                        .toList();
            }
            case CYCLIC ->
                everyone.filter(r -> Math.floorMod(r - (long) iterations * count, followers) < count)
                        .boxed()
                        .toList();
        };
        return chosen.isEmpty() ? active() : chosen;
    }

    /** The pull on a follower, towards z − u. */
    public Pull pull(int follower) {
        int first = follower * periods;
        return new Pull(
                Series.generate(periods, t -> start.loadMw[first + t] - start.price[first + t] / rho.of(follower)),
                rho.of(follower));
    }

    /** Takes a follower's new answer to this pull or an earlier one, with its {@link Pull#price}. */
    public void hear(int follower, Series loadMw, Series price) {
        news++;
        for (int t = 0; t < periods; t++) {
            int i = follower * periods + t;
            heardMw[i] = loadMw.get(t);
            heardPrice[i] = price.get(t);
            targetMw[i] += stepShare * (heardMw[i] + heardPrice[i] / rho.of(follower) - targetMw[i]);
        }
    }

    /** The last load heard from a follower, or its base load. */
    public Series loadMw(int follower) {
        return part(heardMw, follower);
    }

    /**
     * The penalty terms on the leader's copies. The term of a follower that has not answered in this iteration is
     * unchanged.
     */
    public List<Pull> leaderPulls() {
        return IntStream.range(0, followers)
                .mapToObj(r -> new Pull(part(targetMw, r), rho.of(r)))
                .toList();
    }

    /** Ends an iteration with the leader's answer. */
    public Residuals advance(List<Series> copiesMw) {
        double[] loadMw = joined(copiesMw);
        if (rules.variant() == AdmmRules.Variant.PAPER) {
            double share = (iterations + 2.0) / (iterations + 3);
            Arrays.setAll(loadMw, i -> start.loadMw[i] + share * (loadMw[i] - start.loadMw[i]));
        }
        iterations++;
        double[] price = new double[loadMw.length];
        Arrays.setAll(price, i -> rho.of(i / periods) * (targetMw[i] - loadMw[i]));
        AdmmIterate leader = new AdmmIterate(loadMw, price);
        mismatch = new AdmmIterate(heardMw, heardPrice).minus(leader);
        double sizeMw = Math.max(leastSizeMw, AdmmIterate.size(heardMw));
        double sizeOfPrices = Math.max(LEAST_PRICE, AdmmIterate.size(price));
        Residuals residuals = new Residuals(
                AdmmIterate.size(mismatch.loadMw) / (sizeMw > 0 ? sizeMw : 1),
                AdmmIterate.size(mismatch.price) / sizeOfPrices);
        if (rho.adapt(mismatch, residuals.load(), sizeOfPrices, news >= followers)) {
            start = acceleration.next(leader, mismatch, rho.all());
        } else {
            forget();
            start = leader;
        }
        Arrays.setAll(targetMw, i -> start.loadMw[i] + start.price[i] / rho.of(i / periods));
        news = 0;
        return residuals;
    }

    /** Drops what acceleration has learned, as when the leader's program has changed. */
    public void forget() {
        acceleration = Acceleration.of(rules.variant());
    }

    private Series part(double[] values, int follower) {
        return Series.generate(periods, t -> values[follower * periods + t]);
    }

    private static double[] joined(List<Series> parts) {
        return parts.stream()
                .flatMapToDouble(part -> Arrays.stream(part.toArray()))
                .toArray();
    }
}
