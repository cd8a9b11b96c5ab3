package org.fairgrid.agents.behaviour;

import java.time.Duration;
import org.fairgrid.agents.internal.behaviour.BehaviourChain;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Bulletin;
import org.fairgrid.market.DemandResponse;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Response;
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

    private final BehaviourChain chain;
    private final DemandResponse problem;

    /** No user's code starts before the first day. */
    public Conduct(Scenario scenario, Follower follower, Extensions extensions) {
        chain = new BehaviourChain(scenario, follower, extensions);
        problem = follower.problem(scenario.horizon());
    }

    public Follower follower() {
        return chain.follower();
    }

    public DemandResponse problem() {
        return problem;
    }

    /** Whether it needs the market's {@link Bulletin} with its prices. */
    public boolean readsBulletins() {
        return chain.readsBulletins();
    }

    /** The time that this follower's user-written behaviours may take, together, to handle one message. */
    public Duration allowance() {
        return chain.allowance();
    }

    /** Begins a day, and returns what to declare on it. */
    public Flexibility declare() {
        return chain.declare();
    }

    /** Answers a round's prices. A round that is asked again starts from the same plan and the same random numbers. */
    public Move answer(int inRound, Offer offer, @Nullable Bulletin bulletin) {
        BehaviourChain.Move move = chain.answer(inRound, offer, bulletin);
        return new Move(move.promised(), move.delivered(), move.random());
    }

    /** Ends a day, and returns the follower's regret at the prices posted. */
    public double settle(Response delivered, Offer posted, Series billedIntensity, double imbalance) {
        return chain.settle(delivered, posted, billedIntensity, imbalance);
    }

    /** Closes every behaviour, and then throws if a program turns out to have written more answers than it was asked for. */
    @Override
    public void close() {
        chain.close();
    }
}
