package org.fairgrid.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.internal.carbon.EmissionCurves;
import org.fairgrid.market.internal.follower.FollowerKinds;
import org.fairgrid.market.internal.follower.FollowerLimits;
import org.fairgrid.market.internal.pricing.Coalitions;
import org.fairgrid.market.internal.pricing.ShapleySolver;
import org.junit.jupiter.api.Test;

class ShapleyTest {
    /** Flat up to 85 MW, then a tonne for each MW. */
    private static final EmissionCurve KINK = new EmissionCurve(Series.of(0, 85, 86), Series.of(0, 0, 1));

    private static ShapleyValues solve(CoalitionGame game) {
        return new ShapleySolver(game).solve(1000, 1);
    }

    private static double sum(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).sum();
    }

    /** Curves that bend either way, and reliefs of either sign that reach beyond their ends. */
    private static CoalitionGame random(SplittableRandom random, int players, int periods) {
        List<EmissionCurve> curves = Stream.generate(() -> {
                    int points = random.nextInt(2, 7);
                    return new EmissionCurve(
                            Series.of(random.doubles(points, 60, 110).sorted().toArray()),
                            Series.of(random.doubles(points, 0, 40).sorted().toArray()));
                })
                .limit(periods)
                .toList();
        List<Series> reliefs = Stream.generate(
                        () -> Series.generate(periods, t -> random.nextDouble(-30, 90) / players))
                .limit(players)
                .toList();
        return new CoalitionGame(Series.constant(periods, 100), curves, reliefs);
    }

    /** The definition: the sum of each follower's contributions over all orders that begin so. Returns their number. */
    private static int overAllOrders(CoalitionGame game, List<Integer> before, double[] sums) {
        int orders = 0;
        for (int r = 0; r < sums.length; r++) {
            if (!before.contains(r)) {
                List<Integer> with =
                        Stream.concat(before.stream(), Stream.of(r)).toList();
                int endings = overAllOrders(game, with, sums);
                sums[r] += endings * (game.valueT(with) - game.valueT(before));
                orders += endings;
            }
        }
        return Math.max(1, orders);
    }

    /** Only 15 t can be saved: v = 10, 5, 15 alone and 15 for any two or more. */
    @Test
    void threeFollowersShareASavingThatRunsOut() {
        CoalitionGame game =
                new CoalitionGame(Series.of(100), List.of(KINK), List.of(Series.of(10), Series.of(5), Series.of(20)));

        assertThat(game.valueT(List.of(0))).isEqualTo(10);
        assertThat(game.valueT(List.of(0, 2))).isEqualTo(15);
        assertThat(solve(game).valuesT().stream().mapToDouble(v -> v).toArray())
                .containsExactly(new double[] {10 / 3.0 + 10 / 6.0, 5 / 3.0 + 5 / 6.0, 5 + 15 / 6.0}, within(1e-12));
    }

    @Test
    void loadThatOnlyMovesBetweenEqualPeriodsIsWorthExactlyNothing() {
        List<EmissionCurve> flat = Collections.nCopies(3, EmissionCurves.proportional(0.7));

        ShapleyValues values =
                solve(new CoalitionGame(Series.of(1, 1, 1), flat, List.of(Series.of(0.1, 0.2, -0.3 + 1e-12))));

        assertThat(values.valuesT()).containsExactly(0.0);
    }

    @Property(tries = 60, seed = "1")
    void theValueIsTheMeanContributionOverAllOrders(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        CoalitionGame game = random(random, random.nextInt(1, 7), 3);
        double[] sums = new double[game.reliefMw().size()];
        int orders = overAllOrders(game, List.of(), sums);

        ShapleyValues values = solve(game);

        for (int r = 0; r < sums.length; r++) {
            assertThat(values.valuesT().get(r)).isCloseTo(sums[r] / orders, within(1e-8));
        }
        assertThat(values.samples()).isZero();
    }

    @Property(tries = 20, seed = "2")
    void theAxiomsHold(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        CoalitionGame drawn = random(random, random.nextInt(1, 15), 2);
        List<Series> reliefs = new ArrayList<>(drawn.reliefMw());
        reliefs.addAll(List.of(reliefs.get(0), Series.of(0, 0)));
        CoalitionGame game = new CoalitionGame(drawn.baseLoadMw(), drawn.curves(), reliefs);
        int n = reliefs.size();

        List<Double> values = solve(game).valuesT();

        assertThat(sum(values))
                .as("efficiency")
                .isCloseTo(game.valueT(IntStream.range(0, n).boxed().toList()), within(1e-8));
        assertThat(values.get(n - 2)).as("symmetry").isCloseTo(values.get(0), within(1e-8));
        assertThat(values.get(n - 1)).as("null player").isCloseTo(0, within(1e-8));
        assertThat(solve(period(game, 0)).valuesT().get(0)
                        + solve(period(game, 1)).valuesT().get(0))
                .as("additivity")
                .isCloseTo(values.get(0), within(1e-8));
    }

    private static CoalitionGame period(CoalitionGame game, int t) {
        return new CoalitionGame(
                Series.of(game.baseLoadMw().get(t)),
                List.of(game.curves().get(t)),
                game.reliefMw().stream().map(mw -> Series.of(mw.get(t))).toList());
    }

    /** An unbiased estimate with an honest standard error has errors of mean 0 and variance 1 in those units. */
    @Test
    void sampledValuesMissTheExactOnesByTheirStandardErrors() {
        CoalitionGame game = random(new SplittableRandom(3), 17, 4);
        ShapleySolver solver = new ShapleySolver(game);
        List<Double> exact = solver.enumerate().valuesT();
        List<Double> scores = new ArrayList<>();

        for (int seed = 0; seed < 100; seed++) {
            ShapleyValues sampled = solver.solve(400, seed);
            assertThat(sampled.samples()).isEqualTo(400);
            assertThat(sum(sampled.valuesT())).isCloseTo(sum(exact), within(1e-8));
            for (int r = 0; r < exact.size(); r++) {
                scores.add((sampled.valuesT().get(r) - exact.get(r))
                        / sampled.standardErrorsT().get(r));
            }
        }

        assertThat(sum(scores) / scores.size()).isCloseTo(0, within(0.1));
        assertThat(sum(scores.stream().map(z -> z * z).toList()) / scores.size())
                .isCloseTo(1, within(0.15));
        assertThat(solver.solve(400, 7)).isEqualTo(solver.solve(400, 7)).isNotEqualTo(solver.solve(400, 8));
    }

    /** Loads of 30 and 10 in the first of two half hours have become 20 and 12; the curve's kink is at 35 MW. */
    @Test
    void theDeliveredBasisCountsTheActualResponseInBothGames() {
        List<Flexibility> declared = Stream.of(30, 10)
                .map(mw -> new Flexibility(
                        Series.constant(2, mw), Series.of(0.9, 0.9), Series.of(0, 0), 1, Series.of(1, 1)))
                .toList();
        List<FollowerLimits> limits = declared.stream()
                .map(each -> FollowerKinds.limits(new Horizon(2, 0.5), each))
                .toList();
        List<Series> actual = List.of(Series.of(20, 30), Series.of(12, 10));
        EmissionCurve curve = new EmissionCurve(Series.of(0, 35, 36), Series.of(0, 0, 1));
        Supply supply = new Supply(List.of(), actual, List.of(), 0, List.of(curve, curve), null);

        List<List<Double>> values = Stream.of(Attribution.Game.values())
                .map(game -> new Attribution(Attribution.Tracing.PRO_RATA, game, Attribution.Basis.DELIVERED, 4))
                .map(rules -> new Coalitions(new Horizon(2, 0.5), rules, limits, 1)
                        .shapley(supply, Series.of(0.5, 0.25), actual, List.of(Series.of(0, 0), Series.of(0, 0)))
                        .valuesT())
                .toList();

        assertThat(values).containsExactly(List.of(2.5, -0.5), List.of((5 + 7) / 2.0, (-2 + 0) / 2.0));
    }
}
