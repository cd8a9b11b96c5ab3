package org.fairgrid.agents.behaviour;

import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fairgrid.agents.internal.behaviour.Anticipating;
import org.fairgrid.agents.internal.behaviour.Catalogue;
import org.fairgrid.agents.internal.behaviour.LevelK;
import org.fairgrid.agents.internal.behaviour.Noise;
import org.fairgrid.agents.internal.guard.AnswerValidator;
import org.fairgrid.agents.internal.guard.BehaviourException;
import org.fairgrid.agents.internal.plugin.GuardedBehaviour;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Bulletin;
import org.fairgrid.market.DemandResponse;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Response;
import org.fairgrid.market.internal.pricing.Mechanisms;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;
import org.jspecify.annotations.Nullable;

/** One follower's behaviours at work, over all days of a game. It checks every answer, and names the one at fault. */
public final class Conduct implements AutoCloseable {
    /**
     * A follower's answer to prices.
     *
     * @param random whether chance had a part in it
     */
    public record Move(Response promised, Response delivered, boolean random) {}

    private final Follower follower;
    private final Horizon horizon;
    private final long seed;
    private final boolean responds;
    private final DemandResponse problem;
    private final List<Behaviour> behaviours;
    private List<Self> selves = List.of();
    private int day;
    private int round;
    private Response previous;
    private Response latest;
    private Series noiseMw;

    /** Nothing of a user's is started before the first day. Of other followers, only a cartel's names are kept. */
    public Conduct(Scenario scenario, Follower follower, Extensions extensions) {
        this.follower = follower;
        horizon = scenario.horizon();
        seed = scenario.seed();
        responds = Mechanisms.of(scenario.market()).followersRespond();
        problem = follower.problem(horizon);
        behaviours = follower.behaviour().stream()
                .map(spec -> Catalogue.create(spec, scenario, extensions))
                .toList();
        previous = problem.none();
        latest = previous;
        noiseMw = Series.constant(horizon.periods(), 0);
    }

    public Follower follower() {
        return follower;
    }

    public DemandResponse problem() {
        return problem;
    }

    /** Whether it needs the market's {@link Bulletin} with its prices. */
    public boolean readsBulletins() {
        return behaviours.stream().anyMatch(Anticipating.class::isInstance);
    }

    /** Whether it needs a {@link Bulletin} with its prices, but one in which the other followers are added up will do. */
    public boolean readsTotals() {
        return behaviours.stream().anyMatch(behaviour -> behaviour instanceof LevelK level && level.reasons());
    }

    /** What chance added to its latest promise: the change in load that each behaviour made in a step in which it drew. */
    public Series noiseMw() {
        return noiseMw;
    }

    /** The longest that its users' behaviours may take over one message. */
    public Duration allowance() {
        return behaviours.stream()
                .map(behaviour -> behaviour instanceof GuardedBehaviour guarded
                        ? guarded.timeout().multipliedBy(3)
                        : Duration.ZERO)
                .reduce(Duration.ZERO, Duration::plus);
    }

    /** Begins a day, and returns what to declare on it. */
    public Flexibility declare() {
        day++;
        round = 0;
        selves = IntStream.range(0, behaviours.size())
                .mapToObj(i -> new Self(this, i, day))
                .toList();
        return chain(
                "declare",
                follower.flexibility(),
                (i, value) -> behaviours.get(i).declare(value, selves.get(i)),
                value -> AnswerValidator.check(value, horizon.periods()));
    }

    /** Answers a round's prices. A round that is asked again starts from the same plan and the same random numbers. */
    public Move answer(int inRound, Offer offer, @Nullable Bulletin bulletin) {
        if (!responds) {
            return new Move(latest, latest, false);
        }
        if (inRound != round) {
            round = inRound;
            previous = latest;
        }
        List<Turn> turns = selves.stream()
                .map(self -> new Turn(self, round, offer, bulletin, previous))
                .toList();
        Noise noise = new Noise(problem, turns);
        Offer seen = chain(
                "perceive",
                offer,
                (i, value) -> behaviours.get(i).perceive(value, turns.get(i)),
                value -> noise.perceived(AnswerValidator.check(value, horizon.periods())));
        turns.forEach(turn -> turn.see(seen));
        UnaryOperator<Response> check = value -> AnswerValidator.check(value, problem);
        latest = chain(
                "decide",
                noise.bestAt(seen),
                (i, value) -> behaviours.get(i).decide(value, turns.get(i)),
                value -> noise.decided(check.apply(value)));
        noiseMw = noise.totalMw();
        Response delivered =
                chain("deliver", latest, (i, value) -> behaviours.get(i).deliver(value, turns.get(i)), check);
        return new Move(latest, delivered, turns.stream().anyMatch(Turn::drew));
    }

    /** Ends a day, and returns the follower's regret at the prices posted. */
    public double settle(Response delivered, Offer posted, Series billedIntensity, double imbalance) {
        if (!responds) {
            return 0;
        }
        chain(
                "learn",
                posted.withIntensity(billedIntensity),
                (i, billed) -> {
                    behaviours.get(i).learn(delivered, billed, selves.get(i));
                    return billed;
                },
                UnaryOperator.identity());
        return problem.regret(delivered, posted, imbalance);
    }

    /** Closes every behaviour, and then throws if a program turns out to have written more answers than it was asked for. */
    @Override
    public void close() {
        BehaviourException first = null;
        for (int i = 0; i < behaviours.size(); i++) {
            try {
                behaviours.get(i).close();
            } catch (BehaviourException e) {
                String name = follower.behaviour().get(i).name();
                first = first == null
                        ? new BehaviourException("its behaviour '" + name + "' " + e.getMessage())
                        : first;
            }
        }
        if (first != null) {
            throw first;
        }
    }

    Horizon horizon() {
        return horizon;
    }

    long seed() {
        return seed;
    }

    private <T> T chain(String step, T first, BiFunction<Integer, T, @Nullable T> apply, UnaryOperator<T> check) {
        T value = first;
        for (int i = 0; i < behaviours.size(); i++) {
            try {
                T answer = apply.apply(i, value);
                if (answer == null) {
                    throw new BehaviourException("returned null");
                }
                value = check.apply(answer);
            } catch (BehaviourException e) {
                throw new BehaviourException(where(i, step) + e.getMessage(), e.getCause());
            } catch (RuntimeException e) {
                throw new BehaviourException(where(i, step) + "threw " + e, e);
            }
        }
        return value;
    }

    private String where(int position, String step) {
        return "its behaviour '" + follower.behaviour().get(position).name() + "', in " + step + " on day " + day
                + (round > 0 ? ", round " + round : "") + ", ";
    }
}
