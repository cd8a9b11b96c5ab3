package org.fairgrid.analysis.internal.rolling;

import java.util.List;
import java.util.function.UnaryOperator;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.Renewable;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Storage;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.Owed;
import org.fairgrid.market.internal.follower.Flexibilities;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;
import org.jspecify.annotations.Nullable;

/** Copies of a scenario and its parts with some values replaced. */
public final class Recast {
    private Recast() {}

    /** The scenario over other periods, with every series taken there by the same rule. */
    public static Scenario over(Scenario scenario, Horizon horizon, UnaryOperator<Series> rule) {
        Leader old = scenario.leader();
        Leader leader = new Leader(
                rule.apply(old.lossPrice()),
                old.curtailmentPenalty(),
                old.unservedPenalty(),
                old.carbon(),
                old.generators(),
                old.storage(),
                old.renewables().stream()
                        .map(plant -> plant(plant, rule.apply(plant.availableMw())))
                        .toList());
        List<Follower> followers = scenario.followers().stream()
                .map(follower -> follower(follower, Flexibilities.over(follower.flexibility(), rule), null))
                .toList();
        return scenario(scenario, scenario.seed(), horizon, leader)
                .withFollowers(followers)
                .withMarket(scenario.market().over(rule.apply(scenario.market().tariff()), null));
    }

    public static Scenario scenario(Scenario old, long seed, Horizon horizon, Leader leader) {
        return new Scenario(
                old.name(),
                seed,
                horizon,
                old.network(),
                leader,
                old.followers(),
                old.market(),
                old.game(),
                old.communication());
    }

    public static Scenario led(Scenario old, Leader leader) {
        return scenario(old, old.seed(), old.horizon(), leader);
    }

    public static Scenario withStores(Scenario old, List<Storage> stores) {
        Leader leader = old.leader();
        return led(old, leader(leader, leader.generators(), stores, leader.renewables()));
    }

    public static Leader leader(Leader old, List<Generator> units, List<Storage> stores, List<Renewable> plants) {
        return new Leader(
                old.lossPrice(), old.curtailmentPenalty(), old.unservedPenalty(), old.carbon(), units, stores, plants);
    }

    static Follower follower(Follower old, Flexibility flexibility, @Nullable Owed owed) {
        return new Follower(old.zone(), flexibility, old.costs(), old.behaviour(), owed);
    }

    static Renewable plant(Renewable old, Series availableMw) {
        return new Renewable(old.name(), old.bus(), old.maxMvar(), availableMw);
    }

    public static Generator unit(Generator old, Generator.Initial initial, @Nullable String schedule) {
        return new Generator(
                old.name(),
                old.bus(),
                old.minMw(),
                old.maxMw(),
                old.minMvar(),
                old.maxMvar(),
                old.rampUpMwPerHour(),
                old.rampDownMwPerHour(),
                old.cost(),
                old.emissionTPerMwh(),
                old.minUpHours(),
                old.minDownHours(),
                initial,
                schedule);
    }

    public static Storage store(Storage old, double initialSoc, double finalSoc, double operatingCost) {
        return new Storage(
                old.name(),
                old.bus(),
                old.capacityMwh(),
                old.chargePowerMw(),
                old.dischargePowerMw(),
                old.maxMvar(),
                old.chargeEfficiency(),
                old.dischargeEfficiency(),
                old.selfDischargePerHour(),
                old.minSoc(),
                old.maxSoc(),
                initialSoc,
                finalSoc,
                operatingCost,
                old.cycleCost(),
                old.depthOfDischarge());
    }
}
