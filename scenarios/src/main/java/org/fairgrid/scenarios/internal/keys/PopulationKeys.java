package org.fairgrid.scenarios.internal.keys;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fairgrid.scenarios.BehaviourSpec;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Seeds;
import org.fairgrid.scenarios.internal.schema.Block;
import org.fairgrid.scenarios.internal.schema.BlockSchema;
import org.fairgrid.scenarios.internal.schema.Key;
import org.fairgrid.scenarios.internal.schema.ValueTypes;
import org.fairgrid.scenarios.internal.text.Range;
import org.fairgrid.scenarios.internal.text.Words;

/** The items of {@code population}: shares of the followers, and the behaviours that they are given. */
final class PopulationKeys {
    /** Allows for binary rounding, when shares are added and when a share of the followers comes to exactly a half. */
    private static final double ROUNDING = 1e-9;

    static final BlockSchema SHAPE = new BlockSchema();
    private static final Key<String> NAME =
            SHAPE.derived("name", ValueTypes.TEXT, "none", "", "Lets `--set` address the item.");
    private static final Key<Double> SHARE = SHAPE.required(
            "share",
            ValueTypes.number(Range.SHARE),
            "",
            "Of the followers without a behaviour; the shares add to at most 1.");
    private static final Key<List<Block>> BEHAVIOUR =
            SHAPE.required("behaviour", BehaviourKeys.LIST, "", "What those drawn are given.");

    private PopulationKeys() {}

    /**
     * Shuffles the followers by the seed, and gives each group the next stretch of that order. So raising the first
     * group's share only adds members to it.
     */
    static List<Follower> assign(List<Block> groups, List<Follower> followers, long seed) {
        List<Integer> order = IntStream.range(0, followers.size())
                .filter(r -> followers.get(r).behaviour().isEmpty())
                .boxed()
                .sorted(Comparator.comparingLong(
                        r -> Seeds.stream(seed, "population", followers.get(r).name())
                                .nextLong()))
                .toList();
        List<Follower> assigned = new ArrayList<>(followers);
        double total = 0;
        int taken = 0;
        for (Block group : groups) {
            group.find(NAME);
            double share = group.get(SHARE);
            List<BehaviourSpec> behaviour = BehaviourKeys.read(group, BEHAVIOUR);
            total += group.ok(SHARE) ? share : 0;
            if (total > 1 + ROUNDING) {
                group.refuse(SHARE, "the shares may add to at most 1; with this one they are above it");
                continue;
            }
            int end = (int) Math.round(total * order.size() + ROUNDING);
            List<Integer> drawn = order.subList(taken, end).stream().sorted().toList();
            taken = end;
            drawn.forEach(r -> assigned.set(r, followers.get(r).withBehaviour(behaviour)));
            List<String> names =
                    drawn.stream().map(r -> followers.get(r).name()).toList();
            group.reading()
                    .findings()
                    .note(group.path(SHARE) + " of " + Words.number(group.ok(SHARE) ? share : 0) + " draws "
                            + names.size() + " of " + order.size() + " followers"
                            + (names.isEmpty() ? "" : ": " + Words.list(names)) + ".");
        }
        return assigned;
    }
}
