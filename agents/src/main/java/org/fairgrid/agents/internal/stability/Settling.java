package org.fairgrid.agents.internal.stability;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Round;
import org.fairgrid.agents.Status;
import org.fairgrid.agents.internal.equilibrium.ResidualTrend;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Attribution;
import org.fairgrid.scenarios.GameSettings;

/**
 * Whether play comes to rest, however long that takes. docs/stability.md gives the rule.
 *
 * @param roundsWanted how many rounds should be allowed before the answer is trusted; 0 if it is final
 */
public record Settling(Kind kind, int roundsWanted) {
    /** How a game went. */
    public enum Kind {
        /** Loads and prices came to rest. */
        SETTLED,
        /** They came to rest, but not under a commitment that is proven the best, or not with the grid's approval. */
        SETTLED_UNCERTIFIED,
        /** They were still moving, and their movement was on its way to 0. */
        SLOW,
        /** They repeat a pattern, or their movement lasts. */
        SWINGS,
        /** The replies were too old, or the steps too short, to tell within the most rounds that are played. */
        UNDECIDED,
        /** A party was given up. */
        TIMEOUT,
        /** The leader had no schedule for some loads. */
        NO_DISPATCH;

        public boolean settles() {
            return this == SETTLED || this == SETTLED_UNCERTIFIED || this == SLOW;
        }

        /** The name in results. */
        public String key() {
            return Attribution.key(this);
        }
    }

    /** The most rounds that are asked for, unless the scenario itself allows more. */
    public static final int MOST_ROUNDS = 5000;

    private static final int LEAST_ROUNDS = 400;

    /** A swing lasts up to four times the lag, and an eighth of the rounds should hold two of them. */
    private static final int ROUNDS_PER_LAG = 64;

    /** A residual that keeps this share of its size over a quarter of the rounds is not falling. */
    private static final double LEVEL = 0.99;

    /** A fall to this share over half of the rounds is no chance, even if it was not steady. */
    private static final double CLEAR_FALL = 0.25;

    /** The rounds to allow at first. They are enough for most games, and to see that a swing lasts. */
    public static int firstRounds(GameSettings settings) {
        return Math.min(MOST_ROUNDS, roundsNeeded(settings, 0) / 4);
    }

    private static int roundsNeeded(GameSettings settings, int oldest) {
        double forSteps = Math.max(32 / (1 - settings.damping()), 16.0 * settings.window());
        return (int) Math.min(1e8, Math.max(Math.max(LEAST_ROUNDS, forSteps), ROUNDS_PER_LAG * (oldest + 1.0)));
    }

    /** Judges a game that was only played. */
    public static Settling of(Outcome outcome, GameSettings settings) {
        if (outcome.status() == Status.ROUND_LIMIT) {
            return unfinished(outcome.rounds(), settings);
        }
        Kind kind = switch (outcome.status()) {
            case CONVERGED, STATIONARY -> Kind.SETTLED;
            case CYCLE -> Kind.SWINGS;
            case TIMEOUT -> Kind.TIMEOUT;
            default -> outcome.settlement() == null ? Kind.NO_DISPATCH : Kind.SETTLED_UNCERTIFIED;
        };
        return new Settling(kind, 0);
    }

    private static Settling unfinished(List<Round> played, GameSettings settings) {
        // The last round is unlike the others: it waits for every reply, and proves the commitment.
        List<Round> rounds = played.subList(0, played.size() - 1);
        if (rounds.isEmpty()) {
            return new Settling(Kind.UNDECIDED, firstRounds(settings));
        }
        int oldest = ResidualTrend.oldestReply(rounds);
        int needed = roundsNeeded(settings, oldest);
        int before = ResidualTrend.of(rounds).heldSince() - 1;
        // The leader's first proofs may change the commitment without making the run any shorter to speak of.
        boolean held = played.size() - before >= needed / 5;
        double[] residuals = residuals(rounds.subList(held ? before : 0, rounds.size()), settings.tolerance());
        int wanted = Math.min(MOST_ROUNDS, Math.min(4 * needed, before < needed / 20 ? needed : needed + before));
        int more = wanted > played.size() ? wanted : 0;
        if (residuals.length < ROUNDS_PER_LAG / 8 * (oldest + 1)) {
            return new Settling(Kind.UNDECIDED, more);
        }
        double[] quarters = sizes(residuals, 3);
        // With replies of random ages the residual comes in bursts, so a pause in its fall proves nothing.
        boolean regular = held && !ResidualTrend.agesVary(rounds);
        if (regular && quarters[2] >= LEVEL * Math.max(quarters[0], quarters[1]) && needed <= 4 * played.size()) {
            return new Settling(Kind.SWINGS, 0);
        }
        Kind otherwise = needed > 4 * played.size() ? Kind.UNDECIDED : Kind.SWINGS;
        return new Settling(diesAway(residuals) ? Kind.SLOW : otherwise, more);
    }

    /**
     * Those of the loads, unless the loads have come to rest. The prices' residual is a share of the last prices, and so
     * is wild in a swing that takes them near 0.
     */
    private static double[] residuals(List<Round> rounds, double tolerance) {
        boolean loadsMove =
                rounds.stream().skip(3L * rounds.size() / 4).anyMatch(round -> round.loadResidual() >= tolerance);
        return rounds.stream()
                .mapToDouble(loadsMove ? Round::loadResidual : ResidualTrend::residual)
                .toArray();
    }

    /**
     * Whether the residual r is on its way to 0. That it falls is not enough: just past the limit of stability, it falls
     * towards a swing that lasts. Near that limit r changes by a share μ − c·r² per round (the normal form of a flip or
     * Hopf bifurcation), so the gains of 1/r² grow exactly when μ is negative.
     */
    static boolean diesAway(double[] residuals) {
        double[] quarters = sizes(residuals, 3);
        double[] eighths = sizes(residuals, 6);
        boolean falls = quarters[2] < CLEAR_FALL * quarters[0]
                || (quarters[2] < LEVEL * quarters[0]
                        && IntStream.range(1, eighths.length).allMatch(k -> eighths[k] < eighths[k - 1]));
        double[] inverse =
                Arrays.stream(quarters).map(size -> 1 / (size * size)).toArray();
        return falls && inverse[2] - inverse[1] > Math.abs(inverse[1] - inverse[0]);
    }

    /**
     * The root mean square in equal parts of the last three quarters of the rounds. A Hann window keeps the phase of a
     * swing from mattering.
     */
    private static double[] sizes(double[] residuals, int parts) {
        int length = 3 * residuals.length / (4 * parts);
        return IntStream.range(0, parts)
                .map(part -> residuals.length - (parts - part) * length)
                .mapToDouble(first -> {
                    Series tapered = Series.generate(
                            length, k -> residuals[first + k] * StrictMath.sin(Math.PI * (k + 0.5) / length));
                    return Math.sqrt(2 * tapered.dot(tapered) / length);
                })
                .toArray();
    }
}
