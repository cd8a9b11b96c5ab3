package org.fairgrid.grid.internal.plant;

import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Horizon;

/** What a generator pays to start and to stop. A start costs more or less by how long the unit has been off. */
final class SwitchingCosts {
    private final Generator unit;
    private final Horizon horizon;

    SwitchingCosts(Generator unit, Horizon horizon) {
        this.unit = unit;
        this.horizon = horizon;
    }

    /** A start that follows a stop within the horizon by this many periods. */
    double restart(int periodsOff) {
        return start(0, periodsOff);
    }

    /** The first start of a unit that was offline before the horizon. */
    double firstStart(int period) {
        return start(unit.initial().hours(), period);
    }

    /** A start after the longest time off that makes a difference. */
    double coldStart() {
        return restart(periodsToCool(0));
    }

    double stop() {
        return unit.cost().shutdown();
    }

    /** After how many more periods a unit that has been off for some hours is cold. */
    int periodsToCool(double hoursOff) {
        return unit.cost().startups().stream()
                .mapToInt(startup -> horizon.periodsCovering(startup.afterHours() - hoursOff))
                .reduce(0, Math::max);
    }

    /** Whether no start is cheaper than one after a shorter time off. */
    boolean risesWithTimeOff() {
        double before = start(0, 0);
        for (Generator.Startup startup : unit.cost().startups()) {
            if (startup.cost() < before) {
                return false;
            }
            before = startup.cost();
        }
        return true;
    }

    /** The least that a start in this period can cost, in any commitment that keeps the minimum times. */
    double leastStart(int period) {
        boolean wasOnline = unit.initial().online();
        int shortest = Math.max(1, horizon.periodsCovering(unit.minDownHours()));
        int earliestStop =
                unit.heldPeriods(horizon) + (wasOnline ? 0 : Math.max(1, horizon.periodsCovering(unit.minUpHours())));
        int longest = Math.min(period - earliestStop, Math.max(shortest, periodsToCool(0)));
        // A unit that was online and cannot have stopped cannot start either, so any cost will do for it.
        double least = wasOnline ? restart(shortest) : firstStart(period);
        for (int periodsOff = shortest; periodsOff <= longest; periodsOff++) {
            least = Math.min(least, restart(periodsOff));
        }
        return least;
    }

    /** What switching into a period costs, given a 0 or 1 for that period and for all before it. */
    double into(int period, String states) {
        boolean online = states.charAt(period) == '1';
        if (online == (period == 0 ? unit.initial().online() : states.charAt(period - 1) == '1')) {
            return 0;
        }
        if (!online) {
            return stop();
        }
        int lastOnline = states.lastIndexOf('1', period - 1);
        return lastOnline < 0 && !unit.initial().online() ? firstStart(period) : restart(period - 1 - lastOnline);
    }

    private double start(double hoursOffBefore, int periodsOff) {
        double cost = unit.cost().startup();
        for (Generator.Startup startup : unit.cost().startups()) {
            cost = periodsOff >= horizon.periodsCovering(startup.afterHours() - hoursOffBefore) ? startup.cost() : cost;
        }
        return cost;
    }
}
