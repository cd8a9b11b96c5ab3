package org.fairgrid.analysis.internal.hub;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fairgrid.agents.Settlement;
import org.fairgrid.analysis.internal.format.DisplayUnit;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.grid.Series;
import org.fairgrid.market.hub.Device;
import org.fairgrid.market.internal.hub.HubFlows;
import org.fairgrid.scenarios.Scenario;

/** Says where a follower's store charges and discharges at once. Forbidding that would make the follower's problem non-convex. */
public final class StoreNotes {
    private static final int MOST_SAID = 5;

    private StoreNotes() {}

    /** A note for each store that does so. */
    public static List<String> all(Scenario scenario, Settlement settlement) {
        List<String> notes = new ArrayList<>();
        for (SettledHub hub : SettledHub.of(scenario, settlement)) {
            double noiseMw = hub.noiseMw();
            for (HubFlows.OfDevice flows : hub.flows().devices()) {
                if (flows.device() instanceof Device.Store store) {
                    Series bothMw = bothMw(hub, flows, store, noiseMw);
                    if (bothMw.max() > 0) {
                        notes.add(note(hub, store, bothMw, scenario.horizon().periodHours()));
                    }
                }
            }
        }
        return notes;
    }

    /** The first few notes, and what they mean, for a verdict. */
    public static List<String> inBrief(Scenario scenario, Settlement settlement) {
        List<String> notes = all(scenario, settlement);
        List<String> said = new ArrayList<>(notes.stream().limit(MOST_SAID).map(note -> "Note: " + note).toList());
        if (notes.size() > MOST_SAID) {
            said.add("The notes in result.json name " + Format.count(notes.size() - MOST_SAID, "more such store") + ".");
        }
        if (!notes.isEmpty()) {
            said.add("A single real store cannot do that. The model allows it, and it pays where a price is negative or a"
                    + " surplus cannot be exported, since the store's losses use up energy.");
        }
        return said;
    }

    /** The lesser of its charge and its discharge, or 0 where that is only noise. */
    static Series bothMw(SettledHub hub, HubFlows.OfDevice flows, Device.Store store, double noiseMw) {
        Series chargeMw = hub.usedMw(flows, store.carrier());
        Series dischargeMw = hub.givenMw(flows, store.carrier());
        return Series.generate(chargeMw.size(), t -> {
            double mw = Math.min(chargeMw.get(t), dischargeMw.get(t));
            return mw > noiseMw ? mw : 0;
        });
    }

    private static String note(SettledHub hub, Device.Store store, Series bothMw, double periodHours) {
        long count = IntStream.range(0, bothMw.size()).filter(t -> bothMw.get(t) > 0).count();
        // What the store would hold more if it had only charged, or discharged, the difference.
        double lostMwh = periodHours * bothMw.sum() * (1 / store.dischargeEfficiency() - store.chargeEfficiency());
        return "The store '" + store.name() + "' of " + hub.name() + " charges and discharges at once in "
                + (count == 1 ? "period " : "periods ") + Format.periods(bothMw.size(), t -> bothMw.get(t) > 0)
                + (lostMwh > 0
                        ? ", and so wastes " + DisplayUnit.energy(lostMwh).show(lostMwh) + "."
                        : "; it has no losses, so only the difference counts.");
    }
}
