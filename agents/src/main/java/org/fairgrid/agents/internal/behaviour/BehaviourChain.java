package org.fairgrid.agents.internal.behaviour;

import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fairgrid.agents.behaviour.Behaviour;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.agents.behaviour.Self;
import org.fairgrid.agents.behaviour.Turn;
import org.fairgrid.agents.internal.guard.AnswerValidator;
import org.fairgrid.agents.internal.guard.BehaviourException;
import org.fairgrid.agents.internal.plugin.GuardedBehaviour;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Bulletin;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Pull;
import org.fairgrid.market.Response;
import org.fairgrid.market.internal.follower.FollowerModel;
import org.fairgrid.market.internal.follower.ProximalResponse;
import org.fairgrid.market.internal.pricing.Mechanisms;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.internal.follower.FollowerModels;
import org.fairgrid.solver.ConicSolver;
import org.jspecify.annotations.Nullable;

/**
 * One follower's behaviours over all days of a game. In each step it hands every behaviour the answer of the one before.
 * It checks each answer, and names the behaviour at fault.
 */
public final class BehaviourChain implements AutoCloseable {
    /**
     * A follower's answer to prices.
     *
     * @param noiseMw what chance added to the promised load, or null if no behaviour drew a random number
     */
    public record Move(
            Response promised, Response delivered, @Nullable Series noiseMw) {
        /** A plan that is promised and kept, with no part for chance. */
        public static Move certain(Response plan) {
            return new Move(plan, plan, null);
        }

        public boolean random() {
            return noiseMw != null;
        }
    }

    /** One message may lead to {@code perceive}, {@code decide} and {@code deliver}. */
    private static final int STEPS_PER_MESSAGE = 3;

    private final BehaviourAccess access = BehaviourAccess.get();
    private final Follower follower;
    private final Horizon horizon;
    private final long seed;
    private final boolean responds;
    private final FollowerModel model;
    private final List<Behaviour> behaviours;
    private List<Self> selves = List.of();
    private int day;
    private int round;
    private Response previous;
    private Response latest;

    /** No user's code starts before the first day. Of the other followers, it keeps only the names in its cartel. */
    public BehaviourChain(Scenario scenario, Follower follower, Extensions extensions) {
        this.follower = follower;
        horizon = scenario.horizon();
        seed = scenario.seed();
        responds = Mechanisms.of(scenario.market()).followersRespond();
        model = FollowerModels.of(follower, horizon);
        behaviours = follower.behaviour().stream()
                .map(spec -> Catalogue.create(spec, scenario, model, extensions))
                .toList();
        previous = model.baseline();
        latest = previous;
    }

    public Follower follower() {
        return follower;
    }

    public FollowerModel model() {
        return model;
    }

    /** Whether it needs the market's {@link Bulletin} with its prices. */
    public boolean readsBulletins() {
        return behaviours.stream().anyMatch(Anticipating.class::isInstance);
    }

    /** Whether it needs a {@link Bulletin} that gives only the total of the other followers. */
    public boolean readsTotals() {
        return behaviours.stream().anyMatch(behaviour -> behaviour instanceof LevelK level && level.reasons());
    }

    /** The time that this follower's user-written behaviours may take, together, to handle one message. */
    public Duration allowance() {
        return behaviours.stream()
                .map(behaviour -> behaviour instanceof GuardedBehaviour guarded
                        ? guarded.timeout().multipliedBy(STEPS_PER_MESSAGE)
                        : Duration.ZERO)
                .reduce(Duration.ZERO, Duration::plus);
    }

    /** Begins a day, and returns what to declare on it. */
    public Flexibility declare() {
        day++;
        round = 0;
        selves = IntStream.range(0, behaviours.size())
                .mapToObj(i -> access.newSelf(follower, horizon, seed, i, day))
                .toList();
        return chain(
                "declare",
                model.completed(follower.flexibility()),
                (i, value) -> behaviours.get(i).declare(value, selves.get(i)),
                (handed, value) -> AnswerValidator.check(
                        model.completed(value.hub() == null ? value.withHub(handed.hub()) : value), handed, horizon));
    }

    /** Answers a round's prices. A round that is asked again starts from the same plan and the same random numbers. */
    public Move answer(int inRound, Offer offer, @Nullable Bulletin bulletin) {
        if (!responds) {
            return Move.certain(latest);
        }
        List<Turn> turns = turns(inRound, offer, bulletin);
        NoiseMeter noise = new NoiseMeter(model, turns);
        Offer seen = perceive(offer, turns, noise::perceived);
        latest = chain(
                "decide",
                noise.bestAt(seen),
                (i, value) -> behaviours.get(i).decide(hand(i, value), turns.get(i)),
                (handed, value) -> noise.decided(AnswerValidator.check(value, handed, model)));
        return new Move(latest, deliver(latest, turns), turns.stream().anyMatch(access::drew) ? noise.totalMw() : null);
    }

    /**
     * A step of the search: the best plan at the prices as it sees them, held near the pull's target if its costs are so
     * flat that the best plan would jump. Only behaviours that leave the choice of plan alone may take part.
     *
     * @param directPull on the tonnes that it emits on site over the horizon, or null
     */
    public Move approach(int inRound, Offer offer, @Nullable Bulletin bulletin, Pull pull, @Nullable Pull directPull) {
        if (!responds) {
            return Move.certain(latest);
        }
        List<Turn> turns = turns(inRound, offer, bulletin);
        Offer seen = perceive(offer, turns, UnaryOperator.identity());
        Response plan = model.leastCurvature() >= pull.rho()
                ? model.best(seen)
                : ProximalResponse.of(model, horizon, seen, pull, directPull, new ConicSolver());
        return new Move(plan, deliver(plan, turns), null);
    }

    /** A plan's regret at the prices as it sees them. */
    public double perceivedRegret(int inRound, Response plan, Offer offer, @Nullable Bulletin bulletin) {
        return responds
                ? model.regret(plan, perceive(offer, turns(inRound, offer, bulletin), UnaryOperator.identity()), 0)
                : 0;
    }

    private List<Turn> turns(int inRound, Offer offer, @Nullable Bulletin bulletin) {
        if (inRound != round) {
            round = inRound;
            previous = latest;
        }
        return selves.stream()
                .map(self -> access.newTurn(self, round, offer, bulletin, previous))
                .toList();
    }

    /** @param watcher is shown the prices as each behaviour leaves them */
    private Offer perceive(Offer offer, List<Turn> turns, UnaryOperator<Offer> watcher) {
        Offer seen = chain(
                "perceive",
                offer,
                (i, value) -> behaviours.get(i).perceive(value, turns.get(i)),
                (handed, value) -> watcher.apply(AnswerValidator.check(value, horizon.periods())));
        turns.forEach(turn -> access.see(turn, seen));
        return seen;
    }

    private Response deliver(Response promised, List<Turn> turns) {
        return chain(
                "deliver",
                promised,
                (i, value) -> behaviours.get(i).deliver(hand(i, value), turns.get(i)),
                (handed, value) -> AnswerValidator.check(value, handed, model));
    }

    private Response hand(int position, Response plan) {
        access.hand(selves.get(position), plan);
        return plan;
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
                (handed, billed) -> billed);
        return model.regret(delivered, posted, imbalance);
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

    /** @param check takes what a behaviour was handed, and its answer */
    private <T> T chain(String step, T first, BiFunction<Integer, T, @Nullable T> apply, BinaryOperator<T> check) {
        T value = first;
        for (int i = 0; i < behaviours.size(); i++) {
            try {
                T answer = apply.apply(i, value);
                if (answer == null) {
                    throw new BehaviourException("returned null");
                }
                value = check.apply(value, answer);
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
