package org.fairgrid.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.fairgrid.grid.Series;
import org.fairgrid.market.internal.follower.FollowerKinds;
import org.fairgrid.market.internal.follower.FollowerLimits;
import org.fairgrid.market.internal.follower.Named;
import org.fairgrid.market.internal.response.HingeAdmm;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random hubs against {@link HubOracle}, which shares neither code nor solver with the product. */
class HubModelTest {
    private static final int PERIODS = 4;

    static {
        HingeAdmm.silenceOjAlgo();
    }

    static LongStream seeds() {
        return LongStream.range(0, 40);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theBestPlanIsFeasibleAndNoneIsCheaper(long seed) {
        RandomHub hub = RandomHub.of(seed, PERIODS);
        Response best = hub.problem().best(hub.offer());
        double cost = hub.problem().costs(best, hub.offer()).total();

        assertCost(hub, cost, new HubOracle(hub, hub.offer(), best, true).held());
        assertCost(hub, cost, new HubOracle(hub, hub.offer(), best, true));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theBaselineIsTheCheapestPlanWithoutCarbonOrResponse(long seed) {
        RandomHub hub = RandomHub.of(seed, PERIODS);
        Offer carbonFree = new Offer(hub.offer().tariff(), hub.offer().intensityTPerMwh(), List.of(), List.of());
        Response baseline = hub.problem().none();

        assertThat(baseline.curtailMw().plus(baseline.shiftOutMw()).max()).isZero();
        assertCost(
                hub,
                hub.problem().costs(baseline, carbonFree).total(),
                new HubOracle(hub, carbonFree, baseline, true).unresponsive());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theShapleyValueIsTheBaselinesEmissionsLessTheLeastPossible(long seed) {
        RandomHub hub = RandomHub.of(seed, PERIODS);
        Series intensity = hub.offer().intensityTPerMwh();
        double hours = hub.horizon().periodHours();
        Response baseline = hub.problem().none();
        Offer tonnes = new Offer(intensity.times(0), intensity, List.of(Series.constant(PERIODS, 1)), List.of());
        double baselineT = new HubOracle(hub, tonnes, baseline, false).held().leastCost();

        FollowerLimits.Relief relief =
                FollowerKinds.limits(hub.horizon(), hub.problem().declaration()).cleanestRelief(intensity);

        assertThat(hours * intensity.dot(relief.importMw()) + relief.directT())
                .isCloseTo(
                        baselineT - new HubOracle(hub, tonnes, baseline, false).leastCost(),
                        within(1e-4 * sizeMwh(hub)));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void blendsAndTheNearestPlanToAnySettingsAreFeasible(long seed) {
        RandomHub hub = RandomHub.of(seed, PERIODS);
        DemandResponse problem = hub.problem();
        SplittableRandom random = new SplittableRandom(seed);
        UnaryOperator<Series> drawn =
                limit -> Series.generate(PERIODS, t -> random.nextDouble() * Math.min(limit.get(t), sizeMwh(hub)));
        Response nearest = problem.nearest(
                drawn.apply(problem.maxCurtailMw()),
                drawn.apply(problem.maxShiftMw()),
                Named.map(problem.maxDevicesMw(), (name, limit) -> drawn.apply(limit)));

        for (Response plan : List.of(nearest, nearest.towards(problem.best(hub.offer()), random.nextDouble()))) {
            Response checked = problem.response(plan.curtailMw(), plan.shiftOutMw(), plan.devicesMw());
            assertCost(
                    hub,
                    problem.costs(checked, hub.offer()).total(),
                    new HubOracle(hub, hub.offer(), plan, true).held());
        }
    }

    /** The slack is that of a price of 1 cent on each MWh. */
    private static void assertCost(RandomHub hub, double cost, HubOracle oracle) {
        assertThat(cost).isCloseTo(oracle.leastCost(), within(0.01 * sizeMwh(hub)));
    }

    private static double sizeMwh(RandomHub hub) {
        return Math.max(1e-3, hub.flexibility().baseLoadMw().max())
                * hub.horizon().periodHours()
                * PERIODS;
    }
}
