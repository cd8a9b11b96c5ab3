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

    /**
     * Where doing both costs only wear, a solver leaves some of each, about the square root of its tolerance. So this is
     * far above the noise of other flows. It is a share of the hub's largest flow.
     */
    private static final double NOISE = 1e-3;

    /** A store without losses gains nothing by doing both, so its noise is larger still. */
    private static final double NOISE_WITHOUT_LOSSES = 1e-2;

    /** This share of a store's own power is never taken for noise, however large its hub. */
    private static final double PLAIN = 0.05;

    private record Note(String text, boolean wastes) {}

    private StoreNotes() {}

    /** A note for each store that does so. */
    public static List<String> all(Scenario scenario, Settlement settlement) {
        return notes(scenario, settlement).stream().map(Note::text).toList();
    }

    /** The first few notes, and what they mean, for a verdict. */
    public static List<String> inBrief(Scenario scenario, Settlement settlement) {
        List<Note> notes = notes(scenario, settlement);
        List<String> said = new ArrayList<>(notes.stream()
                .limit(MOST_SAID)
                .map(note -> "Note: " + note.text())
                .toList());
        if (notes.size() > MOST_SAID) {
            said.add(
                    "The notes in result.json name " + Format.count(notes.size() - MOST_SAID, "more such store") + ".");
        }
        if (notes.stream().anyMatch(Note::wastes)) {
            said.add(
                    "A single real store cannot do that. The model allows it, and it pays where a price is negative or a"
                            + " surplus cannot be exported, since the store's losses use up energy.");
        }
        return said;
    }

    private static List<Note> notes(Scenario scenario, Settlement settlement) {
        List<Note> notes = new ArrayList<>();
        for (SettledHub hub : SettledHub.of(scenario, settlement)) {
            for (HubFlows.OfDevice flows : hub.flows().devices()) {
                if (flows.device() instanceof Device.Store store) {
                    Series bothMw = bothMw(hub, flows, store);
                    if (bothMw.max() > 0) {
                        notes.add(new Note(
                                text(hub, store, bothMw, scenario.horizon().periodHours()), waste(store) > 0));
                    }
                }
            }
        }
        return notes;
    }

    /** The lesser of its charge and its discharge, or 0 where that is only noise. */
    static Series bothMw(SettledHub hub, HubFlows.OfDevice flows, Device.Store store) {
        double noiseMw =
                Math.min((waste(store) > 0 ? NOISE : NOISE_WITHOUT_LOSSES) * hub.largestMw(), PLAIN * store.powerMw());
        Series chargeMw = hub.usedMw(flows, store.carrier());
        Series dischargeMw = hub.givenMw(flows, store.carrier());
        return Series.generate(chargeMw.size(), t -> {
            double mw = Math.min(chargeMw.get(t), dischargeMw.get(t));
            return mw > noiseMw ? mw : 0;
        });
    }

    /** The MWh that a store loses when it both charges and discharges one. */
    private static double waste(Device.Store store) {
        return 1 / store.dischargeEfficiency() - store.chargeEfficiency();
    }

    private static String text(SettledHub hub, Device.Store store, Series bothMw, double periodHours) {
        long count =
                IntStream.range(0, bothMw.size()).filter(t -> bothMw.get(t) > 0).count();
        double lostMwh = periodHours * bothMw.sum() * waste(store);
        return "The store '" + store.name() + "' of " + hub.name() + " charges and discharges at once in "
                + (count == 1 ? "period " : "periods ") + Format.periods(bothMw.size(), t -> bothMw.get(t) > 0)
                + (lostMwh > 0
                        ? ", and so wastes " + DisplayUnit.energy(lostMwh).show(lostMwh) + "."
                        : "; it has no losses, so only the difference counts.");
    }
}
