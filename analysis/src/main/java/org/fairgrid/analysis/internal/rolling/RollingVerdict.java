package org.fairgrid.analysis.internal.rolling;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairgrid.analysis.internal.format.DisplayUnit;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.hub.Hubs;
import org.fairgrid.analysis.internal.page.Page.Verdict;
import org.fairgrid.analysis.rolling.Operation;
import org.fairgrid.analysis.rolling.RollingDay;
import org.fairgrid.analysis.rolling.RollingDay.Played;
import org.fairgrid.analysis.rolling.RollingRules;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.Scenario;
import org.jspecify.annotations.Nullable;

/** Says in plain words what rolling operation cost, and what went wrong in it. */
final class RollingVerdict {
    private static final int MOST_LISTED = 5;

    private final RollingDay result;
    private final Scenario day;
    private final @Nullable Operation foresight;
    private final @Nullable Operation rolled;

    RollingVerdict(RollingDay result) {
        this.result = result;
        day = result.plan().day();
        foresight = result.foresight();
        rolled = result.rolled();
    }

    Verdict verdict() {
        List<Played> unsettled = result.games().stream()
                .filter(game -> !game.status().isEquilibrium())
                .toList();
        List<String> details = new ArrayList<>();
        unsettled.stream()
                .skip(Math.max(0, unsettled.size() - MOST_LISTED))
                .forEach(game ->
                        details.add(name(game) + " ended as " + game.status().key() + ". " + game.reason()));
        if (rolled == null) {
            details.addAll(whyUnfinished());
            return new Verdict("bad", "The day could not be completed: a game found no schedule", details);
        }
        details.add(
                0,
                unsettled.isEmpty()
                        ? "All " + Format.count(result.games().size(), "game") + " ended in an approved equilibrium."
                        : "Of " + Format.count(result.games().size(), "game") + ", " + unsettled.size()
                                + " ended without an approved equilibrium.");
        details.addAll(1, kinds());
        details.add(
                rolled.faults().isEmpty()
                        ? "The day carried out was checked as a whole: minimum times, ramps, stores, shifted energy"
                                + (Hubs.exist(day) ? ", the hubs' devices" : "")
                                + " and the AC power flow all hold."
                        : "The day carried out has "
                                + Format.count(rolled.faults().size(), "fault") + ": "
                                + rolled.faults().stream().limit(MOST_LISTED).collect(Collectors.joining("; ")) + ".");
        details.addAll(overruled());
        List<String> inHubs = shortfallsInHubs(rolled);
        details.addAll(inHubs);
        if (foresight == null) {
            details.addAll(storesLeftShort(rolled));
            return new Verdict(
                    "bad",
                    "The day was completed, but its loss is unknown: the game with perfect foresight has no equilibrium",
                    details);
        }
        details.addAll(remarks(foresight, rolled));
        double loss = result.loss().orElseThrow();
        String headline = "Rolling operation costs "
                + Format.fixed(Math.abs(loss), Format.decimalsFor(Math.abs(foresight.jointCost())) + 1)
                + (foresight.jointCost() == 0
                        ? ""
                        : " (" + Format.percent(Math.abs(loss / foresight.jointCost()), 2) + ")")
                + (loss < 0 ? " less" : " more") + " than perfect foresight"
                + (OperatedHub.unmetMwh(day, rolled.responses()) > 0 ? ", with demand left unmet" : "");
        return result.isSound()
                ? new Verdict(
                        shedsMore(foresight, rolled) || lackMwh(rolled) > 0 || !inHubs.isEmpty() ? "caution" : "good",
                        headline,
                        details)
                : new Verdict("bad", headline + ", but the day is not sound", details);
    }

    /** Which equilibria the search found, and what was drawn from those that are mixed. */
    private List<String> kinds() {
        List<Played> settled = result.games().stream()
                .filter(game -> game.status().isEquilibrium())
                .toList();
        long searched = settled.stream().filter(Played::searched).count();
        long mixed = settled.stream().filter(game -> game.drawn() != null).count();
        List<String> sentences = new ArrayList<>();
        sentences.add(
                "Play found " + (settled.size() - searched) + " of the equilibria, and the search " + searched + ". "
                        + (mixed == 0
                                ? "All are pure."
                                : mixed + (mixed == 1 ? " is" : " are")
                                        + " mixed: the leader has several schedules, and one was"
                                        + " drawn by the seed. games.csv says where. Emissions can depend much on these draws, so compare several values of --seed."));
        for (Played game : settled) {
            RollingDay.Drawn drawn = game.drawn();
            if (drawn != null && game.purpose() != RollingDay.Purpose.WINDOW) {
                sentences.add(name(game) + " mixes " + drawn.schedules() + " schedules. The one drawn has probability "
                        + Format.percent(drawn.probability()) + ", and costs "
                        + Format.fixed(Math.abs(drawn.extraCost()), 2) + (drawn.extraCost() < 0 ? " less" : " more")
                        + " than their expected cost."
                        + (game.purpose() == RollingDay.Purpose.FORESIGHT
                                ? " The day is compared with that one."
                                : ""));
            }
        }
        return settled.isEmpty() ? List.of() : sentences;
    }

    private List<String> whyUnfinished() {
        Played last = result.games().get(result.games().size() - 1);
        if (last.purpose() == RollingDay.Purpose.WINDOW) {
            return List.of(
                    "The last window was cut to its own step, for which the forecast is exact, and still had no schedule.");
        }
        List<String> causes = new ArrayList<>(List.of("Without a day-ahead plan, no window was played."));
        if (day.leader().generators().stream().anyMatch(unit -> Double.isFinite(unit.rampDownMwPerHour()))) {
            causes.add("The games have periods of "
                    + Format.number(60 * day.horizon().periodHours())
                    + " minutes. If the scenario's own are longer, a unit can follow less of a fall in load here;"
                    + " a longer --step keeps them.");
        }
        return causes;
    }

    private List<String> overruled() {
        long steps = result.games().stream()
                .filter(game -> Overruling.isIn(game.reason()))
                .count();
        return steps == 0
                ? List.of()
                : List.of("In " + steps + " of " + Format.count(result.plan().windows(), "window")
                        + " the leader overruled the game to keep the rest of the day safe, and so looked further than"
                        + " --horizon. games.csv says when and why.");
    }

    private List<String> shortfallsInHubs(Operation done) {
        List<String> each = OperatedHub.of(day, done.responses()).stream()
                .flatMap(hub -> hub.shortfalls(day.horizon()).stream())
                .toList();
        if (each.isEmpty()) {
            return each;
        }
        String cost = "Earlier steps had counted on a forecast that did not come true. The joint cost includes "
                + Format.number(done.hubShortfallCost())
                + " for this: unmet demand costs as much as shed load, and a store's lack what it would have saved with"
                + " perfect foresight. The emissions that a shortfall spares are no gain.";
        return Stream.concat(each.stream().limit(MOST_LISTED), Stream.of(cost)).toList();
    }

    private boolean shedsMore(Operation known, Operation done) {
        return Shortfalls.shedMwh(day, done.schedule()) - Shortfalls.shedMwh(day, known.schedule())
                > Shortfalls.noiseMwh(day, done.schedule());
    }

    private double lackMwh(Operation done) {
        return Shortfalls.storesMwh(day, done.schedule()).sum();
    }

    private List<String> storesLeftShort(Operation done) {
        Series lackMwh = Shortfalls.storesMwh(day, done.schedule());
        return IntStream.range(0, lackMwh.size())
                .filter(k -> lackMwh.get(k) > 0)
                .limit(MOST_LISTED)
                .mapToObj(k -> "Store " + day.leader().storage().get(k).name() + " ends the day "
                        + DisplayUnit.energy(lackMwh.get(k)).show(lackMwh.get(k)) + " below its target.")
                .toList();
    }

    private List<String> remarks(Operation known, Operation done) {
        List<String> remarks = new ArrayList<>();
        double cutOffMwh = Shortfalls.cutOffMwh(day, done.schedule());
        double loadMwh = Shortfalls.shedMwh(day, done.schedule()) - cutOffMwh;
        boolean shedsLoad = shedsMore(known, done) && loadMwh > Shortfalls.noiseMwh(day, done.schedule());
        if (shedsMore(known, done)) {
            List<String> lost = new ArrayList<>();
            if (shedsLoad) {
                lost.add(DisplayUnit.energy(loadMwh).show(loadMwh) + " of load was shed");
            }
            if (cutOffMwh > 0) {
                lost.add(DisplayUnit.energy(cutOffMwh).show(cutOffMwh) + " of exports were cut off");
            }
            remarks.add(String.join(" and ", lost) + ", which accounts for "
                    + Format.number(done.costs().unserved() - known.costs().unserved())
                    + " of the loss. No window keeps a reserve against forecast errors"
                    + (day.leader().reserveMw() == null ? "." : " beyond reserveMw."));
        }
        if (shedsLoad && day.leader().generators().stream().anyMatch(unit -> unit.schedule() != null)) {
            remarks.add("A unit with a fixed schedule cannot be started to meet a shortfall.");
        }
        if (lackMwh(done) > 0) {
            remarks.addAll(storesLeftShort(done));
            remarks.add("No load is shed to refill a store. The cost of storage includes "
                    + Format.number(Shortfalls.storesCharge(day, done.schedule(), done.costs()))
                    + " for what the stores lack: what perfect foresight would have saved by ending as low. As shed load,"
                    + " that energy would have cost "
                    + Format.number(day.leader().unservedPenalty() * lackMwh(done)) + ".");
        }
        if (shedsLoad || lackMwh(done) > 0) {
            remarks.add(
                    "Generation, carbon and emissions leave out the energy that was not made, so a fall in them is no gain.");
        }
        if (!result.revisedShifts()
                && done.responses().stream()
                        .anyMatch(response -> response.shiftOutMw().max() > 0)) {
            remarks.add(
                    "Shifts stayed as planned the day before: no window held both a shift and all the periods in which it lands. A longer --horizon lets followers revise them.");
        }
        if (done.jointCost() < known.jointCost() - day.game().tolerance() * Math.abs(known.jointCost())) {
            remarks.add("An equilibrium does not minimise the joint cost, so a day can come out cheaper by chance.");
        }
        RollingRules rules = result.plan().rules();
        if (rules.loadError() > 0 || rules.renewableError() > 0) {
            remarks.add("This is one draw of the forecast errors; compare several values of --seed.");
        }
        return remarks;
    }

    private String name(Played game) {
        return switch (game.purpose()) {
            case FORESIGHT -> "The game with perfect foresight";
            case DAY_AHEAD -> "The day-ahead game";
            case WINDOW ->
                "The window whose period 1 starts at hour "
                        + Format.number(game.window().from() * day.horizon().periodHours());
        };
    }
}
