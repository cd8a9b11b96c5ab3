package org.fairgrid.agents;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fairgrid.agents.internal.outcome.TotalsFormulas;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;

/**
 * A game with deviations beside the same game with every follower rational.
 *
 * @param followers in the scenario's order
 */
public record Comparison(Totals played, Totals rational, Status rationalStatus, List<Pair> followers) {
    public Comparison {
        followers = List.copyOf(followers);
    }

    /**
     * One follower in both games.
     *
     * @param transfer what its cartel pays it, so that every member has the same gain; the transfers add to 0
     */
    public record Pair(Follower follower, FollowerOutcome played, FollowerOutcome rational, double transfer) {
        /** What it saves against the rational game, after any transfer. */
        public double gain() {
            return rational.costs().total() - played.costs().total() + transfer;
        }

        /** The gain as a share of its cost in the rational game. */
        public double gainShare() {
            double cost = Math.abs(rational.costs().total());
            return cost == 0 ? 0 : gain() / cost;
        }
    }

    /**
     * Empty if either game had no dispatch.
     *
     * @param rational the outcome of {@link Scenario#allRational()}
     */
    public static Optional<Comparison> of(Scenario scenario, Outcome played, Outcome rational) {
        Settlement ours = played.settlement();
        Settlement theirs = rational.settlement();
        if (ours == null || theirs == null) {
            return Optional.empty();
        }
        List<Pair> alone = IntStream.range(0, scenario.followers().size())
                .mapToObj(r -> new Pair(
                        scenario.followers().get(r),
                        ours.followers().get(r),
                        theirs.followers().get(r),
                        0))
                .toList();
        List<Pair> shared = alone.stream()
                .map(pair -> new Pair(pair.follower(), pair.played(), pair.rational(), transfer(pair, alone)))
                .toList();
        return Optional.of(new Comparison(ours.totals(), theirs.totals(), rational.status(), shared));
    }

    /** Nash's bargaining solution with side payments: every member gains the same over not colluding. */
    private static double transfer(Pair member, List<Pair> all) {
        Optional<String> cartel = member.follower().cartel();
        if (cartel.isEmpty()) {
            return 0;
        }
        List<Pair> members = all.stream()
                .filter(pair -> pair.follower().cartel().equals(cartel))
                .toList();
        return TotalsFormulas.sum(members, Pair::gain) / members.size() - member.gain();
    }
}
