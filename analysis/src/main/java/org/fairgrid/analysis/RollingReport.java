package org.fairgrid.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairgrid.analysis.internal.audit.AuditVerdict;
import org.fairgrid.analysis.internal.chart.Chart;
import org.fairgrid.analysis.internal.chart.DisplayUnit;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.chart.Figure.Size;
import org.fairgrid.analysis.internal.chart.Palette;
import org.fairgrid.analysis.internal.chart.Part;
import org.fairgrid.analysis.internal.chart.Scale;
import org.fairgrid.analysis.internal.chart.Trace;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.analysis.internal.page.Page.Section;
import org.fairgrid.analysis.internal.page.Page.Table;
import org.fairgrid.analysis.internal.page.Terminal;
import org.fairgrid.analysis.internal.page.Verdict;
import org.fairgrid.analysis.internal.rolling.Overruling;
import org.fairgrid.analysis.internal.rolling.RollingTables;
import org.fairgrid.analysis.internal.rolling.Shortfalls;
import org.fairgrid.analysis.internal.run.RunReport;
import org.fairgrid.analysis.rolling.Operation;
import org.fairgrid.analysis.rolling.RollingDay;
import org.fairgrid.analysis.rolling.RollingDay.Played;
import org.fairgrid.analysis.rolling.RollingPlan;
import org.fairgrid.analysis.rolling.RollingRules;
import org.fairgrid.grid.CarbonTiers;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Storage;
import org.fairgrid.market.internal.pricing.Mechanisms;
import org.fairgrid.scenarios.Scenario;
import org.jspecify.annotations.Nullable;

/** A day of rolling operation in words and figures. */
public final class RollingReport {
    private static final int MOST_LISTED = 5;
    private static final int MOST_STORES = 6;

    private final RollingDay result;
    private final Scenario day;
    private final @Nullable Operation foresight;
    private final @Nullable Operation rolled;

    public RollingReport(RollingDay result) {
        this.result = result;
        day = result.plan().day();
        foresight = result.foresight();
        rolled = result.rolled();
    }

    /** The operation in a line. */
    public static String outline(RollingPlan plan) {
        RollingRules rules = plan.rules();
        Horizon day = plan.day().horizon();
        String reach = day.periodsCovering(rules.horizonHours()) >= day.periods()
                ? "to the day's end"
                : Text.number(rules.horizonHours()) + " h ahead";
        return Text.count(plan.windows(), "window") + ", one every " + Text.number(rules.stepMinutes())
                + " minutes, looking " + reach + ", with forecast errors of " + Text.smallPercent(rules.loadError())
                + " on load and " + Text.smallPercent(rules.renewableError()) + " on renewables";
    }

    /** The verdict and the main numbers, for a terminal. */
    public List<String> lines() {
        return Terminal.lines(verdict(), tables());
    }

    String html() {
        List<Section> sections = new ArrayList<>();
        if (foresight != null && rolled != null) {
            sections.add(new Section("The loss", List.of(), tables()));
            sections.add(new Section("The day", course(foresight, rolled), List.of()));
            sections.add(new Section("What is carried", carried(foresight, rolled), List.of()));
        }
        return RunReport.render(
                new Page(
                        "Rolling operation of " + day.name(),
                        Summary.outline(day) + ". " + outline(result.plan()) + ".",
                        verdict(),
                        List.of(),
                        sections,
                        "The joint cost is the leader's cost and the followers' own cost of responding. Money is in the scenario's currency. loss.csv, periods.csv and games.csv hold the numbers."));
    }

    private Verdict verdict() {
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
                        ? "All " + Text.count(result.games().size(), "game") + " ended in an approved equilibrium."
                        : "Of " + Text.count(result.games().size(), "game") + ", " + unsettled.size()
                                + " ended without an approved equilibrium.");
        details.add(
                rolled.faults().isEmpty()
                        ? "The day carried out was checked as a whole: minimum times, ramps, stores, shifted energy and the AC power flow all hold."
                        : "The day carried out has "
                                + Text.count(rolled.faults().size(), "fault") + ": "
                                + rolled.faults().stream().limit(MOST_LISTED).collect(Collectors.joining("; ")) + ".");
        details.addAll(overruled());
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
                + Text.fixed(Math.abs(loss), Text.decimalsFor(Math.abs(foresight.jointCost())) + 1)
                + (foresight.jointCost() == 0
                        ? ""
                        : " (" + AuditVerdict.gain(Math.abs(loss / foresight.jointCost())) + ")")
                + (loss < 0 ? " less" : " more") + " than perfect foresight";
        return result.isSound()
                ? new Verdict(
                        shedsMore(foresight, rolled) || lackMwh(rolled) > 0 ? "caution" : "good", headline, details)
                : new Verdict("bad", headline + ", but the day is not sound", details);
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
                    + Text.number(60 * day.horizon().periodHours())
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
                : List.of("In " + steps + " of " + Text.count(result.plan().windows(), "window")
                        + " the leader overruled the game to keep the rest of the day safe, and so looked further than"
                        + " --horizon. games.csv says when and why.");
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
        if (shedsMore(known, done)) {
            double mwh = Shortfalls.shedMwh(day, done.schedule());
            remarks.add(DisplayUnit.energy(mwh).show(mwh) + " of load was shed, which accounts for "
                    + Text.number(done.costs().unserved() - known.costs().unserved())
                    + " of the loss. No window keeps a reserve against forecast errors.");
            if (day.leader().generators().stream().anyMatch(unit -> unit.schedule() != null)) {
                remarks.add("A unit with a fixed schedule cannot be started to meet a shortfall.");
            }
        }
        if (lackMwh(done) > 0) {
            remarks.addAll(storesLeftShort(done));
            remarks.add("No load is shed to refill a store. The cost of storage includes "
                    + Text.number(Shortfalls.storesCharge(day, done.schedule(), done.costs()))
                    + " for what the stores lack: what perfect foresight would have saved by ending as low. As shed load,"
                    + " that energy would have cost "
                    + Text.number(day.leader().unservedPenalty() * lackMwh(done)) + ".");
        }
        if (shedsMore(known, done) || lackMwh(done) > 0) {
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
                        + Text.number(game.window().from() * day.horizon().periodHours());
        };
    }

    private List<Table> tables() {
        if (foresight == null || rolled == null) {
            return List.of();
        }
        List<List<String>> rows = new ArrayList<>();
        for (RollingTables.Measure measure : RollingTables.measures(day)) {
            double known = measure.value().applyAsDouble(foresight);
            double done = measure.value().applyAsDouble(rolled);
            double size = measure.money() ? Math.abs(foresight.jointCost()) : Math.max(0.01, Math.max(known, done));
            int decimals = Text.decimalsFor(size) + (measure.money() ? 1 : 0);
            rows.add(List.of(
                    measure.label(),
                    Text.fixed(known, decimals),
                    Text.fixed(done, decimals),
                    Terminal.signed(done - known, decimals)));
        }
        return List.of(new Table(
                "Where it arises", Size.WIDE, List.of("Measure", "Perfect foresight", "Rolling", "Difference"), rows));
    }

    private List<Figure> course(Operation known, Operation done) {
        Series realMw = RollingTables.residualMw(day);
        DisplayUnit power = DisplayUnit.power(total(known.schedule().loadMw()).max());
        Figure forecast = new Chart(Scale.hours(day.horizon()), power.label("Power"))
                .dashes(
                        "Foreseen the day before",
                        Palette.MUTED,
                        steps(power.of(RollingTables.residualMw(result.dayAhead()))))
                .line("As it turned out", Palette.INK, steps(power.of(realMw)))
                .figure(
                        Size.HALF,
                        "Base load less renewables",
                        "Each window has a newer forecast, which is exact for its first step.");
        return List.of(
                forecast,
                both(
                                known,
                                done,
                                power.label("Load"),
                                o -> steps(power.of(total(o.schedule().loadMw()))))
                        .figure(Size.HALF, "The followers' load", "After curtailing and shifting."),
                both(
                                known,
                                done,
                                power.label("Output"),
                                o -> steps(power.of(total(o.schedule().generators().stream()
                                        .map(Schedule.GeneratorPlan::mw)
                                        .toList()))))
                        .figure(Size.HALF, "Generation", "All units together."),
                both(known, done, power.label("Capacity"), o -> steps(power.of(onlineMw(o.schedule()))))
                        .including(0)
                        .figure(Size.HALF, "Capacity online", "Minimum times and ramps hold across the windows."));
    }

    private Series onlineMw(Schedule schedule) {
        List<Generator> units = day.leader().generators();
        return Series.generate(
                day.horizon().periods(),
                t -> Series.generate(
                                units.size(),
                                g -> schedule.generators().get(g).isOnline(t)
                                        ? units.get(g).maxMw()
                                        : 0)
                        .sum());
    }

    private List<Figure> carried(Operation known, Operation done) {
        DisplayUnit mass = DisplayUnit.mass(known.emissionsT().sum());
        Chart emitted = both(known, done, mass.label("Emitted"), o -> atEnds(0, mass.of(running(o.emissionsT()))));
        CarbonTiers tiers = Mechanisms.of(day.market()).leaderTiers(day.leader().carbon());
        if (!tiers.pricesPerT().isEmpty()) {
            emitted.level("Quota", Palette.RED, mass.factor() * tiers.quotaT());
        }
        DisplayUnit energy = DisplayUnit.energy(
                Math.max(total(known.owedMwh()).max(), -total(known.owedMwh()).min()));
        List<Figure> figures = new ArrayList<>(List.of(
                emitted.figure(
                        Size.HALF, "Carbon so far", "Each window counts what has been emitted against the quota."),
                both(known, done, energy.label("Owed"), o -> atEnds(0, energy.of(total(o.owedMwh()))))
                        .figure(
                                Size.HALF,
                                "Shifted load still owed",
                                "Below 0, load has been served in advance. The day ends with nothing owed.")));
        List<Storage> stores = day.leader().storage();
        for (int k : Part.largest(stores.size(), i -> stores.get(i).capacityMwh(), MOST_STORES)) {
            Storage store = stores.get(k);
            figures.add(
                    both(
                                    known,
                                    done,
                                    "State of charge (%)",
                                    o -> atEnds(
                                            100 * store.initialSoc(),
                                            o.schedule()
                                                    .storage()
                                                    .get(k)
                                                    .energyMwh()
                                                    .times(100 / store.capacityMwh())))
                            .including(0, 100)
                            .figure(
                                    Size.HALF,
                                    "Store " + store.name(),
                                    "Each window plans to leave it as full as the day-ahead game did, unless that would shed load."));
        }
        return figures;
    }

    private Chart both(Operation known, Operation done, String label, Function<Operation, Trace> trace) {
        return new Chart(Scale.hours(day.horizon()), label)
                .line("Rolling", Palette.ORANGE, trace.apply(done))
                .dashes("Perfect foresight", Palette.BLUE, trace.apply(known));
    }

    private Series total(List<Series> parts) {
        return Series.total(day.horizon().periods(), parts);
    }

    private Trace steps(Series series) {
        return Trace.steps(day.horizon(), series);
    }

    /** A state at the start, and at the end of each period. */
    private Trace atEnds(double first, Series later) {
        return new Trace(
                Series.generate(later.size() + 1, t -> t * day.horizon().periodHours())
                        .toArray(),
                Series.generate(later.size() + 1, t -> t == 0 ? first : later.get(t - 1))
                        .toArray());
    }

    private static Series running(Series amounts) {
        double[] sums = amounts.toArray();
        for (int t = 1; t < sums.length; t++) {
            sums[t] += sums[t - 1];
        }
        return Series.of(sums);
    }
}
