package org.fairgrid.scenarios.internal.keys;

import static org.fairgrid.scenarios.internal.schema.ValueTypes.integer;
import static org.fairgrid.scenarios.internal.schema.ValueTypes.number;

import java.util.List;
import org.fairgrid.market.AdmmRules;
import org.fairgrid.market.Attribution;
import org.fairgrid.scenarios.Coordination;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.internal.schema.Block;
import org.fairgrid.scenarios.internal.schema.BlockSchema;
import org.fairgrid.scenarios.internal.schema.Key;
import org.fairgrid.scenarios.internal.text.Range;

/** The keys of the {@code game} block that choose a cooperative benchmark. */
final class CoordinationKeys {
    /** An iteration of ADMM is a much smaller step than a round of the game. */
    private static final int ITERATIONS_PER_ROUND = 20;

    private static final int MOST_NAMED = 3;

    private static final BlockSchema ADMM = new BlockSchema();
    private static final Key<String> VARIANT = ADMM.optional(
            "variant", MarketKeys.oneOf(AdmmRules.Variant.values()), "anderson", "", "How the iteration is sped up.");
    private static final Key<String> ACTIVE = ADMM.optional(
            "active", MarketKeys.oneOf(AdmmRules.Active.values()), "all", "", "Which followers an iteration calls.");
    private static final Key<Double> RHO =
            ADMM.optional("rho", number(Range.closed(1e-6, 1e9)), "1", "per MW²", "The first penalty ρ.");
    private static final Key<Integer> MAX_ITERATIONS = ADMM.derived(
            "maxIterations",
            integer(1, 100_000_000),
            ITERATIONS_PER_ROUND + " times game.maxRounds",
            "",
            "The most iterations.");

    private static final BlockSchema CENTRAL = new BlockSchema();
    private static final Key<Integer> NODE_LIMIT = CENTRAL.optional(
            "nodeLimit",
            integer(1, 1_000_000_000),
            "500",
            "",
            "The most branch-and-bound nodes for the joint problem; each is a whole cone program.");

    private final Key<String> mode;
    private final Key<Block> admm;
    private final Key<Block> central;

    /** Adds the keys to the block's shape. */
    CoordinationKeys(BlockSchema game) {
        mode = game.optional(
                "coordination",
                MarketKeys.oneOf(Coordination.Mode.values()),
                "game",
                "",
                "Play the game, or minimise the joint cost in one program or by ADMM.");
        admm = game.block("admm", ADMM, "For coordination admm.");
        central = game.block("central", CENTRAL, "For coordination central.");
    }

    Coordination read(Block game, int maxRounds, List<Follower> followers) {
        Block given = game.get(admm);
        Coordination coordination = new Coordination(
                Coordination.Mode.valueOf(MarketKeys.constant(game.get(mode))),
                new AdmmRules(
                        AdmmRules.Variant.valueOf(MarketKeys.constant(given.get(VARIANT))),
                        AdmmRules.Active.valueOf(MarketKeys.constant(given.get(ACTIVE))),
                        given.get(RHO),
                        given.get(MAX_ITERATIONS, ITERATIONS_PER_ROUND * maxRounds)),
                game.get(central).get(NODE_LIMIT));
        noteIfUnused(game, coordination, maxRounds);
        List<String> deviating = followers.stream()
                .filter(Follower::deviates)
                .map(Follower::name)
                .toList();
        if (coordination.isCooperative() && !deviating.isEmpty()) {
            game.refuse(
                    mode,
                    "under " + Attribution.key(coordination.mode()) + " nobody answers prices, so behaviours cannot"
                            + " act; remove those of "
                            + String.join(", ", deviating.subList(0, Math.min(MOST_NAMED, deviating.size())))
                            + (deviating.size() > MOST_NAMED ? " and the others" : "") + ", or choose game");
        }
        return coordination;
    }

    /** Unused settings get a note and not a refusal, since one file may serve all three modes, as in a study. */
    private static void noteIfUnused(Block game, Coordination read, int maxRounds) {
        AdmmRules usual = Coordination.GAME.admm();
        AdmmRules unset = new AdmmRules(usual.variant(), usual.active(), usual.rho(), ITERATIONS_PER_ROUND * maxRounds);
        if (read.mode() != Coordination.Mode.ADMM && !read.admm().equals(unset)) {
            game.reading().findings().note("game.admm has no effect unless game.coordination is admm");
        }
        if (read.mode() != Coordination.Mode.CENTRAL
                && read.centralNodeLimit() != Coordination.GAME.centralNodeLimit()) {
            game.reading().findings().note("game.central has no effect unless game.coordination is central");
        }
    }
}
