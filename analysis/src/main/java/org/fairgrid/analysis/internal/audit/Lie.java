package org.fairgrid.analysis.internal.audit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairgrid.analysis.Text;
import org.fairgrid.scenarios.BehaviourSpec;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;

/** How some followers depart from the scenario. Equal games are equal lies, so none is played twice. */
public record Lie(List<Move> moves) {
    public static final Lie NONE = new Lie(List.of());

    /** One follower, by its place in the scenario, sets one lever. */
    record Move(int follower, LieKind lever, int step) {
        double setting() {
            return lever.setting(step);
        }

        String words() {
            return lever.behaviour() + (lever.lastStep() == 1 ? "" : " " + Text.number(setting()));
        }
    }

    public Lie {
        moves = moves.stream()
                .filter(move -> move.step() > 0)
                .sorted(Comparator.comparingInt(Move::follower).thenComparing(Move::lever))
                .toList();
    }

    /** Moves one lever of every member, as far as its range allows. */
    Lie with(List<Integer> members, LieKind lever, IntUnaryOperator step) {
        Stream<Move> kept = moves.stream().filter(move -> move.lever() != lever || !members.contains(move.follower()));
        Stream<Move> moved = members.stream()
                .map(r -> new Move(r, lever, Math.min(lever.lastStep(), step.applyAsInt(step(r, lever)))));
        return new Lie(Stream.concat(kept, moved).toList());
    }

    /** Joins lies that set different levers, or those of different followers. */
    public Lie and(Lie other) {
        return new Lie(Stream.concat(moves.stream(), other.moves.stream()).toList());
    }

    int step(int follower, LieKind lever) {
        return moves.stream()
                .filter(move -> move.follower() == follower && move.lever() == lever)
                .mapToInt(Move::step)
                .sum();
    }

    List<Integer> liars() {
        return moves.stream().map(Move::follower).distinct().toList();
    }

    List<Move> movesOf(int follower) {
        return moves.stream().filter(move -> move.follower() == follower).toList();
    }

    /** The scenario with each liar's moves added to the behaviours that it has. */
    public Scenario toldIn(Scenario scenario) {
        List<Follower> followers = new ArrayList<>(scenario.followers());
        for (int r : liars()) {
            Follower liar = followers.get(r);
            followers.set(
                    r,
                    liar.withBehaviour(Stream.concat(
                                    liar.behaviour().stream(),
                                    behaviours(scenario, r).stream().map(BehaviourSpec::parse))
                            .toList()));
        }
        return scenario.withFollowers(followers);
    }

    /** A follower's moves as a scenario gives them. Those who anticipate prices do so together, as a cartel. */
    List<String> behaviours(Scenario scenario, int follower) {
        List<Integer> anticipating =
                liars().stream().filter(r -> step(r, LieKind.ANTICIPATE) > 0).toList();
        boolean together = anticipating.size() > 1
                && anticipating.stream()
                        .allMatch(r -> scenario.followers().get(r).cartel().isEmpty());
        return movesOf(follower).stream()
                .map(move -> "{type: "
                        + (together && move.lever() == LieKind.ANTICIPATE
                                ? "cartel, name: audit"
                                : move.lever().behaviour())
                        + ", " + move.lever().parameter() + ": " + Text.number(move.setting()) + "}")
                .toList();
    }

    /** Names the liars, unless they are the given group and all do the same. */
    String words(Scenario scenario, List<Integer> group) {
        List<String> each = liars().stream()
                .map(r -> movesOf(r).stream().map(Move::words).collect(Collectors.joining(", ")))
                .toList();
        if (liars().equals(group) && each.stream().distinct().count() == 1) {
            return each.get(0);
        }
        return liars().stream()
                .map(r -> scenario.followers().get(r).name() + ": " + each.get(liars().indexOf(r)))
                .collect(Collectors.joining("; "));
    }
}
