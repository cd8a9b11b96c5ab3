package org.fairgrid.analysis.internal.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * Searches for the lie that saves one group the most. It asks for games in batches and plays none itself. So many
 * searches can share the cores and reuse each other's games, and thread timing cannot change the result.
 */
final class LieSearch {
    private final List<Integer> group;
    private final Function<LieKind, List<Integer>> tellers;
    private final double noise;
    private final Map<Lie, OptionalDouble> gains = new LinkedHashMap<>();
    private boolean scanned;
    private List<Lie> wanted = new ArrayList<>();
    private Lie best = Lie.NONE;

    /**
     * @param tellers gives the members who can tell each kind of lie
     * @param noise a lie must gain more than this over a simpler one to take its place
     * @param extraLies lies to try beside the usual ones
     */
    LieSearch(List<Integer> group, Function<LieKind, List<Integer>> tellers, double noise, List<Lie> extraLies) {
        this.group = group;
        this.tellers = tellers;
        this.noise = noise;
        gains.put(Lie.NONE, OptionalDouble.of(0));
        Arrays.stream(LieKind.values()).forEach(kind -> wanted.addAll(alone(kind)));
        wanted.addAll(extraLies);
    }

    List<Integer> group() {
        return group;
    }

    /** The games that it needs next; none when it has finished. */
    List<Lie> wanted() {
        return wanted;
    }

    /**
     * Takes the gains of the games that it asked for, and chooses the next batch. A game without an equilibrium has no
     * gain.
     */
    void learn(Function<Lie, OptionalDouble> gain) {
        wanted.forEach(lie -> gains.put(lie, gain.apply(lie)));
        best = bestOf(best, wanted);
        wanted = List.of();
        if (!scanned) {
            scanned = true;
            wanted = untried(List.of(Arrays.stream(LieKind.values())
                    .map(kind -> bestOf(Lie.NONE, alone(kind)))
                    .reduce(Lie.NONE, Lie::and)));
        }
        if (wanted.isEmpty()) {
            wanted = untried(neighbours());
        }
    }

    Lie best() {
        return best;
    }

    /** Every lie that it has looked at, in order. */
    List<Lie> tried() {
        return gains.keySet().stream().filter(lie -> !lie.equals(Lie.NONE)).toList();
    }

    private List<Lie> alone(LieKind kind) {
        return kind.scanned().stream()
                .map(step -> Lie.NONE.with(tellers.apply(kind), kind, honest -> step))
                .filter(lie -> !lie.equals(Lie.NONE))
                .toList();
    }

    private List<Lie> neighbours() {
        List<Lie> lies = new ArrayList<>();
        for (LieKind kind : LieKind.values()) {
            lies.add(best.with(tellers.apply(kind), kind, step -> step - 1));
            lies.add(best.with(tellers.apply(kind), kind, step -> step + 1));
        }
        return lies;
    }

    private List<Lie> untried(List<Lie> lies) {
        return lies.stream().filter(lie -> !gains.containsKey(lie)).distinct().toList();
    }

    private Lie bestOf(Lie incumbent, Collection<Lie> challengers) {
        Lie leader = incumbent;
        for (Lie lie : challengers) {
            leader = gain(lie) > gain(leader) + noise ? lie : leader;
        }
        return leader;
    }

    private double gain(Lie lie) {
        return gains.getOrDefault(lie, OptionalDouble.empty()).orElse(Double.NEGATIVE_INFINITY);
    }
}
