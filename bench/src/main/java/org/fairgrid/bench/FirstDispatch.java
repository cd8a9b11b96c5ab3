package org.fairgrid.bench;

import java.util.List;
import org.fairgrid.grid.Corrections;
import org.fairgrid.grid.DispatchResult;
import org.fairgrid.grid.Dispatcher;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.GameSettings;
import org.fairgrid.scenarios.Scenario;

/** The leader's problem in a game's first round, which serves the base loads. */
record FirstDispatch(PowerSystem system, List<Series> loadMw, GameSettings settings) {
    static FirstDispatch of(Workload workload) {
        Scenario scenario = workload.scenario();
        List<Follower> followers = scenario.followers();
        PowerSystem system = scenario.powerSystem();
        return new FirstDispatch(
                system,
                followers.stream()
                        .map(follower -> follower.flexibility().baseLoadMw())
                        .toList(),
                scenario.game());
    }

    Relaxation relaxation() {
        return Relaxation.of(system, loadMw);
    }

    /** With nothing kept from an earlier call. */
    DispatchResult optimise() {
        return new Dispatcher(system, settings.mipGap(), settings.nodeLimit())
                .optimise(loadMw, Corrections.none(system.horizon()), null);
    }
}
