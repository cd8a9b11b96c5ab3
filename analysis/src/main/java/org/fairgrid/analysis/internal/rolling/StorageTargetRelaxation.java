package org.fairgrid.analysis.internal.rolling;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Storage;
import org.fairgrid.scenarios.Scenario;

/**
 * Puts load before stores. A store's target is a hard limit to the leader, which would shed load to meet it. So where load
 * is shed, the targets are lowered until no more is shed than with none at all.
 *
 * @param <T> what solving a scenario gives
 */
final class StorageTargetRelaxation<T> {
    /** Each try reaches twice as far as the last; after these, the stores get no target. */
    private static final int MOST_TRIES = 6;

    /** Of the penalty for shed load: enough to settle a tie, too little to keep a store from serving load. */
    private static final double TIE_BREAK = 1e-3;

    private final Scenario scenario;
    private final Function<Scenario, T> solver;
    private final Function<T, Optional<Schedule>> scheduleOf;
    private final List<Storage> stores;

    StorageTargetRelaxation(Scenario scenario, Function<Scenario, T> solver, Function<T, Optional<Schedule>> scheduleOf) {
        this.scenario = scenario;
        this.solver = solver;
        this.scheduleOf = scheduleOf;
        stores = scenario.leader().storage();
    }

    private record Attempt<T>(double keptShare, T result, Optional<Schedule> schedule) {}

    T solve() {
        Attempt<T> best = lowered(attempt(1, 0));
        if (best.schedule().filter(this::chargesWhileShedding).isEmpty()) {
            return best.result();
        }
        // To a store without losses it is all one whether load is shed now to charge it, or later for lack of it.
        Attempt<T> untied =
                attempt(best.keptShare(), TIE_BREAK * scenario.leader().unservedPenalty());
        return (excessMwh(untied, (1 + scenario.game().mipGap()) * shedMwh(best)) > 0 ? best : untied).result();
    }

    private Attempt<T> lowered(Attempt<T> full) {
        double roomMwh = stores.stream()
                .mapToDouble(store -> Math.max(0, store.finalSoc() - store.minSoc()) * store.capacityMwh())
                .sum();
        if (roomMwh == 0 || excessMwh(full, 0) == 0) {
            return full;
        }
        Attempt<T> bare = attempt(0, 0);
        if (bare.schedule().isEmpty()) {
            return full;
        }
        double efficiency =
                stores.stream().mapToDouble(Storage::dischargeEfficiency).min().orElseThrow();
        Attempt<T> last = full;
        for (int tries = 0; excessMwh(last, shedMwh(bare)) > 0; tries++) {
            double dropMwh = last.schedule().isEmpty() ? roomMwh / 16 : excessMwh(last, shedMwh(bare)) / efficiency;
            double keptShare = last.keptShare() - (1 << tries) * dropMwh / roomMwh;
            if (keptShare <= 0 || tries == MOST_TRIES) {
                return bare;
            }
            last = attempt(keptShare, 0);
        }
        return last;
    }

    /** Solves with this share of each target above the store's minimum, and this much more to pay for each MWh moved. */
    private Attempt<T> attempt(double keptShare, double surcharge) {
        T result = solver.apply(Recast.withStores(
                scenario,
                stores.stream()
                        .map(store -> Recast.store(
                                store,
                                store.initialSoc(),
                                store.finalSoc() - (1 - keptShare) * Math.max(0, store.finalSoc() - store.minSoc()),
                                store.operatingCost() + surcharge))
                        .toList()));
        return new Attempt<>(keptShare, result, scheduleOf.apply(result));
    }

    private double shedMwh(Attempt<T> attempt) {
        return attempt.schedule()
                .map(schedule -> Shortfalls.shedMwh(scenario, schedule))
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** What is shed beyond an allowance; 0 if that is only the solver's last digits. */
    private double excessMwh(Attempt<T> attempt, double allowedMwh) {
        double excessMwh = shedMwh(attempt) - allowedMwh;
        return attempt.schedule()
                        .filter(schedule -> excessMwh <= Shortfalls.noiseMwh(scenario, schedule))
                        .isPresent()
                ? 0
                : excessMwh;
    }

    private boolean chargesWhileShedding(Schedule schedule) {
        int periods = scenario.horizon().periods();
        Series shedMw = Series.total(periods, schedule.shedMw());
        Series chargeMw = Series.total(
                periods,
                schedule.storage().stream().map(Schedule.StoragePlan::chargeMw).toList());
        return Series.generate(periods, t -> Math.min(shedMw.get(t), chargeMw.get(t)))
                                .sum()
                        * scenario.horizon().periodHours()
                > Shortfalls.noiseMwh(scenario, schedule);
    }
}
