package org.fairgrid.analysis.internal.run;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fairgrid.agents.Mixture;
import org.fairgrid.analysis.Csv;
import org.fairgrid.grid.Connection;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.Network;
import org.fairgrid.grid.Renewable;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Storage;
import org.fairgrid.grid.internal.network.PerUnitNetwork;
import org.fairgrid.grid.internal.schedule.ScheduleEmissions;
import org.fairgrid.scenarios.Scenario;
import org.jspecify.annotations.Nullable;

/** The tables of what the leader decides: for one schedule, and for all those of its mixture. */
final class ScheduleTables {
    private static final List<String> DISPATCH_COLUMNS =
            List.of("period", "unit", "kind", "bus", "mw", "mvar", "online", "emissionsT", "energyMwh", "availableMw");

    /** Writes rows that all start with the same cells. */
    private record Rows(Csv csv, List<Object> first) {
        void row(@Nullable Object... cells) throws IOException {
            csv.row(Stream.concat(first.stream(), Arrays.stream(cells)).toArray());
        }
    }

    private final Scenario scenario;
    private final int periods;

    ScheduleTables(Scenario scenario) {
        this.scenario = scenario;
        periods = scenario.horizon().periods();
    }

    void dispatch(Schedule schedule, Csv csv) throws IOException {
        csv.row(DISPATCH_COLUMNS.toArray());
        units(schedule, new Rows(csv, List.of()));
    }

    void mixture(Mixture mixture, Csv csv) throws IOException {
        new Rows(csv, List.of("schedule", "probability")).row(DISPATCH_COLUMNS.toArray());
        int number = 1;
        for (Mixture.Part part : mixture.parts()) {
            units(part.dispatch().schedule(), new Rows(csv, List.of(number++, part.probability())));
        }
    }

    /** The rest of each schedule, without which nobody could check its cost or its power flow. */
    void mixtureNetwork(Mixture mixture, Csv csv) throws IOException {
        csv.row("schedule", "probability", "period", "kind", "follower", "bus", "mw", "voltagePu");
        Network network = scenario.network();
        List<Integer> regulated = new PerUnitNetwork(network, network.baseMva()).regulatedBuses(scenario.leader());
        int number = 1;
        for (Mixture.Part part : mixture.parts()) {
            Rows rows = new Rows(csv, List.of(number++, part.probability()));
            Schedule schedule = part.dispatch().schedule();
            for (int t = 0; t < periods; t++) {
                for (int r = 0; r < scenario.followers().size(); r++) {
                    String follower = scenario.followers().get(r).name();
                    rows.row(
                            t + 1,
                            "shed",
                            follower,
                            null,
                            schedule.shedMw().get(r).get(t),
                            null);
                }
                rows.row(t + 1, "loss", null, null, schedule.lossMw().get(t), null);
                for (int k = 0; k < regulated.size(); k++) {
                    int bus = network.buses().get(regulated.get(k)).id();
                    rows.row(
                            t + 1,
                            "voltage",
                            null,
                            bus,
                            null,
                            schedule.voltagePu().get(k).get(t));
                }
            }
        }
    }

    private void units(Schedule schedule, Rows rows) throws IOException {
        List<Series> emissionsT =
                ScheduleEmissions.of(scenario.powerSystem(), schedule).bySourceT();
        Leader leader = scenario.leader();
        for (int t = 0; t < periods; t++) {
            for (int g = 0; g < leader.generators().size(); g++) {
                Generator unit = leader.generators().get(g);
                Schedule.GeneratorPlan plan = schedule.generators().get(g);
                rows.row(
                        t + 1,
                        unit.name(),
                        "generator",
                        unit.bus(),
                        plan.mw().get(t),
                        plan.mvar().get(t),
                        plan.isOnline(t) ? 1 : 0,
                        emissionsT.get(g).get(t),
                        null,
                        null);
            }
            for (int s = 0; s < leader.storage().size(); s++) {
                Storage store = leader.storage().get(s);
                Schedule.StoragePlan plan = schedule.storage().get(s);
                double mw = plan.dischargeMw().get(t) - plan.chargeMw().get(t);
                rows.row(
                        t + 1,
                        store.name(),
                        "storage",
                        store.bus(),
                        mw,
                        plan.mvar().get(t),
                        null,
                        null,
                        plan.energyMwh().get(t),
                        null);
            }
            for (int w = 0; w < leader.renewables().size(); w++) {
                Renewable plant = leader.renewables().get(w);
                Schedule.RenewablePlan plan = schedule.renewables().get(w);
                rows.row(
                        t + 1,
                        plant.name(),
                        "renewable",
                        plant.bus(),
                        plan.mw().get(t),
                        plan.mvar().get(t),
                        null,
                        null,
                        null,
                        plant.availableMw().get(t));
            }
            for (int c = 0; c < leader.connections().size(); c++) {
                Connection link = leader.connections().get(c);
                Schedule.ConnectionPlan plan = schedule.connections().get(c);
                rows.row(
                        t + 1,
                        link.name(),
                        "connection",
                        link.bus(),
                        plan.importMw().get(t) - plan.exportMw().get(t),
                        plan.mvar().get(t),
                        null,
                        emissionsT.get(leader.generators().size() + c).get(t),
                        null,
                        null);
            }
        }
    }
}
