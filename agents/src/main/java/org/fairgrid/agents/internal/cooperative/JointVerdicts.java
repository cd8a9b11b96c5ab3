package org.fairgrid.agents.internal.cooperative;

import java.util.Objects;
import org.fairgrid.agents.JointProof;
import org.fairgrid.agents.Status;
import org.fairgrid.agents.internal.equilibrium.Verdicts;
import org.fairgrid.agents.internal.outcome.Percent;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.market.AdmmRules;
import org.fairgrid.market.Consensus;
import org.fairgrid.scenarios.GameSettings;

/** How a cooperative benchmark ended, and why, in words for the user. */
final class JointVerdicts {
    private JointVerdicts() {}

    static Content.Verdict central(GameSettings settings, int round, Content.Review review) {
        if (review.finding() != Content.Finding.STANDS) {
            return verdict(
                    Status.ROUND_LIMIT,
                    "The grid's corrections or the commitment still changed in round " + round + " (game.maxRounds).",
                    review);
        }
        JointProof proof = Objects.requireNonNull(review.proof());
        return byGap(
                settings,
                "One program chose the schedule and every response. The joint cost is proven to be within "
                        + Percent.of(Math.max(proof.gap(), Verdicts.LEAST_GAP)) + " of the least possible"
                        + (proof.lowerBound() == null ? " under the grid's corrections." : "."),
                proof.gap(),
                "The search, which game.central.nodeLimit and game.nodeLimit bound, did not close its gap.",
                review);
    }

    static Content.Verdict admm(
            GameSettings settings, int iteration, Consensus.Residuals residuals, Content.Review review) {
        String apart = "loads differed by " + Percent.of(residuals.load()) + " and marginal prices by "
                + Percent.of(residuals.price()) + ", against a tolerance of "
                + Percent.of(settings.tolerance()) + ".";
        String limit = "In iteration " + iteration + " (game.admm.maxIterations) ";
        if (!residuals.below(settings.tolerance())) {
            boolean scaled = settings.coordination().admm().variant() == AdmmRules.Variant.ANDERSON;
            return verdict(
                    Status.ROUND_LIMIT,
                    limit + "the two sides' " + apart
                            + (scaled
                                    ? ""
                                    : " This variant needs a game.admm.rho of a few times the price of a MW over a"
                                            + " follower's load in MW; the variant anderson finds its own."),
                    review);
        }
        if (review.finding() == Content.Finding.CHANGED) {
            return verdict(
                    Status.ROUND_LIMIT, limit + "the commitment or the grid's corrections still changed.", review);
        }
        return byGap(
                settings,
                "In iteration " + iteration + " the two sides' " + apart,
                Objects.requireNonNull(review.dispatch().gap()),
                Objects.requireNonNullElse(review.dispatch().gapCause(), "The leader's proof did not close its gap."),
                review);
    }

    private static Content.Verdict byGap(
            GameSettings settings, String found, double gap, String cause, Content.Review review) {
        if (review.dispatch().violation() != null) {
            return verdict(Status.GRID_VIOLATION, found, review);
        }
        if (Verdicts.isProven(gap, settings.mipGap())) {
            return verdict(Status.CONVERGED, found, review);
        }
        boolean accepted = gap <= settings.acceptGap();
        return verdict(
                accepted ? Status.APPROXIMATE : Status.GAP_LIMIT,
                found + " " + cause + " It left a gap of " + Percent.of(gap) + ", "
                        + (accepted ? "inside" : "outside") + " game.acceptGap ("
                        + Percent.of(settings.acceptGap()) + ").",
                review);
    }

    private static Content.Verdict verdict(Status status, String reason, Content.Review review) {
        String violation = review.dispatch().violation();
        return new Content.Verdict(
                status,
                reason + (violation == null ? "" : " The grid did not approve the final schedule: " + violation + "."),
                0);
    }
}
