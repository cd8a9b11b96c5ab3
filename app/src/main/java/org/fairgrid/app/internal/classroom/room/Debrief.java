package org.fairgrid.app.internal.classroom.room;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairgrid.agents.FollowerOutcome;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Settlement;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Response;
import org.jspecify.annotations.Nullable;

/**
 * The result of a class game, compared with two other games: the same plans with every declaration true, and the
 * equilibrium of rational, honest followers. If that equilibrium is not found, every figure that needs it is null.
 */
record Debrief(Overview overview, List<Player> players) {

    /** What the whole class may see. It holds no single seat's costs. */
    record Overview(
            List<Point> rounds,
            double emissionsT,
            @Nullable Double equilibriumEmissionsT,
            int liars,
            boolean gridApproved) {}

    /** A round: the students' mean regret, and the distance of all loads from the equilibrium's. */
    record Point(double regret, @Nullable Double distance) {}

    /**
     * One seat.
     *
     * @param student null for a bot
     * @param firstRound that its student played; 0 for a bot
     * @param cost as settled after the last round
     * @param regrets in each round
     * @param meanRegret over the rounds that its student played
     * @param distance of its last load from its load in the equilibrium
     * @param gainFromLies how much more it would have paid had everyone declared the truth; negative if the lies cost it money
     */
    record Player(
            int seat,
            String follower,
            @Nullable String student,
            int firstRound,
            double factor,
            double priceFactor,
            double cost,
            List<Double> regrets,
            double meanRegret,
            @Nullable Double distance,
            double gainFromLies,
            Response last,
            Response best) {}

    static Debrief of(
            Town town, ClassDecisions decided, Outcome outcome, Outcome rational, List<List<SeatRound>> plays) {
        Settlement books = Objects.requireNonNull(outcome.settlement());
        Settlement honest = decided.hasLies()
                ? Objects.requireNonNull(
                        town.play(town.replay(decided.honest())).settlement(),
                        "the game with true declarations has no dispatch")
                : books;
        Settlement rest = rational.status().isEquilibrium() ? rational.settlement() : null;
        List<Integer> seats = IntStream.range(0, plays.size()).boxed().toList();
        int rounds = outcome.rounds().size();
        List<Player> players = new ArrayList<>();
        for (int seat : seats) {
            ClassDecisions.Part part = decided.parts().get(seat);
            FollowerOutcome settled = books.followers().get(seat);
            List<Double> regrets =
                    plays.get(seat).stream().map(SeatRound::regret).toList();
            SeatRound last = plays.get(seat).get(rounds - 1);
            players.add(new Player(
                    seat,
                    settled.name(),
                    part.student(),
                    part.firstRound(),
                    part.factor(),
                    settled.factors().product(),
                    settled.costs().total(),
                    regrets,
                    mean(regrets.stream().skip(Math.max(0, part.firstRound() - 1))),
                    distance(plays, rounds - 1, List.of(seat), rest),
                    honest.followers().get(seat).costs().total()
                            - settled.costs().total(),
                    last.response(),
                    last.best()));
        }
        List<Point> points = IntStream.range(0, rounds)
                .mapToObj(k -> new Point(studentsRegret(decided, plays, k), distance(plays, k, seats, rest)))
                .toList();
        return new Debrief(
                new Overview(
                        points,
                        books.totals().emissionsT(),
                        rest == null ? null : rest.totals().emissionsT(),
                        (int) players.stream().filter(one -> one.factor() != 1).count(),
                        books.grid().approved()),
                players);
    }

    private static double studentsRegret(ClassDecisions decided, List<List<SeatRound>> plays, int index) {
        return mean(IntStream.range(0, plays.size())
                .filter(seat -> {
                    int first = decided.parts().get(seat).firstRound();
                    return first > 0 && first <= index + 1;
                })
                .mapToObj(seat -> plays.get(seat).get(index).regret()));
    }

    private static double mean(Stream<Double> values) {
        return values.mapToDouble(Double::doubleValue).average().orElse(0);
    }

    /** ‖loads − equilibrium loads‖ / ‖equilibrium loads‖, over these seats and all periods. */
    private static @Nullable Double distance(
            List<List<SeatRound>> plays, int index, List<Integer> seats, @Nullable Settlement equilibrium) {
        if (equilibrium == null) {
            return null;
        }
        double apart = 0;
        double size = 0;
        for (int seat : seats) {
            Series played = plays.get(seat).get(index).response().netLoadMw();
            Series target = equilibrium.followers().get(seat).response().netLoadMw();
            for (int t = 0; t < target.size(); t++) {
                apart += (played.get(t) - target.get(t)) * (played.get(t) - target.get(t));
                size += target.get(t) * target.get(t);
            }
        }
        return Math.sqrt(apart / size);
    }
}
