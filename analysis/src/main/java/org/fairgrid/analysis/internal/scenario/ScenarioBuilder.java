package org.fairgrid.analysis.internal.scenario;

import java.util.List;
import java.util.function.UnaryOperator;
import org.fairgrid.grid.CarbonTiers;
import org.fairgrid.grid.Connection;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.Renewable;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Storage;
import org.fairgrid.market.MarketRules;
import org.fairgrid.market.internal.follower.Flexibilities;
import org.fairgrid.market.internal.follower.HubCopies;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;
import org.jspecify.annotations.Nullable;

/** Builds a copy of a scenario with some of its parts replaced. */
public final class ScenarioBuilder {
    private final Scenario original;
    private long seed;
    private Horizon horizon;
    private Series lossPrice;
    private CarbonTiers carbon;
    private List<Generator> generators;
    private List<Storage> storage;
    private List<Renewable> renewables;
    private List<Connection> connections;
    private @Nullable Series reserveMw;
    private List<Follower> followers;
    private MarketRules market;

    public ScenarioBuilder(Scenario original) {
        this.original = original;
        seed = original.seed();
        horizon = original.horizon();
        lossPrice = original.leader().lossPrice();
        carbon = original.leader().carbon();
        generators = original.leader().generators();
        storage = original.leader().storage();
        renewables = original.leader().renewables();
        connections = original.leader().connections();
        reserveMw = original.leader().reserveMw();
        followers = original.followers();
        market = original.market();
    }

    /**
     * Moves the scenario to other periods.
     *
     * @param rule turns each series over the old periods into one over the new
     */
    public ScenarioBuilder resampled(Horizon periods, UnaryOperator<Series> rule) {
        horizon = periods;
        lossPrice = rule.apply(lossPrice);
        renewables = renewables.stream()
                .map(plant -> Copies.withAvailableMw(plant, rule.apply(plant.availableMw())))
                .toList();
        connections = connections.stream()
                .map(link -> new Connection(
                        link.name(),
                        link.bus(),
                        link.maxImportMw(),
                        link.maxExportMw(),
                        link.maxMvar(),
                        rule.apply(link.importPrice()),
                        rule.apply(link.exportPrice()),
                        rule.apply(link.emissionTPerMwh())))
                .toList();
        reserveMw = reserveMw == null ? null : rule.apply(reserveMw);
        followers = followers.stream()
                .map(follower -> new Follower(
                        follower.zone(),
                        Flexibilities.over(follower.flexibility(), rule),
                        HubCopies.over(follower.costs(), rule),
                        follower.behaviour(),
                        null))
                .toList();
        market = HubCopies.over(market, rule);
        return this;
    }

    public ScenarioBuilder seed(long seed) {
        this.seed = seed;
        return this;
    }

    public ScenarioBuilder carbon(CarbonTiers carbon) {
        this.carbon = carbon;
        return this;
    }

    public ScenarioBuilder generators(List<Generator> generators) {
        this.generators = generators;
        return this;
    }

    public ScenarioBuilder storage(List<Storage> storage) {
        this.storage = storage;
        return this;
    }

    public ScenarioBuilder renewables(List<Renewable> renewables) {
        this.renewables = renewables;
        return this;
    }

    public Scenario build() {
        Leader leader = new Leader(
                lossPrice,
                original.leader().curtailmentPenalty(),
                original.leader().unservedPenalty(),
                carbon,
                generators,
                storage,
                renewables,
                connections,
                reserveMw);
        return new Scenario(
                original.name(),
                seed,
                horizon,
                original.network(),
                leader,
                followers,
                market,
                original.game(),
                original.communication());
    }
}
