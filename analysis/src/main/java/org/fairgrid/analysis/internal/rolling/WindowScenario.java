package org.fairgrid.analysis.internal.rolling;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.fairgrid.analysis.internal.scenario.Copies;
import org.fairgrid.analysis.internal.scenario.ScenarioBuilder;
import org.fairgrid.analysis.rolling.Window;
import org.fairgrid.grid.CarbonTiers;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.GridCheck;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Storage;
import org.fairgrid.market.Attribution;
import org.fairgrid.market.internal.carbon.CarbonLedger;
import org.fairgrid.scenarios.Scenario;

/**
 * Makes the scenario of one window of a day. The leader starts in the state that the schedule {@code before} leaves.
 * The schedule {@code beyond} supplies what the window cannot see: how full to leave the stores, and the emissions
 * still to come.
 */
record WindowScenario(Scenario day, Window window, Schedule before, Schedule beyond) {
    /**
     * A target stays this share of a store's capacity below what full power can reach, so that the solver's rounding
     * cannot make it infeasible.
     */
    private static final double SLACK = 1e-7;

    Scenario scenario() {
        Leader leader = day.leader();
        return new ScenarioBuilder(day)
                .resampled(
                        new Horizon(Windows.length(window), day.horizon().periodHours()),
                        series -> Windows.slice(window, series))
                .generators(IntStream.range(0, leader.generators().size())
                        .mapToObj(this::unit)
                        .toList())
                .storage(IntStream.range(0, leader.storage().size())
                        .mapToObj(this::store)
                        .toList())
                .carbon(tiers())
                .build();
    }

    /**
     * The scenario for a game. Under network tracing each store starts with the carbon that the day so far has left in it,
     * unless its {@code initialCarbon} is 0. Such a store starts every horizon without carbon.
     */
    Scenario withStoredCarbon() {
        Scenario cut = scenario();
        List<Storage> stores = cut.leader().storage();
        Predicate<Storage> carries = store -> !store.initialCarbon().equals(Storage.InitialCarbon.of(0));
        if (day.market().attribution().tracing() != Attribution.Tracing.NETWORK
                || stores.stream().noneMatch(carries)) {
            return cut;
        }
        PowerSystem system = day.powerSystem();
        Series heldT = new CarbonLedger(CarbonLedger.Layout.of(system), before, new GridCheck(system).check(before))
                .storedT(window.from());
        return new ScenarioBuilder(cut)
                .storage(IntStream.range(0, stores.size())
                        .mapToObj(s -> {
                            Storage store = stores.get(s);
                            double tonnesPerMwh = store.initialSoc() > SLACK
                                    ? heldT.get(s) / (store.initialSoc() * store.capacityMwh())
                                    : 0;
                            return carries.test(store) ? Copies.withInitialCarbon(store, tonnesPerMwh) : store;
                        })
                        .toList())
                .build();
    }

    private Generator unit(int index) {
        Generator unit = day.leader().generators().get(index);
        String schedule = unit.schedule();
        return Copies.withState(
                unit,
                window.from() == 0
                        ? unit.initial()
                        : state(unit, before.generators().get(index)),
                schedule == null ? null : schedule.substring(window.from(), window.end()));
    }

    private Generator.Initial state(Generator unit, Schedule.GeneratorPlan done) {
        int last = window.from() - 1;
        boolean online = done.isOnline(last);
        int lastOther = done.online().lastIndexOf(online ? '0' : '1', last);
        double hoursBefore = lastOther < 0 && online == unit.initial().online()
                ? unit.initial().hours()
                : 0;
        return new Generator.Initial(
                online,
                hoursBefore + (last - lastOther) * day.horizon().periodHours(),
                online ? clamp(done.mw().get(last), unit.minMw(), unit.maxMw()) : 0);
    }

    /**
     * Each window must leave a store as full as the schedule {@code beyond} does. With no target it would empty the
     * store, and with its own starting level as the target the level could only ever rise.
     */
    private Storage store(int index) {
        Storage store = day.leader().storage().get(index);
        double initialSoc = window.from() == 0 ? store.initialSoc() : soc(before, index, window.from() - 1);
        double targetSoc =
                window.end() == day.horizon().periods() ? store.finalSoc() : soc(beyond, index, window.end() - 1);
        double hours = day.horizon().periodHours();
        double reachableSoc = initialSoc;
        for (int t = 0; t < Windows.length(window); t++) {
            reachableSoc = reachableSoc * StrictMath.pow(1 - store.selfDischargePerHour(), hours)
                    + hours * store.chargeEfficiency() * store.chargePowerMw() / store.capacityMwh();
        }
        return Copies.withTargets(store, initialSoc, Math.min(targetSoc, reachableSoc - SLACK), store.operatingCost());
    }

    private double soc(Schedule schedule, int index, int period) {
        Storage store = day.leader().storage().get(index);
        return clamp(
                schedule.storage().get(index).energyMwh().get(period) / store.capacityMwh(),
                store.minSoc(),
                store.maxSoc());
    }

    /**
     * The window's quota is the day's, less the emissions before and after the window. So a tonne in the window is
     * priced in the same tier as it would be over the whole day.
     */
    private CarbonTiers tiers() {
        Series emittedT = OperationReview.emissionsT(day, before);
        Series plannedT = OperationReview.emissionsT(day, beyond);
        CarbonTiers all = day.leader().carbon();
        return new CarbonTiers(
                all.quotaT()
                        - Series.generate(window.from(), emittedT::get).sum()
                        - Series.generate(plannedT.size() - window.end(), t -> plannedT.get(window.end() + t))
                                .sum(),
                all.thresholdsT(),
                all.pricesPerT());
    }

    private static double clamp(double value, double least, double most) {
        return Math.max(least, Math.min(most, value));
    }
}
