package org.fairgrid.analysis.internal.stability;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Settlement;
import org.fairgrid.agents.internal.stability.ReplyMap;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.hub.Device;
import org.fairgrid.market.hub.Hub;
import org.fairgrid.market.hub.HubCosts;
import org.fairgrid.market.internal.follower.FollowerKinds;
import org.fairgrid.scenarios.Communication;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.SearchSettings;
import org.fairgrid.scenarios.internal.follower.FollowerModels;
import org.fairgrid.scenarios.internal.follower.Searchable;

/**
 * Play near an equilibrium, as independent modes, and what follows from them for any damping and any age of the replies.
 *
 * @param cautions sentences on why it may describe play badly
 */
public record Linearisation(List<Mode> modes, List<String> cautions) {
    /**
     * A pattern of loads that the replies return, multiplied by the gain.
     *
     * @param shares for each follower and period, its part of the pattern's squared amplitude; they add up to 1
     */
    public record Mode(Complex gain, List<Series> shares) {
        public Series byPeriod() {
            return Series.total(shares.get(0).size(), shares);
        }

        public Series byFollower() {
            return Series.generate(shares.size(), r -> shares.get(r).sum());
        }

        private DelayEquation at(double damping) {
            return new DelayEquation(gain, 1 - damping);
        }
    }

    /** Prices depend on the loads mainly through each period's total, so a day has about one strong mode per hour. */
    private static final int MOST_MODES = 48;

    /** Replies further than this from the equilibrium's loads mean that the followers' choice jumps there. */
    private static final double JUMP = 0.005;

    /** An error above this share of the strongest gain, or of 1 if that is less, is worth a caution. */
    private static final double ROUGH = 0.1;

    private static final double LEAST_STEP = 1e-4;
    private static final int STEPS_TRIED = 40;

    /**
     * Searches for the scenario's equilibrium on a perfect network, and linearises there.
     *
     * @throws NoPredictionException if there is no such equilibrium, or the replies have no slope there
     */
    public static Linearisation of(Scenario scenario, Function<Scenario, Outcome> game) {
        for (Follower follower : scenario.followers()) {
            Searchable.obstacle(follower).ifPresent(spec -> {
                throw new NoPredictionException(follower.name() + " has the behaviour " + spec.type()
                        + ", so its reply need not follow from the prices alone");
            });
        }
        Outcome found = game.apply(scenario.withCommunication(Communication.PERFECT)
                .withSearch(scenario.game().search().withMethod(SearchSettings.Method.SEARCH)));
        Settlement equilibrium = found.settlement();
        if (equilibrium == null || !found.status().isEquilibrium()) {
            throw new NoPredictionException("the search found no equilibrium to linearise at ("
                    + found.status().key() + ")");
        }
        try {
            return at(new ReplySlopes(new ReplyMap(scenario, equilibrium)), cautions(scenario, equilibrium));
        } catch (ArithmeticException e) {
            throw new NoPredictionException(String.valueOf(e.getMessage()));
        } catch (MaxCountExceededException e) {
            throw new NoPredictionException("the eigenvalues could not be computed");
        }
    }

    private static List<String> cautions(Scenario scenario, Settlement equilibrium) {
        List<String> cautions = new ArrayList<>();
        if (equilibrium.mixture().isMixed()) {
            cautions.add("The equilibrium is mixed. The prediction holds its probabilities, while play holds one"
                    + " commitment at a time and so rests elsewhere.");
        }
        if (scenario.followers().stream()
                .flatMap(follower -> follower.behaviour().stream())
                .anyMatch(spec ->
                        spec.type().equals("price-anticipating") || spec.type().equals("cartel"))) {
            cautions.add("In play, followers who anticipate prices smooth their estimates over the rounds. The"
                    + " prediction leaves that out.");
        }
        if (scenario.followers().stream().anyMatch(follower -> hasLinearCosts(follower, scenario.horizon()))) {
            cautions.add(
                    "Some followers' costs are linear, so their replies stand still and then jump. Small disturbances"
                            + " say little about such play.");
        }
        return cautions;
    }

    /** A hub is judged by the comfort lost in curtailing and shifting, and by the wear of its converters and stores. */
    private static boolean hasLinearCosts(Follower follower, Horizon horizon) {
        Hub hub = follower.flexibility().hub();
        HubCosts costs = follower.costs().hub();
        if (hub == null || costs == null) {
            return FollowerModels.of(follower, horizon).leastCurvature() == 0;
        }
        return FollowerKinds.CURTAIL_AND_SHIFT
                                .model(horizon, follower.flexibility(), follower.costs(), null)
                                .leastCurvature()
                        == 0
                || hub.devices().stream()
                        .filter(device -> device instanceof Device.Converter || device instanceof Device.Store)
                        .anyMatch(
                                device -> Objects.requireNonNull(costs.devices().get(device.name()))
                                                .wear()
                                        == 0);
    }

    private static Linearisation at(ReplySlopes slopes, List<String> known) {
        if (slopes.residual() > JUMP) {
            throw new NoPredictionException("the replies jump at the equilibrium, as they do where followers' costs are"
                    + " linear, so they have no slope there");
        }
        // Any start will do that has some of every mode in it.
        double[] start = new Random(1).doubles(slopes.dimension(), -1, 1).toArray();
        List<Arnoldi.Pair> pairs = Arnoldi.eigenpairs(slopes::along, new ArrayRealVector(start), MOST_MODES);
        Arnoldi.Pair strongest = Collections.max(
                pairs, Comparator.comparingDouble(pair -> pair.value().abs()));
        double allowed = ROUGH * Math.max(1, strongest.value().abs());
        RealVector shape = strongest.real().getNorm() > 0 ? strongest.real() : strongest.imaginary();
        List<String> cautions = new ArrayList<>(known);
        if (slopes.kink(shape) > allowed) {
            cautions.add(
                    "The replies have a kink at the equilibrium, as where a plant or a follower just meets a limit."
                            + " The prediction takes the mean of the slopes on its two sides, and is rough.");
        }
        if (strongest.error() > allowed) {
            cautions.add("The game has too many strong modes to tell them apart, so the prediction is rough.");
        }
        return new Linearisation(
                pairs.stream()
                        .map(pair -> new Mode(pair.value(), slopes.shares(pair)))
                        .toList(),
                List.copyOf(cautions));
    }

    public boolean isStable(double damping, int age) {
        return age < ageLimit(damping);
    }

    /** The age of the oldest replies with which play is stable: −1 if there is none, and infinite if any will do. */
    public double largestStableAge(double damping) {
        return Math.ceil(ageLimit(damping)) - 1;
    }

    private double ageLimit(double damping) {
        return firstToFail(damping).at(damping).ageLimit();
    }

    /** The mode that bears the least delay. Among equals, it is the one with the largest gain. */
    public Mode firstToFail(double damping) {
        return Collections.min(
                modes,
                Comparator.comparingDouble((Mode mode) -> mode.at(damping).ageLimit())
                        .thenComparingDouble(mode -> -mode.gain().abs()));
    }

    /** The factor by which the slowest mode changes per round. */
    public double contraction(double damping, int age) {
        return modes.stream().mapToDouble(mode -> mode.at(damping).factor(age)).reduce(0, Math::max);
    }

    /** The damping above which play is stable; NaN if no damping makes it so. */
    public double leastDamping(int age) {
        if (isStable(0, age)) {
            return 0;
        }
        if (!isStable(1 - LEAST_STEP, age)) {
            return Double.NaN;
        }
        return new BisectionSolver(1e-9).solve(100, damping -> isStable(damping, age) ? 1 : -1, 0, 1 - LEAST_STEP);
    }

    /** The damping with the least {@link #contraction}; NaN if no damping makes play stable. */
    public double bestDamping(int age) {
        if (Double.isNaN(leastDamping(age))) {
            return Double.NaN;
        }
        // Long delays need short steps, so those tried fall by equal ratios.
        Series tried = Series.generate(STEPS_TRIED + 1, k -> 1 - StrictMath.pow(LEAST_STEP, (double) k / STEPS_TRIED));
        Series factors = Series.generate(tried.size(), k -> contraction(tried.get(k), age));
        int best = new ArrayRealVector(factors.toArray()).getMinIndex();
        return new BrentOptimizer(1e-9, 1e-7)
                .optimize(
                        new MaxEval(200),
                        new UnivariateObjectiveFunction(damping -> contraction(damping, age)),
                        GoalType.MINIMIZE,
                        new SearchInterval(
                                tried.get(Math.max(0, best - 1)),
                                tried.get(Math.min(STEPS_TRIED, best + 1)),
                                tried.get(best)))
                .getPoint();
    }
}
