package org.fairgrid.analysis.internal.rolling;

import java.util.stream.IntStream;
import org.fairgrid.analysis.rolling.Operation;
import org.fairgrid.analysis.rolling.Window;
import org.fairgrid.grid.CarbonTiers;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Storage;
import org.fairgrid.scenarios.Scenario;

/**
 * Cuts a window out of a day. The leader starts it in the state that one schedule leaves, and takes from another what lies
 * beyond it: how full to leave the stores, and the emissions still to come.
 */
record WindowScenario(Scenario day, Window window, Schedule before, Schedule beyond) {
    /** Of a store's capacity: a target that full power just reaches must not fail on the solver's last digits. */
    private static final double SLACK = 1e-7;

    Scenario scenario() {
        Scenario cut =
                Recast.over(day, new Horizon(window.periods(), day.horizon().periodHours()), window::of);
        Leader old = cut.leader();
        return Recast.led(
                cut,
                Recast.leader(
                                old,
                                IntStream.range(0, old.generators().size())
                                        .mapToObj(this::unit)
                                        .toList(),
                                IntStream.range(0, old.storage().size())
                                        .mapToObj(this::store)
                                        .toList(),
                                old.renewables())
                        .withCarbon(tiers()));
    }

    private Generator unit(int index) {
        Generator unit = day.leader().generators().get(index);
        String schedule = unit.schedule();
        return Recast.unit(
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

    /** A target tied to the window's own start would ratchet the store up, and no target would drain it. */
    private Storage store(int index) {
        Storage store = day.leader().storage().get(index);
        double initialSoc = window.from() == 0 ? store.initialSoc() : soc(before, index, window.from() - 1);
        double targetSoc =
                window.end() == day.horizon().periods() ? store.finalSoc() : soc(beyond, index, window.end() - 1);
        double hours = day.horizon().periodHours();
        double reachableSoc = initialSoc;
        for (int t = 0; t < window.periods(); t++) {
            reachableSoc = reachableSoc * StrictMath.pow(1 - store.selfDischargePerHour(), hours)
                    + hours * store.chargeEfficiency() * store.chargePowerMw() / store.capacityMwh();
        }
        return Recast.store(store, initialSoc, Math.min(targetSoc, reachableSoc - SLACK), store.operatingCost());
    }

    private double soc(Schedule schedule, int index, int period) {
        Storage store = day.leader().storage().get(index);
        return clamp(
                schedule.storage().get(index).energyMwh().get(period) / store.capacityMwh(),
                store.minSoc(),
                store.maxSoc());
    }

    /** With the rest of the day's tonnes taken off the quota, a window's tonne falls in the tier of the day's. */
    private CarbonTiers tiers() {
        Series emittedT = Operation.emissionsT(day, before);
        Series plannedT = Operation.emissionsT(day, beyond);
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
