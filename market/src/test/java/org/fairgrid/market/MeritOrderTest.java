package org.fairgrid.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fairgrid.grid.CarbonTiers;
import org.fairgrid.grid.Connection;
import org.fairgrid.grid.Dispatch;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.LeaderCosts;
import org.fairgrid.grid.Network;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.grid.Renewable;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.market.internal.carbon.EmissionCurves;
import org.fairgrid.market.internal.carbon.Supplies;
import org.junit.jupiter.api.Test;

class MeritOrderTest {
    private static final Generator COAL = Grids.unit(1, 10, 50, 0, 20, 1);
    private static final Generator GAS = Grids.unit(1, 0, 40, 0, 40, 0.5);

    /**
     * Two hours in which the units run at their minimum and supply 5 MW more than the followers are served. Carbon costs
     * 10 up to 100 t, and 100 beyond. The last unit is offline.
     */
    private static EmissionCurve curve(List<Generator> online, double windMw, double emissionsT) {
        Series zero = Series.of(0);
        List<Generator> units = new ArrayList<>(online);
        units.add(Grids.unit(1, 3, 99, 0, 1, 9));
        List<Schedule.GeneratorPlan> plans = new ArrayList<>();
        online.forEach(unit -> plans.add(Grids.online(Series.of(unit.minMw()))));
        plans.add(new Schedule.GeneratorPlan("0", zero, zero));
        double servedMw = online.stream().mapToDouble(Generator::minMw).sum() - 5;
        Leader leader = new Leader(
                zero,
                0,
                0,
                new CarbonTiers(60, List.of(40.0), List.of(10.0, 100.0)),
                units,
                List.of(),
                List.of(new Renewable("wind", 1, 0, Series.of(windMw))));
        Schedule schedule = new Schedule(
                List.of(Series.of(servedMw + 7)),
                List.of(Series.of(7)),
                plans,
                List.of(),
                List.of(new Schedule.RenewablePlan(zero, zero)),
                List.of(),
                zero);
        return MeritOrder.curves(
                        new PowerSystem(new Horizon(1, 2), new Network(1, List.of(), List.of()), leader, List.of()),
                        new Dispatch(schedule, new LeaderCosts(0, 0, 0, 0, 0, 0), emissionsT, List.of(), null))
                .get(0);
    }

    private static double[] tonnesPerHour(EmissionCurve curve, double... suppliedMw) {
        return DoubleStream.of(suppliedMw)
                .map(mw -> EmissionCurves.tonnesAt(curve, mw - 5) / 2)
                .toArray();
    }

    @Test
    void minimumsComeFirstThenRenewablesThenTheCheaperUnit() {
        assertThat(tonnesPerHour(curve(List.of(COAL, GAS), 20, 100.0000001), 0, 30, 50, 70, 110, 130))
                .containsExactly(new double[] {10, 10, 30, 50, 70, 80}, within(1e-9));
    }

    /** Coal at its 50 MW serves 30 and exports 20. More load first takes the exports' place, and then is imported. */
    @Test
    void moreLoadEndsTheExportsBeforeItIsImported() {
        Series zero = Series.of(0);
        Connection link = new Connection("link", 1, 99, 25, 0, Series.of(60), Series.of(30), Series.of(0.4));
        Leader leader =
                new Leader(zero, 0, 0, CarbonTiers.FREE, List.of(COAL), List.of(), List.of(), List.of(link), null);
        PowerSystem system =
                new PowerSystem(new Horizon(1, 1), new Network(1, List.of(), List.of()), leader, List.of());
        Schedule schedule = new Schedule(
                List.of(Series.of(30)),
                List.of(zero),
                List.of(Grids.online(Series.of(50))),
                List.of(),
                List.of(),
                List.of(),
                zero,
                List.of(new Schedule.ConnectionPlan(zero, Series.of(20), zero)));
        Dispatch dispatch = new Dispatch(schedule, new LeaderCosts(0, 0, 0, 0, 0, 0), 50, List.of(), null);
        Supply supply = Supplies.of(system, schedule, MeritOrder.curves(system, dispatch), null);

        assertThat(DoubleStream.of(15, 45, 60)
                        .mapToObj(mw -> Supplies.redispatched(supply, List.of(Series.of(mw)), List.of(zero), null))
                        .flatMapToDouble(after -> DoubleStream.of(
                                after.emissionsT().get(0).get(0),
                                after.exportMw().get(0)))
                        .toArray())
                .containsExactly(new double[] {40, 25, 50, 5, 54, 0}, within(1e-9));
    }

    @Test
    void aHigherCarbonTierPutsGasBeforeCoal() {
        assertThat(tonnesPerHour(curve(List.of(COAL, GAS), 0, 101), 0, 10, 50, 90, 100))
                .containsExactly(new double[] {5, 10, 30, 70, 80}, within(1e-9));
    }

    @Test
    void unitsThatTieRiseTogetherAndNoUnitEmitsNothing() {
        assertThat(tonnesPerHour(curve(List.of(COAL, Grids.unit(1, 0, 10, 0, 30, 0)), 0, 0), 35))
                .containsExactly(new double[] {30}, within(1e-9));
        assertThat(tonnesPerHour(curve(List.of(), 0, 0), 0, 50)).containsExactly(0, 0);
    }

    /** Hands the load out in slivers, each to the unit for which it costs least. */
    @Property(tries = 30, seed = "1")
    void theCurveIsThatOfTheCheapestDispatch(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Generator> units = Stream.generate(() -> Grids.unit(
                        1,
                        random.nextInt(10),
                        random.nextInt(10, 40),
                        random.nextInt(3) * 0.2,
                        random.nextDouble(20, 40),
                        random.nextDouble()))
                .limit(4)
                .toList();
        EmissionCurve curve = curve(units, 0, 0);
        double sliverMw = 1.0 / 256;
        double[] mw = units.stream().mapToDouble(Generator::minMw).toArray();
        for (int cheapest = cheapest(units, mw); cheapest >= 0; cheapest = cheapest(units, mw)) {
            mw[cheapest] += sliverMw;
            double emitted = Series.generate(4, g -> mw[g] * units.get(g).emissionTPerMwh())
                    .sum();
            assertThat(tonnesPerHour(curve, Series.of(mw).sum())[0]).isCloseTo(emitted, within(4 * sliverMw));
        }
    }

    private static int cheapest(List<Generator> units, double[] mw) {
        int cheapest = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int g = 0; g < mw.length; g++) {
            Generator unit = units.get(g);
            double cost = 2 * unit.cost().a() * mw[g] + unit.cost().b() + 10 * unit.emissionTPerMwh();
            if (mw[g] < unit.maxMw() && cost < least) {
                least = cost;
                cheapest = g;
            }
        }
        return cheapest;
    }
}
