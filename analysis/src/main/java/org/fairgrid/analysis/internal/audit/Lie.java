package org.fairgrid.analysis.internal.audit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.scenarios.BehaviourSpec;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;

/**
 * The strategic behaviours that some followers add to the scenario. Moves are kept sorted and honest ones are dropped,
 * so two lies that lead to the same game are equal, and that game is played once.
 */
record Lie(List<Move> moves) {
    static final Lie NONE = new Lie(List.of());

    /** One follower, given by its index in the scenario, tells one kind of lie at one step of its range. */
    record Move(int follower, LieKind kind, int step) {
        double setting() {
            return kind.setting(step);
        }

        String words() {
            return kind.behaviour() + (kind.lastStep() == 1 ? "" : " " + Format.number(setting()));
        }
    }

    Lie {
        moves = moves.stream()
                .filter(move -> move.step() > 0)
                .sorted(Comparator.comparingInt(Move::follower).thenComparing(Move::kind))
                .toList();
    }

    /** Changes the step of one kind of lie for every member, within that kind's range. */
    Lie with(List<Integer> members, LieKind kind, IntUnaryOperator step) {
        Stream<Move> kept = moves.stream().filter(move -> move.kind() != kind || !members.contains(move.follower()));
        Stream<Move> moved =
                members.stream().map(r -> new Move(r, kind, Math.min(kind.lastStep(), step.applyAsInt(step(r, kind)))));
        return new Lie(Stream.concat(kept, moved).toList());
    }

    /** Combines two lies. They must differ in their kinds, or in their followers. */
    Lie and(Lie other) {
        return new Lie(Stream.concat(moves.stream(), other.moves.stream()).toList());
    }

    int step(int follower, LieKind kind) {
        return moves.stream()
                .filter(move -> move.follower() == follower && move.kind() == kind)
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
    Scenario toldIn(Scenario scenario) {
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

    /**
     * A follower's moves, written as the behaviours of a scenario file. Followers who anticipate prices do so together,
     * as a cartel.
     */
    List<String> behaviours(Scenario scenario, int follower) {
        List<Integer> anticipating =
                liars().stream().filter(r -> step(r, LieKind.ANTICIPATE) > 0).toList();
        boolean together = anticipating.size() > 1
                && anticipating.stream()
                        .allMatch(r -> scenario.followers().get(r).cartel().isEmpty());
        return movesOf(follower).stream()
                .map(move -> "{type: "
                        + (together && move.kind() == LieKind.ANTICIPATE
                                ? "cartel, name: audit"
                                : move.kind().behaviour())
                        + ", " + move.kind().parameter() + ": " + Format.number(move.setting()) + "}")
                .toList();
    }

    /** The lie in words. It names each liar, unless the liars are exactly the given group and all do the same. */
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
