package org.fairgrid.analysis.internal.hub;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.fairgrid.analysis.Csv;
import org.fairgrid.grid.Series;
import org.fairgrid.market.hub.Device;
import org.fairgrid.market.internal.hub.HubFlows;
import org.jspecify.annotations.Nullable;

/** The tidy tables of a run's hubs, from which a reader can check every balance. */
public final class HubTables {
    /** The rows of one thing, a row for each period: its names, then its values, of which null ones stay empty. */
    private record Rows(List<String> names, List<@Nullable Series> values) {}

    private final List<SettledHub> hubs;

    public HubTables(List<SettledHub> hubs) {
        this.hubs = hubs;
    }

    public void devices(Csv csv) throws IOException {
        csv.row(
                "period",
                "follower",
                "device",
                "carrier",
                "type",
                "usedMw",
                "givenMw",
                "energyMwh",
                "temperatureC",
                "availableMw");
        List<Rows> all = new ArrayList<>();
        for (SettledHub hub : hubs) {
            for (HubFlows.OfDevice flows : hub.flows().devices()) {
                Device device = flows.device();
                Set<String> carriers = new LinkedHashSet<>(flows.usedMw().keySet());
                carriers.addAll(flows.givenMw().keySet());
                for (String carrier : carriers) {
                    all.add(new Rows(
                            List.of(hub.name(), device.name(), carrier, type(device)),
                            Arrays.asList(
                                    hub.usedMw(flows, carrier),
                                    hub.givenMw(flows, carrier),
                                    device instanceof Device.Store ? flows.state() : null,
                                    device instanceof Device.Building ? flows.state() : null,
                                    device instanceof Device.Source source ? source.availableMw() : null)));
                }
            }
        }
        write(all, csv);
    }

    public void carriers(Csv csv) throws IOException {
        csv.row(
                "period",
                "follower",
                "carrier",
                "importMw",
                "boughtMw",
                "givenMw",
                "demandMw",
                "usedMw",
                "exportMw",
                "dumpedMw",
                "directEmissionsT");
        List<Rows> all = new ArrayList<>();
        for (SettledHub hub : hubs) {
            for (String carrier : hub.carriers()) {
                SettledHub.Balance of = hub.balance(carrier);
                all.add(new Rows(
                        List.of(hub.name(), carrier),
                        Arrays.asList(
                                of.importMw(),
                                of.boughtMw(),
                                of.givenMw(),
                                of.demandMw(),
                                of.usedMw(),
                                of.exportMw(),
                                of.dumpedMw(),
                                hub.directT(carrier))));
            }
        }
        write(all, csv);
    }

    /** The {@code type} of a scenario file to which the device expands. */
    private static String type(Device device) {
        return device.getClass().getSimpleName().toLowerCase(Locale.ROOT);
    }

    private void write(List<Rows> all, Csv csv) throws IOException {
        for (int t = 0; t < hubs.get(0).flows().netLoadMw().size(); t++) {
            for (Rows rows : all) {
                List<@Nullable Object> cells = new ArrayList<>(List.of(t + 1));
                cells.addAll(rows.names());
                for (Series values : rows.values()) {
                    cells.add(values == null ? null : values.get(t));
                }
                csv.row(cells.toArray());
            }
        }
    }
}
