package org.fairgrid.analysis.rolling;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairgrid.analysis.internal.rolling.Commitments;
import org.fairgrid.analysis.internal.scenario.Copies;
import org.fairgrid.analysis.internal.scenario.ScenarioBuilder;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.internal.time.Durations;
import org.fairgrid.market.hub.Hub;
import org.fairgrid.market.internal.hub.DeviceCopies;
import org.fairgrid.market.internal.hub.UnmetDemands;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.Scenario;

/** A scenario cut into periods no longer than a step, and the windows in which it is to be operated. */
public final class RollingPlan {
    private static final int MOST_PERIODS = 10_000;

    private final RollingRules rules;
    private final Scenario day;
    private final int stepPeriods;
    private final List<String> notes = new ArrayList<>();

    /**
     * Makes the plan.
     *
     * @throws InvalidInputException if the step does not fit the periods, or the scenario cannot be cut into windows
     */
    public RollingPlan(Scenario scenario, RollingRules rules) {
        this.rules = rules;
        if (scenario.game().days() > 1) {
            throw InvalidInputException.ofOption(
                    "game.days", "rolling operation covers one day; add --set game.days=1");
        }
        if (scenario.game().coordination().isCooperative()) {
            throw InvalidInputException.ofOption(
                    "game.coordination", "each window is a game at prices; add --set game.coordination=null");
        }
        for (Follower follower : scenario.followers()) {
            if (follower.behaviour().stream()
                    .anyMatch(
                            step -> step.type().equals("human") && !step.plans().isEmpty())) {
                throw InvalidInputException.ofOption(
                        "followers." + follower.name() + ".behaviour",
                        "a person's plans are for a whole day, and cannot answer a window");
            }
        }
        double periodMinutes = 60 * scenario.horizon().periodHours();
        double stepMinutes = 60 * Durations.exactHours(rules.stepMinutes() / 60);
        double ratio = Math.max(periodMinutes / stepMinutes, stepMinutes / periodMinutes);
        if (Math.abs(ratio - Math.rint(ratio)) > 1e-4 * ratio) {
            throw InvalidInputException.ofOption(
                    "--step",
                    String.format(
                            Locale.ROOT,
                            "expected minutes that divide the scenario's period of %.4g minutes, or a multiple of it; found %s",
                            periodMinutes,
                            rules.stepMinutes()));
        }
        double parts = stepMinutes < periodMinutes ? Math.rint(ratio) : 1;
        if (parts * scenario.horizon().periods() > MOST_PERIODS) {
            throw InvalidInputException.ofOption(
                    "--step",
                    "this makes more than " + MOST_PERIODS + " periods; take a longer step or a shorter scenario");
        }
        day = parts == 1 ? scenario : refined(scenario, (int) parts);
        stepPeriods =
                parts > 1 ? 1 : (int) Math.min(Math.rint(ratio), day.horizon().periods());
    }

    /** Splits each period into equal parts, over which every series keeps its value, but for the limits on a device's state. */
    private Scenario refined(Scenario scenario, int parts) {
        Horizon fine = new Horizon(
                scenario.horizon().periods() * parts, scenario.horizon().periodHours() / parts);
        Scenario repeated = new ScenarioBuilder(scenario)
                .resampled(fine, series -> Series.generate(fine.periods(), t -> series.get(t / parts)))
                .generators(scenario.leader().generators().stream()
                        .map(unit -> refined(unit, fine, parts))
                        .toList())
                .build();
        return repeated.withFollowers(repeated.followers().stream()
                .map(follower -> Copies.withHub(follower, hub -> refined(follower, hub, fine, parts)))
                .toList());
    }

    /** The equations of stores and buildings depend on the period's length, so a hub at its limits may fail in shorter ones. */
    private static Hub refined(Follower follower, Hub repeated, Horizon fine, int parts) {
        Hub hub = DeviceCopies.withStateLimitsInterpolated(repeated, parts);
        List<UnmetDemands.Shortfall> shortfalls =
                UnmetDemands.of(fine, hub, follower.flexibility().baseLoadMw());
        if (!shortfalls.isEmpty()) {
            UnmetDemands.Shortfall shortfall = shortfalls.get(0);
            throw InvalidInputException.ofOption(
                    "--step",
                    "in periods this short, " + follower.name()
                            + (shortfall.device() == null ? "" : "'s " + shortfall.device()) + " has no plan: "
                            + shortfall.message() + "; take a step as long as the scenario's period");
        }
        return hub;
    }

    /**
     * Moves a unit's fixed on/off schedule to the shorter periods. A unit that could stop within one long period may
     * need several short ones to ramp down, and its later switches are then delayed.
     */
    private Generator refined(Generator unit, Horizon fine, int parts) {
        String given = unit.schedule();
        if (given == null) {
            return unit;
        }
        String wanted = IntStream.range(0, fine.periods())
                .mapToObj(t -> given.substring(t / parts, t / parts + 1))
                .collect(Collectors.joining());
        String schedule = Commitments.following(unit, wanted, fine);
        long late = IntStream.range(0, fine.periods())
                .filter(t -> schedule.charAt(t) != wanted.charAt(t))
                .count();
        if (late > 0) {
            notes.add(unit.name() + " needs time to ramp down, so it departs from its schedule in " + late + " of the "
                    + fine.periods() + " shorter periods.");
        }
        return Copies.withState(unit, unit.initial(), schedule);
    }

    public RollingRules rules() {
        return rules;
    }

    /** The day as it turns out. */
    public Scenario day() {
        return day;
    }

    /** Assumptions that the user should hear of. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    public int windows() {
        return (day.horizon().periods() + stepPeriods - 1) / stepPeriods;
    }

    /**
     * The window with this index. It is extended to include a scheduled stop for which a unit must already ramp down
     * during the window's step.
     */
    Window window(int index) {
        Horizon horizon = day.horizon();
        int from = index * stepPeriods;
        int next = Math.min(horizon.periods(), from + stepPeriods);
        int end = Math.max(
                next, from + Math.min(horizon.periods() - from, horizon.periodsCovering(rules.horizonHours())));
        for (Generator unit : day.leader().generators()) {
            String schedule = unit.schedule();
            int stop = schedule == null ? 0 : schedule.indexOf("10", next - 1) + 1;
            if (stop > 0 && stop - next < Durations.periodsToStop(unit, unit.maxMw(), horizon)) {
                end = Math.max(end, stop + 1);
            }
        }
        return new Window(from, next, end);
    }
}
