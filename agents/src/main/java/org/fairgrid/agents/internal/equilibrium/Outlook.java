package org.fairgrid.agents.internal.equilibrium;

import java.util.List;
import java.util.Locale;
import org.fairgrid.agents.Round;

/** Tells the user where play was heading when it ran out of rounds. */
final class Outlook {
    private static final String MORE_ROUNDS = "Allow more rounds.";

    /** A lasting swing has the factor 1 only up to the solvers' rounding. */
    private static final double LEVEL = 1 - 1e-6;

    private Outlook() {}

    /** @param calming the advice for a swing that lasts */
    static String of(List<Round> played, double tolerance, String calming) {
        ResidualTrend trend = ResidualTrend.of(played);
        Double factor = ResidualTrend.contraction(played);
        String commitments = trend.isKnown() || trend.changes() == 0
                ? ""
                : "The leader was still trying commitments, and each change sets the rest moving again: it made "
                        + trend.changes() + ", the last in round " + trend.heldSince() + ". ";
        if (factor == null) {
            return commitments + MORE_ROUNDS;
        }
        String residual = (trend.isKnown() && trend.changes() > 0
                        ? "with the commitment unchanged since round " + trend.heldSince() + ", "
                        : "")
                + "the residual was changing by a factor of " + shown(factor) + " per round";
        if (factor >= LEVEL) {
            return commitments + "Play was not settling: " + residual + ". "
                    + (trend.isKnown()
                            ? ""
                            : "These rounds are too few to tell whether that lasts. " + MORE_ROUNDS + " ")
                    + calming;
        }
        long rounds = trend.roundsToReach(tolerance, factor);
        return commitments + "Play was settling: " + residual + ", and at that rate would need about " + rounds
                + (rounds == 1 ? " more round. " : " more rounds. ") + MORE_ROUNDS
                + (trend.isKnown() && !trend.isFalling()
                        ? " So slow a fall may also level off in a lasting swing. " + calming
                        : "");
    }

    /** With enough decimals that a factor below 1 does not read as 1. */
    private static String shown(double factor) {
        return String.format(Locale.ROOT, factor > 0.999 && factor < LEVEL ? "%.6f" : "%.3f", factor);
    }
}
