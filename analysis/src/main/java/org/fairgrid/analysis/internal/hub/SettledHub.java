package org.fairgrid.analysis.internal.hub;

import org.fairgrid.market.Response;
import org.fairgrid.agents.FollowerOutcome;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.fairgrid.agents.Settlement;
import org.fairgrid.grid.Series;
import org.fairgrid.market.hub.Hub;
import org.fairgrid.market.internal.hub.HubFlows;
import org.fairgrid.market.internal.hub.HubModel;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.internal.follower.FollowerModels;

/**
 * A hub, and where its energy went under the plan that it delivered.
 *
 * @param index its place among all followers
 */
public record SettledHub(int index, String name, HubFlows flows) {
    /** In the order of the followers; empty if none is a hub. */
    public static List<SettledHub> of(Scenario scenario, Settlement settlement) {
        return of(scenario, settlement.followers().stream().map(FollowerOutcome::response).toList());
    }

    /** @param plans one for each follower */
    public static List<SettledHub> of(Scenario scenario, List<Response> plans) {
        List<SettledHub> hubs = new ArrayList<>();
        for (int r = 0; r < scenario.followers().size(); r++) {
            Follower follower = scenario.followers().get(r);
            if (FollowerModels.of(follower, scenario.horizon()) instanceof HubModel model) {
                hubs.add(new SettledHub(r, follower.name(), model.flows(plans.get(r))));
            }
        }
        return List.copyOf(hubs);
    }

    /** Power first, then the others in the order in which they appear. */
    Set<String> carriers() {
        Set<String> carriers = new LinkedHashSet<>(List.of(Hub.POWER));
        carriers.addAll(flows.dumpedMw().keySet());
        return carriers;
    }

    /** One carrier's entry of a map by carrier, or zeros if it has none. */
    Series entry(Map<String, Series> byCarrier, String carrier) {
        return byCarrier.getOrDefault(carrier, zero());
    }

    /** The sum over the devices of what each uses, or gives, of a carrier. */
    Series ofDevices(Function<HubFlows.OfDevice, Map<String, Series>> side, String carrier) {
        return flows.devices().stream().map(device -> side.apply(device).getOrDefault(carrier, zero())).reduce(zero(), Series::plus);
    }

    Series importMw(String carrier) {
        return carrier.equals(Hub.POWER) ? flows.netLoadMw().positivePart() : zero();
    }

    Series exportMw(String carrier) {
        return carrier.equals(Hub.POWER) ? flows.netLoadMw().times(-1).positivePart() : zero();
    }

    private Series zero() {
        return Series.constant(flows.netLoadMw().size(), 0);
    }
}
