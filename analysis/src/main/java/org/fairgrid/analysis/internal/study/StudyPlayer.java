package org.fairgrid.analysis.internal.study;

import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.fairgrid.agents.Game;
import org.fairgrid.agents.GameObserver;
import org.fairgrid.agents.GameRuntime;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Settlement;
import org.fairgrid.agents.Status;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.agents.internal.process.Shutdown;
import org.fairgrid.scenarios.Scenario;
import org.jspecify.annotations.Nullable;

/** Turns a run's scenario into its row, on this machine or on another. */
public record StudyPlayer(
        @Nullable BuiltInStudy builtIn,
        Extensions extensions,
        GameRuntime runtime,
        boolean flows,
        LongSupplier nanoClock) {
    /** A game that breaks is a row too. Lack of memory and a stopping process say nothing of the run, and are not. */
    public StudyRow play(int run, Supplier<Scenario> source) {
        long start = nanoClock.getAsLong();
        try {
            Scenario scenario = source.get();
            Outcome outcome = game(scenario);
            double seconds = (nanoClock.getAsLong() - start) / 1e9;
            Map<String, Double> values = StudyMeasure.values(outcome);
            if (builtIn != null) {
                values.putAll(builtIn.measure(scenario, outcome, this::game));
            }
            Settlement settlement = outcome.settlement();
            boolean sheds = settlement != null && settlement.shedsLoad();
            String reason = outcome.status() == Status.CONVERGED && !sheds ? "" : outcome.reason();
            return new StudyRow(
                    run,
                    outcome.status().key(),
                    outcome.status().isEquilibrium(),
                    sheds,
                    reason.strip(),
                    values,
                    seconds,
                    flows ? StudyFlows.pack(scenario, settlement) : null);
        } catch (RuntimeException e) {
            if (e instanceof CancellationException || e.getCause() instanceof OutOfMemoryError) {
                throw e;
            }
            if (Shutdown.hasBegun()) {
                throw new CancellationException("the study was stopped");
            }
            return StudyRow.failure(run, e, (nanoClock.getAsLong() - start) / 1e9);
        }
    }

    private Outcome game(Scenario scenario) {
        return Game.play(scenario, new GameObserver() {}, extensions, runtime);
    }
}
