package org.fairgrid.analysis.internal.study.builtin;

import java.util.List;
import java.util.stream.Stream;
import org.fairgrid.agents.Day;
import org.fairgrid.agents.Outcome;
import org.fairgrid.analysis.internal.measure.Measure;

/**
 * An algorithm that finds the followers' loads, with the scenario settings that select it.
 *
 * @param settings paths with values, as {@link StudyFileBuilder} takes them
 */
record Algorithm(String name, List<String> settings) {
    static final Algorithm BEST_RESPONSE = new Algorithm("best response", List.of());
    static final Algorithm ASYNCHRONOUS = new Algorithm(
            "asynchronous", List.of("communication: {delayMs: {min: 100, max: 500}, maxStaleness: 2, quorum: 0.5}"));
    static final Algorithm DEEP_RL = new Algorithm("deep RL", List.of("population: [{share: 1, behaviour: deep-q}]"));
    static final Algorithm CENTRAL = new Algorithm("central", List.of("game.coordination: central"));

    static final String NOTE =
            "Best response, asynchronous and deep RL seek the game's equilibrium; central and ADMM seek the"
                    + " least joint cost. Asynchronous is best response with delays of 100 to 500 ms, going on at half the answers"
                    + " with loads up to 2 rounds old. Deep RL is every follower learning by deep Q for 30 days."
                    + " Random, priority and cyclic ADMM call 70% of the followers; the last two round up, so of 3 they call all.";

    static final String TIME_NOTE =
            "Seconds are wall-clock time on this machine, the least over the repeats, with other"
                    + " games running beside them unless --threads is 1. The first games include Java's warm-up."
                    + " Times are in times.csv, not runs.csv.";

    static final Measure ALL_ROUNDS = Measure.lessIsBetter("allRounds", "Rounds over all days");

    static Algorithm admm(String variant) {
        return new Algorithm("ADMM " + variant, List.of("game.coordination: admm", "game.admm.variant: " + variant));
    }

    /** Asynchronous ADMM: the paper's variant, with only some followers called in each iteration. */
    private static Algorithm partial(String active) {
        return new Algorithm("ADMM paper, " + active, admm("paper").with("game.admm.active: " + active));
    }

    static List<Algorithm> all() {
        return List.of(
                DEEP_RL,
                BEST_RESPONSE,
                ASYNCHRONOUS,
                CENTRAL,
                admm("standard"),
                admm("adaptive"),
                admm("paper"),
                admm("nesterov"),
                admm("anderson"),
                partial("random"),
                partial("priority"),
                partial("cyclic"));
    }

    /** The rounds of all days, since a learner's earlier days are part of its work. */
    static double allRounds(Outcome outcome) {
        return outcome.days().isEmpty()
                ? outcome.rounds().size()
                : outcome.days().stream().mapToInt(Day::rounds).sum();
    }

    List<String> with(String setting) {
        return Stream.concat(settings.stream(), Stream.of(setting)).toList();
    }
}
