package org.fairgrid.analysis.internal.rolling;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.fairgrid.analysis.internal.scenario.Copies;
import org.fairgrid.analysis.internal.scenario.ScenarioBuilder;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Storage;
import org.fairgrid.market.internal.carbon.Imports;
import org.fairgrid.scenarios.Scenario;

/**
 * Lowers the stores' end targets where meeting them would shed load. The leader treats a target as a hard limit, and
 * would shed load to meet it. So if load is shed, the targets are lowered until no more is shed than with no targets at
 * all.
 *
 * @param <T> what solving a scenario gives
 */
final class StorageTargetRelaxation<T> {
    /** Each try lowers the targets twice as boldly as the last. After this many, the stores get no target. */
    private static final int MOST_TRIES = 6;

    /**
     * A surcharge on using a store, as a share of the penalty for shed load. It is enough to settle a tie, and too
     * little to keep a store from serving load.
     */
    private static final double TIE_BREAK = 1e-3;

    private final Scenario scenario;
    private final Function<Scenario, T> solver;
    private final Function<T, Optional<Schedule>> scheduleOf;
    private final List<Storage> stores;

    StorageTargetRelaxation(
            Scenario scenario, Function<Scenario, T> solver, Function<T, Optional<Schedule>> scheduleOf) {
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
        // With a lossless store, shedding load to charge it costs the same as shedding load later because it is empty.
        // A small surcharge on using the store breaks that tie.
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
        Attempt<T> withoutTargets = attempt(0, 0);
        if (withoutTargets.schedule().isEmpty()) {
            return full;
        }
        double efficiency =
                stores.stream().mapToDouble(Storage::dischargeEfficiency).min().orElseThrow();
        Attempt<T> last = full;
        for (int tries = 0; excessMwh(last, shedMwh(withoutTargets)) > 0; tries++) {
            double dropMwh =
                    last.schedule().isEmpty() ? roomMwh / 16 : excessMwh(last, shedMwh(withoutTargets)) / efficiency;
            double keptShare = last.keptShare() - (1 << tries) * dropMwh / roomMwh;
            if (keptShare <= 0 || tries == MOST_TRIES) {
                return withoutTargets;
            }
            last = attempt(keptShare, 0);
        }
        return last;
    }

    /**
     * Solves the scenario with each target cut to this share of its height above the store's minimum, and with a
     * surcharge on each MWh that a store moves.
     */
    private Attempt<T> attempt(double keptShare, double surcharge) {
        List<Storage> lowered = stores.stream()
                .map(store -> Copies.withTargets(
                        store,
                        store.initialSoc(),
                        store.finalSoc() - (1 - keptShare) * Math.max(0, store.finalSoc() - store.minSoc()),
                        store.operatingCost() + surcharge))
                .toList();
        T result = solver.apply(new ScenarioBuilder(scenario).storage(lowered).build());
        return new Attempt<>(keptShare, result, scheduleOf.apply(result));
    }

    private double shedMwh(Attempt<T> attempt) {
        return attempt.schedule()
                .map(schedule -> Shortfalls.shedMwh(scenario, schedule))
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The load shed beyond an allowance; 0 if the difference is only the solver's rounding. */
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
        Series shedMw = Imports.total(periods, schedule.shedMw());
        Series chargeMw = Series.total(
                periods,
                schedule.storage().stream().map(Schedule.StoragePlan::chargeMw).toList());
        return Series.generate(periods, t -> Math.min(shedMw.get(t), chargeMw.get(t)))
                                .sum()
                        * scenario.horizon().periodHours()
                > Shortfalls.noiseMwh(scenario, schedule);
    }
}
