package org.fairgrid.analysis.internal.run;

import org.fairgrid.agents.Anarchy;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.PerfectNetwork;
import org.fairgrid.analysis.internal.measure.Measures;
import org.fairgrid.analysis.internal.measure.Run;
import org.fairgrid.scenarios.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * A run, the games that it is compared with, and the measures to report of them.
 *
 * @param rational the outcome of {@link Scenario#allRational()}, if followers have behaviours
 * @param perfect the same game on a perfect network, if the network has faults
 * @param anarchy the game itself, if the run is a cooperative benchmark
 */
public record RunResults(
        Run run,
        @Nullable Outcome rational,
        @Nullable PerfectNetwork perfect,
        @Nullable Anarchy anarchy,
        Measures measures) {}
