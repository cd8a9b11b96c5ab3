package org.fairgrid.scenarios.internal.study;

import java.util.ArrayList;
import java.util.List;
import org.fairgrid.grid.Renewable;
import org.fairgrid.grid.Series;
import org.fairgrid.market.hub.Device;
import org.fairgrid.market.hub.Hub;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;

/**
 * A series that a study's scales and noise can multiply.
 *
 * @param isLoad true for a base load or a hub's fixed demand, false for what a plant or a hub's source has available
 * @param name by which a study lists it: its follower's, its plant's, or that of a source's hub, a dot and its own
 * @param ownName the same without a source's hub
 */
record StudySeries(boolean isLoad, String name, String ownName, String path, Series values) {

    /** The loads first, then the leader's plants, then the hubs' sources. */
    static List<StudySeries> of(Scenario scenario) {
        List<StudySeries> all = new ArrayList<>();
        List<StudySeries> sources = new ArrayList<>();
        for (Follower follower : scenario.followers()) {
            String name = follower.name();
            String path = "followers." + name;
            all.add(new StudySeries(
                    true,
                    name,
                    name,
                    path + ".baseLoadMw",
                    follower.flexibility().baseLoadMw()));
            Hub hub = follower.flexibility().hub();
            if (hub == null) {
                continue;
            }
            hub.demandsMw()
                    .forEach((carrier, mw) ->
                            all.add(new StudySeries(true, name, name, path + ".demandsMw." + carrier, mw)));
            for (Device device : hub.devices()) {
                if (device instanceof Device.Source source) {
                    String own = source.name();
                    sources.add(new StudySeries(
                            false,
                            name + "." + own,
                            own,
                            path + ".devices." + own + ".availableMw",
                            source.availableMw()));
                }
            }
        }
        for (Renewable plant : scenario.leader().renewables()) {
            all.add(new StudySeries(
                    false,
                    plant.name(),
                    plant.name(),
                    "leader.renewables." + plant.name() + ".availableMw",
                    plant.availableMw()));
        }
        all.addAll(sources);
        return all;
    }
}
