package org.fairgrid.analysis.internal.margin;

import java.util.List;
import java.util.function.Function;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Status;
import org.fairgrid.agents.internal.stability.ReplyAge;
import org.fairgrid.agents.internal.stability.Settling;
import org.fairgrid.scenarios.GameSettings;
import org.fairgrid.scenarios.Scenario;

/**
 * What a margin keeps of one run.
 *
 * @param values of the varied keys
 * @param contraction NaN where the game was too short to have one
 * @param age the mean age of the oldest reply in use
 * @param damping NaN under automatic damping
 */
record MarginRun(
        List<Double> values,
        long seed,
        Status status,
        Settling.Kind kind,
        int rounds,
        double contraction,
        double age,
        double damping,
        String reason) {

    /** Plays the run, and plays it again with more rounds for as long as that could change the answer. */
    static MarginRun play(MarginProblem problem, List<Double> values, long seed, Function<Scenario, Outcome> game) {
        GameSettings own = problem.scenario(values).game();
        int rounds = Settling.firstRounds(own);
        while (true) {
            Scenario scenario = problem.scenario(values, "seed=" + seed, "game.maxRounds=" + rounds);
            Outcome outcome = game.apply(scenario);
            Settling settling = Settling.of(outcome, scenario.game());
            int wanted =
                    outcome.status() == Status.ROUND_LIMIT ? Math.max(settling.roundsWanted(), own.maxRounds()) : 0;
            if (wanted <= rounds) {
                Double contraction = outcome.contraction();
                return new MarginRun(
                        values,
                        seed,
                        outcome.status(),
                        settling.kind(),
                        outcome.rounds().size(),
                        contraction == null ? Double.NaN : contraction,
                        ReplyAge.meanOldest(outcome.rounds()),
                        own.autoDamping() ? Double.NaN : own.damping(),
                        outcome.reason());
            }
            rounds = wanted;
        }
    }

    boolean settles() {
        return kind.settles();
    }
}
