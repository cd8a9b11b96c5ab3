package org.fairgrid.analysis.internal.hub;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.fairgrid.agents.FollowerOutcome;
import org.fairgrid.agents.Settlement;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Response;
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
    /** A smaller share of a hub's largest flow than this is a solver's noise. */
    private static final double NOISE = 1e-4;

    /** The terms of one carrier's balance. The first three add up to the other four. */
    record Balance(
            Series importMw,
            Series boughtMw,
            Series givenMw,
            Series demandMw,
            Series usedMw,
            Series exportMw,
            Series dumpedMw) {
        Series suppliedMw() {
            return importMw.plus(boughtMw).plus(givenMw);
        }
    }

    /** In the order of the followers; empty if none is a hub. */
    public static List<SettledHub> of(Scenario scenario, Settlement settlement) {
        return of(
                scenario,
                settlement.followers().stream().map(FollowerOutcome::response).toList());
    }

    /** The same, from a plan for each follower. */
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

    Balance balance(String carrier) {
        Series netMw = carrier.equals(Hub.POWER) ? flows.netLoadMw() : zero();
        return new Balance(
                netMw.positivePart(),
                entry(flows.boughtMw(), carrier),
                ofDevices(device -> givenMw(device, carrier)),
                entry(flows.demandsMw(), carrier),
                ofDevices(device -> usedMw(device, carrier)),
                netMw.negativePart(),
                entry(flows.dumpedMw(), carrier));
    }

    Series usedMw(HubFlows.OfDevice device, String carrier) {
        return entry(device.usedMw(), carrier);
    }

    Series givenMw(HubFlows.OfDevice device, String carrier) {
        return entry(device.givenMw(), carrier);
    }

    /** Zeros for a carrier that is no fuel. */
    Series directT(String carrier) {
        return entry(flows.directT(), carrier);
    }

    /** The most that it handles of any carrier in any period. */
    double largestMw() {
        return carriers().stream()
                .mapToDouble(carrier -> balance(carrier).suppliedMw().max())
                .reduce(0, Math::max);
    }

    /** A flow up to this size is not worth showing. */
    double noiseMw() {
        return Math.max(1e-9, NOISE * largestMw());
    }

    private Series ofDevices(Function<HubFlows.OfDevice, Series> mw) {
        return Series.total(
                flows.netLoadMw().size(), flows.devices().stream().map(mw).toList());
    }

    private Series entry(Map<String, Series> byCarrier, String carrier) {
        return byCarrier.getOrDefault(carrier, zero());
    }

    private Series zero() {
        return Series.constant(flows.netLoadMw().size(), 0);
    }
}
