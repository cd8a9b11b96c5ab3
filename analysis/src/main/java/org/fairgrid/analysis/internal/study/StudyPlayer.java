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
import org.fairgrid.analysis.internal.batch.MethodUsed;
import org.fairgrid.analysis.internal.measure.Measures;
import org.fairgrid.analysis.internal.measure.Run;
import org.fairgrid.scenarios.Scenario;
import org.jspecify.annotations.Nullable;

/** Turns a run's scenario into its row, on this machine or on another. */
public record StudyPlayer(
        Measures measures,
        @Nullable BuiltInStudy builtIn,
        Extensions extensions,
        GameRuntime runtime,
        boolean flows,
        LongSupplier nanoClock) {
    /**
     * Plays a run. A game that fails gives a row too. Running out of memory and stopping the process say nothing about
     * the run, so they are thrown and give no row.
     */
    public StudyRow play(int run, Supplier<Scenario> source) {
        long start = nanoClock.getAsLong();
        try {
            Scenario scenario = source.get();
            Outcome outcome = game(scenario);
            double seconds = (nanoClock.getAsLong() - start) / 1e9;
            Map<String, Double> values = measures.row(new Run(scenario, outcome));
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
                    flows ? StudyFlows.pack(scenario, settlement) : null,
                    MethodUsed.of(scenario, outcome));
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
