package org.fairgrid.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fairgrid.grid.Branch;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.CarbonTiers;
import org.fairgrid.grid.Connection;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.GridReport;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.Network;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Storage;
import org.fairgrid.grid.Storage.InitialCarbon;
import org.fairgrid.grid.Zone;
import org.fairgrid.market.internal.carbon.CarbonAccounts;
import org.fairgrid.market.internal.carbon.Supplies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkTracingTest {
    /** A network whose flows are given, over two periods. Buses count from 0. */
    private static final class Case {
        final Horizon horizon;
        final double[] busLoadMw;
        final List<Branch> branches = new ArrayList<>();
        final List<GridReport.Flow> flows = new ArrayList<>();
        final List<Generator> units = new ArrayList<>();
        final List<Series> unitMw = new ArrayList<>();
        final List<Storage> stores = new ArrayList<>();
        final List<Schedule.StoragePlan> storePlans = new ArrayList<>();
        final List<Zone> zones = new ArrayList<>();
        final List<Series> loadMw = new ArrayList<>();
        final List<Connection> links = new ArrayList<>();
        final List<Schedule.ConnectionPlan> linkPlans = new ArrayList<>();
        Series voltagePu = Series.of(1, 1);
        boolean traced = true;

        Case(double hours, double... busLoadMw) {
            horizon = new Horizon(2, hours);
            this.busLoadMw = busLoadMw;
        }

        Case line(int from, int to, Series entersMw, Series lossMw) {
            branches.add(new Branch(from, to, 0.01, 0.01, 0, 0, 1, 0, 0, 0));
            flows.add(new GridReport.Flow(entersMw, entersMw, lossMw, entersMw));
            return this;
        }

        Case unit(int bus, double emission, Series mw) {
            units.add(Grids.unit(bus, 0, 1000, 0, 0, emission));
            unitMw.add(mw);
            return this;
        }

        Case store(int bus, Series chargeMw, Series dischargeMw, Series energyMwh) {
            stores.add(new Storage("store", bus, 100, 99, 99, 0, 1, 0.8, 0, 0, 1, 0, 0, 0, 0, 1));
            storePlans.add(new Schedule.StoragePlan(chargeMw, dischargeMw, chargeMw, energyMwh));
            return this;
        }

        /** A store of 100 MWh without losses in charging or discharging. It charges where its output is negative. */
        Case store(int bus, InitialCarbon carbon, double firstMwh, Series mw, Series energyMwh) {
            stores.add(new Storage("store", bus, 100, 99, 99, 0, 1, 1, 0, 0, 1, firstMwh / 100, 0, 0, 0, 1, carbon));
            storePlans.add(new Schedule.StoragePlan(mw.negativePart(), mw.positivePart(), mw, energyMwh));
            return this;
        }

        /** It exports where its output is negative. */
        Case link(int bus, Series emission, Series mw) {
            links.add(new Connection("link", bus, 999, 999, 0, Series.of(50, 50), Series.of(9, 9), emission));
            linkPlans.add(new Schedule.ConnectionPlan(mw.positivePart(), mw.negativePart(), mw));
            return this;
        }

        Case follower(Series mw, Integer... buses) {
            zones.add(new Zone("follower", List.of(buses)));
            loadMw.add(mw);
            return this;
        }

        CarbonAccounts accounts(double sensitivity) {
            List<Bus> buses = IntStream.range(0, busLoadMw.length)
                    .mapToObj(b -> new Bus(b, b == 0, busLoadMw[b], 0, 0, 0, 0.9, 1.1))
                    .toList();
            Series zero = Series.of(0, 0);
            PowerSystem system = new PowerSystem(
                    horizon,
                    new Network(100, buses, branches),
                    new Leader(zero, 0, 0, CarbonTiers.FREE, units, stores, List.of(), links, null),
                    zones);
            // A third of what each follower asks for is shed.
            List<Series> askedMw = loadMw.stream().map(mw -> mw.times(1.5)).toList();
            List<Series> shedMw = loadMw.stream().map(mw -> mw.times(0.5)).toList();
            Schedule schedule = new Schedule(
                    askedMw,
                    shedMw,
                    unitMw.stream().map(Grids::online).toList(),
                    storePlans,
                    List.of(),
                    List.of(),
                    zero,
                    linkPlans);
            CarbonTrace trace = new NetworkTracing(system)
                    .trace(schedule, new GridReport(1, 1, 0, 0, List.of(), List.of(voltagePu), flows));
            return new CarbonAccounts(
                    horizon, Supplies.of(system, schedule, List.of(), traced ? trace : null), sensitivity);
        }

        List<Series> emissionsT() {
            return IntStream.range(0, units.size())
                    .mapToObj(g -> unitMw.get(g)
                            .times(horizon.periodHours() * units.get(g).emissionTPerMwh()))
                    .toList();
        }
    }

    private static void assertSeries(Series actual, double... expected) {
        assertThat(actual.toArray()).containsExactly(expected, within(1e-10));
    }

    /**
     * Coal at bus 0 feeds a follower there and, over a lossy line, bus 1, which has wind, a store and a second follower.
     * Bus 2 is an empty spur.
     */
    private static Case feeder() {
        return new Case(1, 1, 1, 0)
                .unit(0, 1, Series.of(52, 20))
                .unit(1, 0, Series.of(60, 0))
                .line(0, 1, Series.of(42, 10), Series.of(2, 0))
                .line(1, 2, Series.of(1e-12, -1e-12), Series.of(0, 0))
                .store(1, Series.of(30, 0), Series.of(0, 16), Series.of(40, 20))
                .follower(Series.of(10, 10), 0)
                .follower(Series.of(70, 26), 1);
    }

    /**
     * First hour: bus 1 mixes 40 MW of coal with 60 of wind, the store takes 12 t, and the 2 t lost fall on 80 MWh. Second
     * hour: the store gives up half of its energy, so 6 t join the line's 10 t in 26 MWh.
     */
    @Test
    void aFeederWorkedOutByHand() {
        CarbonAccounts accounts = feeder().accounts(0);

        assertSeries(accounts.intensity(0), 1 + 2 / 80.0, 1);
        assertSeries(accounts.intensity(1), 0.4 + 2 / 80.0, 16 / 26.0);
        assertSeries(accounts.flow().toStorageT().get(0), 12, -6);
        assertSeries(accounts.flow().busTPerMwh().get(2), 0.4, 16 / 26.0);
    }

    /** In the first hour the shares are 1/8 and 7/8, so ξ = 0.8 weighs the 10.25 t and 29.75 t by 0.7 and 1.3. */
    @Test
    void responsibilityTiltsTheTracedCarbon() {
        double billedT =
                feeder().accounts(0.8).flow().toFollowersT().get(0).get(0).get(0);

        assertThat(billedT).isCloseTo(40 * 0.7 * 10.25 / (0.7 * 10.25 + 1.3 * 29.75), within(1e-10));
    }

    @Test
    void aPeriodWithoutAPowerFlowIsTracedAsOneBus() {
        Case feeder = feeder();
        feeder.voltagePu = Series.of(0, 1);

        assertThat(feeder.accounts(0).intensity(0).get(0)).isCloseTo(52 / 110.0, within(1e-10));
    }

    /** Power circles 0 → 1 → 2 → 0, so 40·x₀ = 10 + 30·x₂ and 50·x₁ = 40·x₀ with x₂ = x₁: x₀ = 5/8 and x₁ = 1/2. */
    @Test
    void aLoopFlowWorkedOutByHand() {
        Series none = Series.of(0, 0);
        Case ring = new Case(1, 0, 0, 1)
                .unit(0, 1, Series.of(10, 0))
                .unit(1, 0, Series.of(10, 0))
                .line(0, 1, Series.of(40, 30), none)
                .line(2, 1, Series.of(-50, -30), none)
                .line(2, 0, Series.of(30, 30), none)
                .follower(Series.of(20, 0), 2);

        List<Series> buses = ring.accounts(0).flow().busTPerMwh();

        assertSeries(buses.get(0), 0.625, 0);
        assertSeries(buses.get(1), 0.5, 0);
    }

    /**
     * Coal gives 20 MW and an exporter 10, for a follower's 18 and the leader's exports of 12. In the second hour 8 MW are
     * imported at 0.5 t/MWh.
     */
    private static Case district() {
        return new Case(1, 1, 1)
                .unit(0, 1, Series.of(20, 0))
                .link(0, Series.of(0.9, 0.5), Series.of(-12, 8))
                .line(1, 0, Series.of(10, 10), Series.of(0, 0))
                .follower(Series.of(18, 18), 0)
                .follower(Series.of(-10, -10), 1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theLeadersExportsTakeTheirShareAndAFollowersExportNone(boolean traced) {
        Case district = district();
        district.traced = traced;

        CarbonAccounts accounts = district.accounts(0);

        assertSeries(accounts.intensity(0), 20 / 30.0, 4 / 18.0);
        assertSeries(accounts.flow().toExportsT().get(0), 8, 0);
        assertSeries(accounts.flow().toFollowersT().get(1).get(0), 0, 4);
        assertSeries(accounts.flow().toFollowersT().get(0).get(1), 0, 0);
    }

    @Test
    void anExporterIsQuotedThePowerThatItDidNotSupply() {
        CarbonAccounts accounts = district().accounts(0);

        assertSeries(accounts.flow().busTPerMwh().get(1), 0, 0);
        assertSeries(accounts.intensity(1), 1, 0.5);
    }

    @Test
    void aFollowerThatDrawsNothingIsQuotedTheConnection() {
        Case alone =
                new Case(1, 1).link(0, Series.of(0.3, 0.6), Series.of(0, -2)).follower(Series.of(0, -2), 0);

        assertSeries(alone.accounts(0).intensity(0), 0.3, 0.6);
        alone.traced = false;
        assertSeries(alone.accounts(0).intensity(0), 0.3, 0);
    }

    /** A follower uses 10 MW. A store of 20 MWh serves it in the first hour; then coal serves both. */
    private static CarbonAccounts withStore(InitialCarbon carbon, double chargeMw) {
        return new Case(1, 1)
                .unit(0, 1, Series.of(0, 10 + chargeMw))
                .store(0, carbon, 20, Series.of(10, -chargeMw), Series.of(10, 10 + chargeMw))
                .follower(Series.of(10, 10), 0)
                .accounts(0);
    }

    @Test
    void aCyclicStoreHoldsWhatItChargesWithAndKeepsOnlyTheCarbonOfItsExtraEnergy() {
        assertSeries(withStore(InitialCarbon.of(0), 10).intensity(0), 0, 1);
        assertSeries(withStore(InitialCarbon.CYCLIC, 10).intensity(0), 1, 1);
        assertSeries(withStore(InitialCarbon.CYCLIC, 15).flow().toStorageT().get(0), -10, 15);
    }

    @Test
    void aStoreThatOnlyRunsDownStartsWithTheMeanMix() {
        assertSeries(withStore(InitialCarbon.CYCLIC, 0).intensity(0), 1, 1);
    }

    @Test
    void aGivenInitialCarbonIsASourceOfItsOwn() {
        CarbonFlow flow = withStore(InitialCarbon.of(0.3), 10).flow();

        assertSeries(flow.toFollowersT().get(1).get(0), 3, 0);
        assertSeries(flow.toStorageT().get(1), -3, 0);
        assertSeries(flow.toStorageT().get(0), 0, 10);
    }

    @Test
    void whatACyclicStoreChargesOnlyToMakeUpForSelfDischargeIsBilled() {
        CarbonAccounts accounts = new Case(1, 1)
                .unit(0, 1, Series.of(10, 12))
                .store(0, InitialCarbon.CYCLIC, 20, Series.of(0, -2), Series.of(19, 20))
                .follower(Series.of(10, 10), 0)
                .accounts(0);

        assertSeries(accounts.intensity(0), 1, 1.2);
    }

    /**
     * A hub with spokes, each with a follower who may export and a store that ends as full as it began. The stores charge
     * from one another, and a connection closes the balance.
     */
    @Property(tries = 200, seed = "1")
    void everyTonneOfADistrictIsAttributedAndCyclicStoresKeepNone(@ForAll long seed, @ForAll boolean traced) {
        SplittableRandom random = new SplittableRandom(seed);
        int spokes = random.nextInt(1, 5);
        Case grid = new Case(2, Series.generate(spokes + 1, b -> b == 0 ? 3 : 1).toArray());
        grid.traced = traced;
        Series importMw = Series.of(3, 3);
        for (int b = 1; b <= spokes; b++) {
            Series loadMw = Series.generate(2, t -> random.nextDouble(-15, 20));
            Series unitMw = Series.generate(2, t -> random.nextDouble(10));
            double storeMw = random.nextDouble(-8, 8);
            Series arrivesMw = loadMw.minus(unitMw).minus(Series.of(storeMw, -storeMw));
            Series lossMw = Series.generate(2, t -> 0.05 * Math.abs(arrivesMw.get(t)));
            grid.follower(loadMw, b)
                    .unit(b, random.nextDouble(), unitMw)
                    .store(b, InitialCarbon.CYCLIC, 40, Series.of(storeMw, -storeMw), Series.of(40 - 2 * storeMw, 40))
                    .line(0, b, arrivesMw.plus(lossMw), lossMw);
            importMw = importMw.plus(arrivesMw).plus(lossMw);
        }
        Series rate = Series.generate(2, t -> random.nextDouble());
        List<Series> emittedT = new ArrayList<>(grid.emissionsT());
        emittedT.add(importMw.positivePart().times(rate).times(2));

        CarbonAccounts accounts = grid.link(0, rate, importMw).accounts(random.nextDouble());

        CarbonFlow flow = accounts.flow();
        for (int g = 0; g < emittedT.size(); g++) {
            List<Series> entries = new ArrayList<>(flow.toFollowersT().get(g));
            entries.addAll(List.of(flow.toOtherLoadT().get(g), flow.toExportsT().get(g)));
            entries.forEach(entry -> assertThat(entry.min()).isGreaterThan(-1e-10));
            entries.add(flow.toStorageT().get(g));
            assertSeries(Series.total(2, entries), emittedT.get(g).toArray());
            assertThat(flow.toStorageT().get(g).sum()).isCloseTo(0, within(1e-9));
        }
        for (int r = 0; r < spokes; r++) {
            int follower = r;
            assertSeries(
                    Series.total(
                            2,
                            flow.toFollowersT().stream()
                                    .map(to -> to.get(follower))
                                    .toList()),
                    accounts.intensity(r)
                            .times(grid.loadMw.get(r).positivePart())
                            .times(2)
                            .toArray());
        }
    }

    /** Random flows, which circle and run in parallel; each bus's generator and follower make it balance. */
    @Property(tries = 200, seed = "1")
    void everyBusMixesWhatReachesItAndEveryTonneIsConserved(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int buses = random.nextInt(2, 10);
        double otherMw = random.nextInt(-1, 2) * 5.0;
        Case grid =
                new Case(0.5, Series.generate(buses, b -> b == 0 ? otherMw : 1).toArray());
        double chargeMw = random.nextDouble(20);
        grid.store(0, Series.of(chargeMw, 0), Series.of(0, chargeMw / 2), Series.of(chargeMw + 1, 1));
        Series[] leavingMw = Stream.generate(() -> Series.of(0, 0)).limit(buses).toArray(Series[]::new);
        leavingMw[0] = Series.of(otherMw + chargeMw, otherMw - chargeMw / 2);
        for (int k = random.nextInt(1, 3 * buses); k > 0; k--) {
            int from = random.nextInt(buses);
            int to = (from + random.nextInt(1, buses)) % buses;
            Series enters = Series.generate(2, t -> random.nextDouble(-30, 30));
            Series loss = Series.generate(2, t -> random.nextDouble(3));
            grid.line(from, to, enters, loss);
            leavingMw[from] = Series.total(2, List.of(leavingMw[from], enters));
            leavingMw[to] = Series.total(2, List.of(leavingMw[to], enters.times(-1), loss));
        }
        for (int b = 0; b < buses; b++) {
            Series leaving = leavingMw[b];
            Series drawn = Series.generate(2, t -> Math.max(0, -leaving.get(t)) + random.nextInt(2) * 10 + 1);
            grid.unit(b, random.nextInt(3) / 2.0, Series.total(2, List.of(leaving, drawn)));
            // At bus 0, which has no follower, the surplus goes into a shunt.
            if (b > 0) {
                grid.follower(drawn, b);
            }
        }

        CarbonAccounts accounts = grid.accounts(random.nextDouble());

        CarbonFlow flow = accounts.flow();
        for (int g = 0; g < buses; g++) {
            List<Series> entries = new ArrayList<>(flow.toFollowersT().get(g));
            entries.forEach(entry -> assertThat(entry.min()).isGreaterThan(-1e-10));
            entries.addAll(List.of(flow.toOtherLoadT().get(g), flow.toStorageT().get(g)));
            assertSeries(Series.total(2, entries), grid.emissionsT().get(g).toArray());
        }
        for (int r = 0; r < buses - 1; r++) {
            int follower = r;
            assertSeries(
                    Series.total(
                            2,
                            flow.toFollowersT().stream()
                                    .map(to -> to.get(follower))
                                    .toList()),
                    Series.generate(
                                    2,
                                    t -> accounts.intensity(follower).get(t)
                                            * accounts.servedMwh(follower).get(t))
                            .toArray());
            assertMixes(grid, flow.busTPerMwh(), r + 1);
        }
    }

    private static void assertMixes(Case grid, List<Series> intensity, int bus) {
        for (int t = 0; t < 2; t++) {
            double mw = grid.unitMw.get(bus).get(t);
            double tonnes = mw * grid.units.get(bus).emissionTPerMwh();
            for (int k = 0; k < grid.branches.size(); k++) {
                Branch branch = grid.branches.get(k);
                double enters = grid.flows.get(k).fromMw().get(t);
                double arrives = branch.to() == bus
                        ? enters - grid.flows.get(k).lossMw().get(t)
                        : branch.from() == bus ? -enters : 0;
                if (arrives > 0) {
                    mw += arrives;
                    tonnes += arrives
                            * intensity.get(branch.from() + branch.to() - bus).get(t);
                }
            }
            assertThat(intensity.get(bus).get(t) * mw).isCloseTo(tonnes, within(1e-9));
        }
    }
}
