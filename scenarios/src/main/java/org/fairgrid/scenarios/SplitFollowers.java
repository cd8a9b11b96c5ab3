package org.fairgrid.scenarios;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.fairgrid.grid.Bus;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.ResponseCosts;

/** Increases the number of a scenario's followers without changing its total load. */
public final class SplitFollowers {
    private SplitFollowers() {}

    /**
     * Cuts each follower into parts, which divide its buses between them and share buses once there are too few. Each
     * part's costs of curtailing and shifting are drawn within 20% of the whole's, with {@code count} as the seed.
     *
     * @param scenario whose followers have constant shares, and load in the case at each of their buses
     * @param count at least the number of its followers
     * @return a value for the key {@code followers}; they are named F0, F1 and so on
     * @throws IllegalArgumentException if a follower is a hub
     */
    public static String yaml(Scenario scenario, int count) {
        SplittableRandom random = new SplittableRandom(count);
        int wholes = scenario.followers().size();
        List<String> parts = new ArrayList<>();
        for (int r = 0; r < wholes; r++) {
            Follower whole = scenario.followers().get(r);
            if (whole.flexibility().hub() != null) {
                throw new IllegalArgumentException(whole.name() + " is a hub, and its devices cannot be split");
            }
            List<Integer> buses = whole.zone().buses();
            int pieces = (count + wholes - 1 - r) / wholes;
            int groups = Math.min(pieces, buses.size());
            for (int k = 0; k < pieces; k++) {
                int group = k % groups;
                List<Integer> own = buses.subList(group * buses.size() / groups, (group + 1) * buses.size() / groups);
                int sharing = (pieces - group + groups - 1) / groups;
                double part = loadMw(scenario, own) / loadMw(scenario, buses) / sharing;
                parts.add(follower("F" + parts.size(), own, whole, part, random.nextDouble(0.8, 1.2)));
            }
        }
        return parts.toString();
    }

    private static String follower(String name, List<Integer> buses, Follower like, double part, double dearer) {
        Flexibility flexibility = like.flexibility();
        ResponseCosts costs = like.costs();
        return "{name: " + name + ", buses: " + buses + ", baseLoadMw: "
                + flexibility.baseLoadMw().times(part) + ", shiftInto: " + flexibility.shiftInto()
                + ", curtailShare: " + flexibility.curtailShare().get(0) + ", shiftShare: "
                + flexibility.shiftShare().get(0)
                + ", shiftWindowHours: " + flexibility.shiftWindowHours() + ", curtailCost: "
                + dearer * costs.curtailCost()
                + ", shiftCost: " + dearer * costs.shiftCost() + ", comfort: {value: " + costs.comfortValue()
                + ", curtailWeight: " + costs.curtailWeight() + ", shiftWeight: " + costs.shiftWeight() + "}}";
    }

    private static double loadMw(Scenario scenario, List<Integer> buses) {
        return scenario.network().buses().stream()
                .filter(bus -> buses.contains(bus.id()))
                .mapToDouble(Bus::loadMw)
                .sum();
    }
}
