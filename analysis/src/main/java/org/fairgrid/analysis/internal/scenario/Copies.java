package org.fairgrid.analysis.internal.scenario;

import java.util.function.UnaryOperator;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Renewable;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Storage;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.Owed;
import org.fairgrid.market.hub.Hub;
import org.fairgrid.scenarios.Follower;
import org.jspecify.annotations.Nullable;

/** Copies a scenario's follower or plant with some values replaced. */
public final class Copies {
    private Copies() {}

    public static Follower withFlexibility(Follower old, Flexibility flexibility, @Nullable Owed owed) {
        return new Follower(old.zone(), flexibility, old.costs(), old.behaviour(), owed);
    }

    /** The follower with its hub changed, or as it is if it has none. */
    public static Follower withHub(Follower old, UnaryOperator<Hub> change) {
        Hub hub = old.flexibility().hub();
        return hub == null ? old : withFlexibility(old, old.flexibility().withHub(change.apply(hub)), old.owed());
    }

    public static Renewable withAvailableMw(Renewable old, Series availableMw) {
        return new Renewable(old.name(), old.bus(), old.maxMvar(), availableMw);
    }

    public static Generator withState(Generator old, Generator.Initial initial, @Nullable String schedule) {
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

    public static Storage withTargets(Storage old, double initialSoc, double finalSoc, double operatingCost) {
        return with(old, initialSoc, finalSoc, operatingCost, old.initialCarbon());
    }

    public static Storage withInitialCarbon(Storage old, double tonnesPerMwh) {
        return with(old, old.initialSoc(), old.finalSoc(), old.operatingCost(), Storage.InitialCarbon.of(tonnesPerMwh));
    }

    private static Storage with(
            Storage old, double initialSoc, double finalSoc, double operatingCost, Storage.InitialCarbon carbon) {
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
                old.depthOfDischarge(),
                carbon);
    }
}
