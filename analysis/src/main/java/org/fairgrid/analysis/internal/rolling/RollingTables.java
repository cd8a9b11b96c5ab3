package org.fairgrid.analysis.internal.rolling;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.fairgrid.analysis.Csv;
import org.fairgrid.analysis.internal.batch.MethodUsed;
import org.fairgrid.analysis.internal.hub.HubTables;
import org.fairgrid.analysis.internal.hub.Hubs;
import org.fairgrid.analysis.rolling.Operation;
import org.fairgrid.analysis.rolling.RollingDay;
import org.fairgrid.grid.Renewable;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Attribution;
import org.fairgrid.market.Response;
import org.fairgrid.scenarios.Scenario;
import org.jspecify.annotations.Nullable;

/** The CSV tables of a day of rolling operation. */
public final class RollingTables {
    record Measure(String key, String label, boolean money, ToDoubleFunction<Operation> value) {}

    private final RollingDay result;
    private final Scenario day;

    public RollingTables(RollingDay result) {
        this.result = result;
        day = result.plan().day();
    }

    /** The joint cost, its parts, then the quantities. */
    static List<Measure> measures(Scenario day) {
        double hours = day.horizon().periodHours();
        boolean hubs = Hubs.exist(day);
        List<Measure> all = new ArrayList<>();
        all.add(new Measure("jointCost", "Joint cost", true, Operation::jointCost));
        all.add(new Measure("generation", "Generation", true, o -> o.costs().generation()));
        if (!day.leader().connections().isEmpty()) {
            all.add(new Measure(
                    "trade", "Trade with the outer grid", true, o -> o.costs().trade()));
        }
        all.add(new Measure("storage", "Storage", true, o -> o.costs().storage()));
        all.add(new Measure("loss", "Network loss", true, o -> o.costs().loss()));
        all.add(new Measure(
                "curtailment", "Renewables curtailed", true, o -> o.costs().curtailment()));
        all.add(new Measure("unserved", "Unserved load", true, o -> o.costs().unserved()));
        all.add(new Measure("carbon", "Leader's carbon", true, o -> o.costs().carbon()));
        all.add(new Measure(
                "own",
                hubs ? "Followers' response, fuel and devices" : "Followers' response",
                true,
                Operation::responseCost));
        if (hubs) {
            all.add(new Measure("directCarbon", "Carbon emitted on site", true, Operation::directCarbonCost));
            all.add(new Measure("hubShortfall", "Shortfalls in hubs", true, Operation::hubShortfallCost));
        }
        all.add(new Measure(
                "emissionsT", "Emissions (t)", false, o -> o.emissionsT().sum()));
        if (hubs) {
            all.add(new Measure(
                    "directEmissionsT",
                    "Of those, on site (t)",
                    false,
                    o -> o.directEmissionsT().sum()));
            all.add(new Measure(
                    "unmetMwh", "Demand unmet in hubs (MWh)", false, o -> OperatedHub.unmetMwh(day, o.responses())));
        }
        all.add(new Measure(
                "unservedMwh",
                hubs ? "Load shed, exports cut off (MWh)" : "Load shed (MWh)",
                false,
                o -> Shortfalls.shedMwh(day, o.schedule())));
        all.add(new Measure(
                "curtailedMwh",
                "Load curtailed (MWh)",
                false,
                o -> hours * total(day, o.responses(), Response::curtailMw).sum()));
        all.add(new Measure(
                "shiftedMwh",
                "Load shifted (MWh)",
                false,
                o -> hours * total(day, o.responses(), Response::shiftOutMw).sum()));
        all.add(new Measure(
                "storeShortfallMwh",
                "Stores left short (MWh)",
                false,
                o -> Shortfalls.storesMwh(day, o.schedule()).sum() + OperatedHub.storesMwh(day, o.responses())));
        return all;
    }

    /** The tables of the hubs on the day that was carried out; empty without such a day, or without a hub. */
    public Optional<HubTables> hubs() {
        return Optional.ofNullable(result.rolled())
                .filter(done -> Hubs.exist(day))
                .map(done -> new HubTables(OperatedHub.flows(day, done)));
    }

    /** The followers' base load less the renewables available. */
    static Series residualMw(Scenario day) {
        Series loadMw =
                total(day, day.followers(), follower -> follower.flexibility().baseLoadMw());
        Series freeMw = total(day, day.leader().renewables(), Renewable::availableMw);
        return loadMw.minus(freeMw);
    }

    private static <T> Series total(Scenario day, List<T> items, Function<T, Series> series) {
        return Series.total(day.horizon().periods(), items.stream().map(series).toList());
    }

    public void loss(Csv csv) throws IOException {
        csv.row("measure", "foresight", "rolling", "difference");
        for (Measure measure : measures(day)) {
            double known = value(measure, result.foresight());
            double done = value(measure, result.rolled());
            csv.row(measure.key(), known, done, done - known);
        }
    }

    private static double value(Measure measure, @Nullable Operation operation) {
        return operation == null ? Double.NaN : measure.value().applyAsDouble(operation);
    }

    public void games(Csv csv) throws IOException {
        csv.row(
                "game",
                "firstPeriod",
                "lastPeriod",
                "quotaT",
                "status",
                "rounds",
                "reason",
                "method",
                "kind",
                "drawnProbability");
        for (RollingDay.Played game : result.games()) {
            RollingDay.Drawn drawn = game.drawn();
            String kind = MethodUsed.kindName(drawn != null);
            csv.row(
                    Attribution.key(game.purpose()),
                    game.window().from() + 1,
                    game.window().end(),
                    game.quotaT(),
                    game.status().key(),
                    game.rounds(),
                    game.reason(),
                    MethodUsed.methodName(game.searched()),
                    game.status().isEquilibrium() ? kind : "",
                    drawn == null ? Double.NaN : drawn.probability());
        }
    }

    public void periods(Csv csv) throws IOException {
        csv.row("name", "quantity", "period", "hour", "foresight", "rolling");
        Operation foresight = result.foresight();
        Operation rolled = result.rolled();
        if (rolled == null) {
            return;
        }
        List<Column> known = foresight == null ? List.of() : columns(foresight);
        List<Column> done = columns(rolled);
        for (int i = 0; i < done.size(); i++) {
            Column column = done.get(i);
            // The columns of unmet demand come last, and perfect foresight has none.
            Series knownValues = i < known.size()
                    ? known.get(i).values()
                    : Series.constant(column.values().size(), foresight == null ? Double.NaN : 0);
            for (int t = 0; t < day.horizon().periods(); t++) {
                csv.row(
                        column.name(),
                        column.quantity(),
                        t + 1,
                        t * day.horizon().periodHours(),
                        knownValues.get(t),
                        column.values().get(t));
            }
        }
    }

    private record Column(String name, String quantity, Series values) {}

    private List<Column> columns(Operation operation) {
        Schedule schedule = operation.schedule();
        List<Column> columns = new ArrayList<>(List.of(
                new Column("", "emissionsT", operation.emissionsT()), new Column("", "lossMw", schedule.lossMw())));
        for (int g = 0; g < schedule.generators().size(); g++) {
            String name = day.leader().generators().get(g).name();
            Schedule.GeneratorPlan plan = schedule.generators().get(g);
            columns.add(new Column(name, "online", Series.generate(plan.mw().size(), t -> plan.isOnline(t) ? 1 : 0)));
            columns.add(new Column(name, "mw", plan.mw()));
        }
        for (int k = 0; k < schedule.storage().size(); k++) {
            String name = day.leader().storage().get(k).name();
            Schedule.StoragePlan plan = schedule.storage().get(k);
            columns.add(new Column(name, "chargeMw", plan.chargeMw()));
            columns.add(new Column(name, "dischargeMw", plan.dischargeMw()));
            columns.add(new Column(name, "energyMwh", plan.energyMwh()));
        }
        for (int k = 0; k < schedule.renewables().size(); k++) {
            columns.add(new Column(
                    day.leader().renewables().get(k).name(),
                    "usedMw",
                    schedule.renewables().get(k).mw()));
        }
        for (int c = 0; c < schedule.connections().size(); c++) {
            String name = day.leader().connections().get(c).name();
            columns.add(
                    new Column(name, "importMw", schedule.connections().get(c).importMw()));
            columns.add(
                    new Column(name, "exportMw", schedule.connections().get(c).exportMw()));
        }
        for (int r = 0; r < day.followers().size(); r++) {
            String name = day.followers().get(r).name();
            Response response = operation.responses().get(r);
            columns.add(new Column(name, "curtailMw", response.curtailMw()));
            columns.add(new Column(name, "shiftOutMw", response.shiftOutMw()));
            columns.add(new Column(name, "netLoadMw", response.netLoadMw()));
            columns.add(new Column(name, "shedMw", schedule.shedMw().get(r)));
            columns.add(new Column(name, "owedMwh", operation.owedMwh().get(r)));
        }
        if (Hubs.exist(day)) {
            columns.add(new Column("", "directEmissionsT", operation.directEmissionsT()));
        }
        for (OperatedHub hub : OperatedHub.of(day, operation.responses())) {
            hub.gaps()
                    .unmetMw()
                    .forEach((carrier, mw) -> columns.add(new Column(hub.met().name(), "unmetMw." + carrier, mw)));
        }
        return columns;
    }
}
