package org.fairgrid.analysis.internal.rolling;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fairgrid.agents.Settlement;
import org.fairgrid.analysis.internal.format.DisplayUnit;
import org.fairgrid.analysis.internal.hub.SettledHub;
import org.fairgrid.analysis.internal.scenario.Copies;
import org.fairgrid.analysis.rolling.Operation;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Response;
import org.fairgrid.market.internal.follower.FollowerModel;
import org.fairgrid.market.internal.hub.HubGaps;
import org.fairgrid.market.internal.hub.HubModel;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.internal.follower.FollowerModels;
import org.jspecify.annotations.Nullable;

/**
 * A hub on a day that was operated, with what it left undone.
 *
 * @param index its place among all followers
 * @param met the follower without the demand that it left unmet, and with the targets that its stores did reach
 */
record OperatedHub(int index, Follower met, HubGaps gaps) {

    /** In the order of the followers. */
    static List<OperatedHub> of(Scenario day, List<Response> responses) {
        List<OperatedHub> hubs = new ArrayList<>();
        for (int r = 0; r < responses.size(); r++) {
            Follower follower = day.followers().get(r);
            if (FollowerModels.of(follower, day.horizon()) instanceof HubModel model) {
                HubGaps gaps = HubGaps.of(model, responses.get(r));
                hubs.add(new OperatedHub(r, Copies.withHub(follower, hub -> gaps.rest()), gaps));
            }
        }
        return hubs;
    }

    /** The day with each hub as {@link #met}. */
    static Scenario asMet(Scenario day, List<Response> responses) {
        List<Follower> followers = new ArrayList<>(day.followers());
        of(day, responses).forEach(hub -> followers.set(hub.index, hub.met));
        return day.withFollowers(followers);
    }

    /** The flows of each hub, which balance with the demand that it met. */
    static List<SettledHub> flows(Scenario day, Operation operation) {
        return SettledHub.of(asMet(day, operation.responses()), operation.responses());
    }

    /** Of all hubs and carriers. */
    static double unmetMwh(Scenario day, List<Response> responses) {
        return of(day, responses).stream()
                .mapToDouble(hub -> hub.unmetMwh(day.horizon()))
                .sum();
    }

    /** What the stores of all hubs lack of their targets at the day's end. */
    static double storesMwh(Scenario day, List<Response> responses) {
        return of(day, responses).stream().mapToDouble(hub -> hub.storesMwh()).sum();
    }

    /**
     * What its shortfalls are charged. Unmet demand costs as much as shed load. Energy taken from a store must not count as
     * a saving, so it costs what the hub would have saved with perfect foresight by ending as low.
     *
     * @param known the game with perfect foresight; without it, that energy too costs as much as shed load
     */
    double charge(Scenario day, @Nullable Settlement known) {
        double penalty = day.leader().unservedPenalty();
        if (known == null || storesMwh() == 0) {
            return penalty * (unmetMwh(day.horizon()) + storesMwh());
        }
        Follower real = day.followers().get(index);
        Follower endingLow =
                Copies.withHub(real, hub -> hub.withDevices(gaps.rest().devices()));
        Offer offer = known.followers().get(index).offer();
        return penalty * unmetMwh(day.horizon())
                + Math.max(0, leastCost(day, real, offer) - leastCost(day, endingLow, offer));
    }

    private static double leastCost(Scenario day, Follower follower, Offer offer) {
        FollowerModel model = FollowerModels.of(follower, day.horizon());
        return model.costs(model.best(offer), offer).total();
    }

    private double unmetMwh(Horizon horizon) {
        return horizon.periodHours()
                * gaps.unmetMw().values().stream()
                        .mapToDouble(mw -> mw.magnitudes().sum())
                        .sum();
    }

    private double storesMwh() {
        return gaps.storesMwh().values().stream()
                .mapToDouble(Double::doubleValue)
                .sum();
    }

    /** A sentence for each carrier and each store that fell short. */
    List<String> shortfalls(Horizon horizon) {
        List<String> sentences = new ArrayList<>();
        gaps.unmetMw().forEach((carrier, mw) -> {
            describe(horizon, mw.positivePart(), "lacked", carrier).ifPresent(sentences::add);
            describe(horizon, mw.negativePart(), "could neither use nor export", carrier)
                    .ifPresent(sentences::add);
        });
        gaps.storesMwh()
                .forEach((store, mwh) -> sentences.add("Store " + store + " of " + met.name() + " ends the day "
                        + DisplayUnit.energy(mwh).show(mwh) + " below its target."));
        return sentences;
    }

    private Optional<String> describe(Horizon horizon, Series mw, String verb, String carrier) {
        double mwh = horizon.periodHours() * mw.sum();
        return IntStream.range(0, mw.size())
                .filter(t -> mw.get(t) > 0)
                .mapToObj(t -> "Hub " + met.name() + " " + verb + " "
                        + DisplayUnit.energy(mwh).show(mwh) + " of " + carrier + ", first in period " + (t + 1) + ".")
                .findFirst();
    }
}
