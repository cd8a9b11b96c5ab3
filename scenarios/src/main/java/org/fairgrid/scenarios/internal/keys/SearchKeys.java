package org.fairgrid.scenarios.internal.keys;

import static org.fairgrid.scenarios.internal.schema.ValueTypes.integer;

import java.util.List;
import org.fairgrid.scenarios.BehaviourSpec;
import org.fairgrid.scenarios.Communication;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.GameSettings;
import org.fairgrid.scenarios.SearchSettings;
import org.fairgrid.scenarios.internal.follower.Searchable;
import org.fairgrid.scenarios.internal.schema.Block;
import org.fairgrid.scenarios.internal.schema.BlockSchema;
import org.fairgrid.scenarios.internal.schema.Key;

/** The keys of the {@code game} block that choose between play and the search for an equilibrium. */
final class SearchKeys {
    private final Key<String> method;
    private final Key<Integer> maxRounds;

    /** Adds the keys to the block's shape. */
    SearchKeys(BlockSchema game) {
        method = game.derived(
                "method",
                MarketKeys.oneOf(SearchSettings.Method.values()),
                "`play` in format 1, `auto` in format 2",
                "",
                "Play the rounds, [search for an equilibrium](equilibrium.md), or search where play fails.");
        maxRounds = game.optional(
                "maxSearchRounds",
                integer(1, 1_000_000),
                String.valueOf(SearchSettings.PLAY.maxRounds()),
                "",
                "The most rounds of search.");
    }

    SearchSettings read(Block game, List<Follower> followers) {
        String chosen = game.get(method, game.reading().format() == 1 ? "play" : "auto");
        SearchSettings settings = new SearchSettings(
                SearchSettings.Method.valueOf(MarketKeys.constant(chosen)), game.get(maxRounds), List.of());
        if (settings.method() == SearchSettings.Method.SEARCH && game.ok(method)) {
            for (Follower follower : followers) {
                Searchable.obstacle(follower).ifPresent(spec -> game.refuse(method, refusal(follower, spec)));
            }
        }
        return settings;
    }

    /** Unused settings get a note and not a refusal, since one file may serve every method, as in a study. */
    static void noteIfUnused(Block game, GameSettings settings, Communication.Waiting waiting) {
        if (settings.search().method() != SearchSettings.Method.SEARCH
                || settings.coordination().isCooperative()) {
            return;
        }
        if (waiting.deadlineMs() != null || waiting.maxStaleness() != null) {
            game.reading()
                    .findings()
                    .note(
                            "The search waits for every reply, so communication.deadlineMs and maxStaleness have no effect");
        }
        if (settings.damping() > 0 || settings.autoDamping()) {
            game.reading().findings().note("The search chooses its own steps, so game.damping has no effect");
        }
    }

    private static String refusal(Follower follower, BehaviourSpec spec) {
        return "the search needs followers who respond best, but " + follower.name() + " has the behaviour "
                + spec.type() + ", which " + fault(spec) + "; choose play or auto, or keep to the behaviours "
                + String.join(", ", Searchable.BEHAVIOURS);
    }

    private static String fault(BehaviourSpec spec) {
        return switch (spec.type()) {
            case "random", "logit", "forecast-error" -> "plays at random";
            case "inertia", "satisficing", "level-k" -> "depends on earlier rounds";
            default -> spec.learns() ? "learns by trial and error" : "may answer with any plan";
        };
    }
}
