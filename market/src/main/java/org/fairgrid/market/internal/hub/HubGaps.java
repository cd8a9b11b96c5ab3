package org.fairgrid.market.internal.hub;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Response;
import org.fairgrid.market.hub.Device;
import org.fairgrid.market.hub.Hub;
import org.fairgrid.market.internal.follower.Named;

/**
 * What a hub's plan leaves undone. A game's plan leaves nothing, but a day that was operated on wrong forecasts can.
 *
 * @param unmetMw for each carrier whose balance lacks anything; negative where power had nowhere to go
 * @param storesMwh for each store that ends below its target, by how much
 * @param rest the hub without that demand, and with those targets lowered. The plan must meet all its limits.
 */
public record HubGaps(Map<String, Series> unmetMw, Map<String, Double> storesMwh, Hub rest) {

    /** The gaps of a plan, whose curtailing and shifting must be within the hub's limits. */
    public static HubGaps of(HubModel model, Response plan) {
        Site site = model.site;
        DeviceRun run = new DeviceRun(site, model.loadMw(plan), plan.devicesMw());
        Map<String, Double> storesMwh = new LinkedHashMap<>();
        for (DeviceRules device : site.devices) {
            if (device.device() instanceof Device.Store store) {
                Series energyMwh = Objects.requireNonNull(device.course(plan.devicesMw()));
                double lackMwh = store.finalSoc() * store.capacityMwh() - energyMwh.get(energyMwh.size() - 1);
                if (lackMwh > site.toleranceMw() * site.horizon.periodHours()) {
                    storesMwh.put(store.name(), lackMwh);
                }
            }
        }
        Hub rest = DeviceCopies.withFinalSoc(
                run.withoutUnmet(site.toleranceMw()),
                store -> storesMwh.containsKey(store.name())
                        ? store.finalSoc() - storesMwh.get(store.name()) / store.capacityMwh()
                        : store.finalSoc());
        return new HubGaps(run.unmetMw(site.toleranceMw()), Named.copyOf(storesMwh), rest);
    }

    /** A hub as it was foreseen, without what its devices could not meet, so that a game can be played with it. */
    public static Hub playable(Horizon horizon, Hub hub, Series baseLoadMw) {
        if (UnmetDemands.of(horizon, hub, baseLoadMw).isEmpty()) {
            return hub;
        }
        Site site = new Site(horizon, hub, baseLoadMw);
        Map<String, Series> idleMw = Named.of(site.levers, DeviceLever::name, lever -> baseLoadMw.times(0));
        return new Replanning(new DeviceRun(site, baseLoadMw, idleMw))
                .solve(Replanning.Targets.NONE, 0, baseLoadMw, baseLoadMw)
                .admitting(false);
    }
}
