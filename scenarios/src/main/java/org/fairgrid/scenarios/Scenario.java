package org.fairgrid.scenarios;

import java.util.List;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.Network;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.market.MarketRules;
import org.fairgrid.market.internal.pricing.Mechanisms;
import org.fairgrid.scenarios.internal.follower.FollowerModels;
import org.fairgrid.scenarios.internal.keys.ScenarioKeys;

/**
 * A valid game, with every default and series filled in and the network scaled. Each hub among its followers is given the
 * prices and fuels of its market.
 */
public record Scenario(
        String name,
        long seed,
        Horizon horizon,
        Network network,
        Leader leader,
        List<Follower> followers,
        MarketRules market,
        GameSettings game,
        Communication communication) {

    public Scenario {
        followers = followers.stream().map(follower -> follower.in(market)).toList();
    }

    public Scenario withMarket(MarketRules rules) {
        return new Scenario(name, seed, horizon, network, leader, followers, rules, game, communication);
    }

    public Scenario withCommunication(Communication other) {
        return new Scenario(name, seed, horizon, network, leader, followers, market, game, other);
    }

    public Scenario withCoordination(Coordination other) {
        return withGame(game.with(game.days(), game.maxRounds(), other, game.search()));
    }

    public Scenario withSearch(SearchSettings other) {
        return withGame(game.with(game.days(), game.maxRounds(), game.coordination(), other));
    }

    private Scenario withGame(GameSettings settings) {
        return new Scenario(name, seed, horizon, network, leader, followers, market, settings, communication);
    }

    /** The game that a cooperative benchmark is measured against, on a perfect network. */
    public Scenario withoutCooperation() {
        return withCoordination(Coordination.GAME).withCommunication(Communication.PERFECT);
    }

    public Scenario withFollowers(List<Follower> others) {
        return new Scenario(name, seed, horizon, network, leader, others, market, game, communication);
    }

    /** The network and plants, with the carbon prices that the scheme sets for the leader and a zone for each follower. */
    public PowerSystem powerSystem() {
        return new PowerSystem(
                horizon,
                network,
                leader.withCarbon(Mechanisms.of(market).leaderTiers(leader.carbon())),
                followers.stream()
                        .map(follower -> FollowerModels.zone(follower, horizon))
                        .toList());
    }

    /** Whether any follower has a behaviour other than {@code rational}. */
    public boolean hasDeviations() {
        return followers.stream().anyMatch(Follower::deviates);
    }

    /**
     * The game that deviations are measured against. Rational followers remember nothing, so one day is enough. A game of
     * people lasts as long as they played, which says nothing of the rounds that rational followers need.
     */
    public Scenario allRational() {
        boolean people = followers.stream()
                .flatMap(follower -> follower.behaviour().stream())
                .anyMatch(spec -> spec.type().equals("human"));
        int rounds = people ? Math.max(game.maxRounds(), ScenarioKeys.DEFAULT_MAX_ROUNDS) : game.maxRounds();
        List<Follower> rational = followers.stream()
                .map(follower -> follower.withBehaviour(List.of()))
                .toList();
        return withFollowers(rational).withGame(game.with(1, rounds, game.coordination(), game.search()));
    }
}
