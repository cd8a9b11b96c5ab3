package org.fairgrid.agents.internal.stability;

import org.fairgrid.agents.internal.behaviour.BehaviourChain;
import org.fairgrid.market.Bulletin;
import org.fairgrid.agents.internal.equilibrium.CommitmentPolicy;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.grid.Dispatcher;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.market.Flexibility;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.agents.FollowerOutcome;
import org.fairgrid.scenarios.GameSettings;
import java.util.stream.IntStream;
import org.fairgrid.agents.internal.roles.LeaderRole;
import java.util.List;
import org.fairgrid.market.internal.pricing.MarketState;
import org.fairgrid.agents.internal.protocol.Message;
import org.fairgrid.agents.internal.game.Parties;
import org.fairgrid.market.Posting;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.market.internal.pricing.PriceRule;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.internal.follower.Searchable;
import org.fairgrid.grid.Series;
import org.fairgrid.agents.Settlement;
import org.fairgrid.market.Supply;
import org.fairgrid.agents.internal.equilibrium.UnionCommitment;
/**
 * The map from the loads dispatched to the loads that the followers reply, near an equilibrium. The leader holds the
 * equilibrium's commitments and their probabilities, and prices are those of the long run.
 *
 * <p>The history of emissions stays the equilibrium's. In play it is a sum over all rounds, which a swing hardly moves.
 */
public final class ReplyMap {
    /** A leader that holds one commitment, and its grid. It keeps the grid's corrections from one call to the next. */
    private record Held(double probability, Role leader, Role grid) {}

    private final List<String> names;
    private final List<BehaviourChain> followers;
    private final List<Held> leaders;
    private final List<Series> equilibriumMw;
    private final MarketState market;
    private long requests;

    /**
     * Sets the map up for a scenario whose followers are {@link Searchable}.
     *
     * @throws ArithmeticException if the commitments cannot serve the loads
     */
    public ReplyMap(Scenario scenario, Settlement equilibrium) {
        names = scenario.followers().stream().map(Follower::name).toList();
        followers = scenario.followers().stream()
                .map(follower -> new BehaviourChain(scenario, follower, Extensions.none()))
                .toList();
        PowerSystem system = scenario.powerSystem();
        boolean meritOrder = Parties.needMeritOrder(scenario, followers);
        leaders = equilibrium.mixture().parts().stream()
                .map(part -> new Held(
                        part.probability(),
                        holding(part.dispatch().schedule().commitment(), system, scenario.game(), meritOrder),
                        Parties.grid(system, scenario.market().attribution())))
                .toList();
        equilibriumMw = equilibrium.followers().stream()
                .map(FollowerOutcome::promisedMw)
                .toList();
        List<Series> deliveredMw = equilibrium.followers().stream()
                .map(follower -> follower.response().netLoadMw())
                .toList();
        List<Flexibility> declared =
                followers.stream().map(BehaviourChain::declare).toList();
        market = MarketState.open(scenario.horizon(), scenario.market(), declared, scenario.seed())
                .steadyAt(supply(equilibriumMw))
                .afterMetering(equilibriumMw, deliveredMw);
    }

    private static Role holding(List<String> commitment, PowerSystem system, GameSettings game, boolean meritOrder) {
        Dispatcher dispatcher = new Dispatcher(system, game.mipGap(), game.nodeLimit());
        CommitmentPolicy policy = new CommitmentPolicy(
                (method, loadMw, corrections, current) -> dispatcher.hold(loadMw, corrections, commitment),
                UnionCommitment.beyond(game.acceptGap(), system));
        return new LeaderRole(system, policy, meritOrder);
    }

    /** Each follower's promised load at the equilibrium. */
    public List<Series> equilibriumMw() {
        return equilibriumMw;
    }

    /**
     * The loads that the followers promise at the prices of these.
     *
     * @throws ArithmeticException if the commitments cannot serve the loads
     */
    public List<Series> replies(List<Series> loadMw) {
        Supply supply = supply(loadMw);
        Posting posting = market.post(PriceRule.LONG_RUN, supply);
        Bulletin bulletin = market.bulletin(posting, supply, names);
        // The round is always the same, so a follower carries nothing over from one call to the next.
        return IntStream.range(0, followers.size())
                .mapToObj(r -> followers
                        .get(r)
                        .answer(1, posting.offers().get(r), bulletin)
                        .promised()
                        .netLoadMw())
                .toList();
    }

    private Supply supply(List<Series> loadMw) {
        return dispatch(leaders.get(0), loadMw);
    }

    /** Passes the messages between the leader and the grid until the leader answers the market. */
    private Supply dispatch(Held held, List<Series> loadMw) {
        Message message =
                new Message(Role.MARKET, Role.LEADER, 1, ++requests, new Content.Loads(Content.Purpose.ROUND, loadMw));
        while (!message.receiver().equals(Role.MARKET)) {
            message = (message.receiver().equals(Role.LEADER) ? held.leader() : held.grid())
                    .receive(message, 0)
                    .get(0);
        }
        if (message.content() instanceof Content.Dispatched dispatched) {
            return dispatched.supply();
        }
        throw new ArithmeticException("the equilibrium's commitment cannot serve loads next to its own");
    }
}
