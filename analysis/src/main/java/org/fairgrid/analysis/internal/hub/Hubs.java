package org.fairgrid.analysis.internal.hub;

import java.util.Objects;
import java.util.stream.Stream;
import org.fairgrid.market.hub.Device;
import org.fairgrid.market.hub.Hub;
import org.fairgrid.scenarios.Scenario;

/** What a scenario's followers can do beyond curtailing and shifting, which decides the words and columns of a report. */
public final class Hubs {
    private Hubs() {}

    public static boolean exist(Scenario scenario) {
        return of(scenario).findAny().isPresent();
    }

    public static boolean haveDevices(Scenario scenario) {
        return devices(scenario).findAny().isPresent();
    }

    public static boolean haveSources(Scenario scenario) {
        return devices(scenario).anyMatch(Device.Source.class::isInstance);
    }

    /** If so, the leader's emissions need not be all the emissions. */
    public static boolean canBurnFuel(Scenario scenario) {
        return exist(scenario) && !scenario.market().fuels().isEmpty();
    }

    public static boolean canExport(Scenario scenario) {
        return of(scenario).anyMatch(hub -> hub.maxExportMw() > 0);
    }

    private static Stream<Device> devices(Scenario scenario) {
        return of(scenario).flatMap(hub -> hub.devices().stream());
    }

    private static Stream<Hub> of(Scenario scenario) {
        return scenario.followers().stream()
                .map(follower -> follower.flexibility().hub())
                .filter(Objects::nonNull);
    }
}
