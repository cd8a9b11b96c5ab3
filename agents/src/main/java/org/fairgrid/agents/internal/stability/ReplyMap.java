package org.fairgrid.agents.internal.stability;

import java.util.List;
import java.util.stream.IntStream;
import org.fairgrid.agents.FollowerOutcome;
import org.fairgrid.agents.Mixture;
import org.fairgrid.agents.Settlement;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.agents.internal.behaviour.BehaviourChain;
import org.fairgrid.agents.internal.game.Parties;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.agents.internal.roles.GridDialogue;
import org.fairgrid.grid.DispatchResult;
import org.fairgrid.grid.Dispatcher;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Bulletin;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.Posting;
import org.fairgrid.market.Supply;
import org.fairgrid.market.internal.carbon.ExpectedSupply;
import org.fairgrid.market.internal.pricing.MarketState;
import org.fairgrid.market.internal.pricing.PriceRule;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.internal.follower.Searchable;

/**
 * The map from the loads dispatched to the loads that the followers reply, near an equilibrium. The leader holds the
 * equilibrium's commitments and their probabilities, and prices are those of the long run.
 *
 * <p>The history of emissions stays the equilibrium's. In play it is a sum over all rounds, which a swing hardly moves.
 */
public final class ReplyMap {
    private final List<String> names;
    private final List<BehaviourChain> followers;
    private final Mixture mixture;
    private final Dispatcher dispatcher;
    private final GridDialogue dialogue;
    private final Role grid;
    private final List<Series> equilibriumMw;
    private final MarketState market;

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
        mixture = equilibrium.mixture();
        dispatcher =
                new Dispatcher(system, scenario.game().mipGap(), scenario.game().nodeLimit());
        dialogue = new GridDialogue(system, Parties.needMeritOrder(scenario, followers));
        grid = Parties.grid(system, scenario.market().attribution());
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
                .afterMetering(equilibriumMw, deliveredMw)
                .afterMeteringFuel(IntStream.range(0, followers.size())
                        .mapToObj(r -> followers
                                .get(r)
                                .model()
                                .directT(equilibrium.followers().get(r).response()))
                        .toList());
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
        return IntStream.range(0, followers.size())
                .mapToObj(r -> followers
                        .get(r)
                        .answer(1, posting.offers().get(r), bulletin)
                        .promised()
                        .netLoadMw())
                .toList();
    }

    private Supply supply(List<Series> loadMw) {
        List<Mixture.Part> parts = mixture.parts();
        return ExpectedSupply.of(
                parts.stream()
                        .map(part -> held(part.dispatch().schedule().commitment(), loadMw))
                        .toList(),
                Series.generate(parts.size(), j -> parts.get(j).probability()));
    }

    /** Dispatches one commitment, and again for as long as the grid corrects it, as the leader does in play. */
    private Supply held(List<String> commitment, List<Series> loadMw) {
        dialogue.renewAllowance();
        while (true) {
            if (!(dispatcher.hold(loadMw, dialogue.corrections(), commitment)
                    instanceof DispatchResult.Solved solved)) {
                throw new ArithmeticException("the equilibrium's commitment cannot serve loads next to its own");
            }
            Content answer = grid.receive(dialogue.propose(1, solved.dispatch().schedule()), 0)
                    .get(0)
                    .content();
            if (!dialogue.correct(answer)) {
                return dialogue.describe(solved.dispatch(), answer, 0).supply();
            }
        }
    }
}
