package org.fairgrid.agents.internal.search;

import java.util.*;
import java.util.function.*;
import java.util.stream.*;
import org.fairgrid.agents.Round;
import org.fairgrid.agents.SearchSummary;
import org.fairgrid.agents.Status;
import org.fairgrid.agents.internal.equilibrium.Convergence;
import org.fairgrid.agents.internal.equilibrium.Observation;
import org.fairgrid.agents.internal.equilibrium.Verdicts;
import org.fairgrid.agents.internal.outcome.Percent;
import org.fairgrid.agents.internal.protocol.Answers;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Message;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.agents.internal.roles.Bulletins;
import org.fairgrid.agents.internal.roles.MarketOutbox;
import org.fairgrid.agents.internal.roles.MarketRole;
import org.fairgrid.agents.internal.roles.Sequel;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Horizon;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Posting;
import org.fairgrid.market.PriceFactors;
import org.fairgrid.market.Pull;
import org.fairgrid.market.Supply;
import org.fairgrid.market.internal.carbon.ExpectedSupply;
import org.fairgrid.market.internal.consensus.AndersonWeights;
import org.fairgrid.market.internal.pricing.MarketState;
import org.fairgrid.market.internal.pricing.PriceRule;
import org.fairgrid.scenarios.GameSettings;
import org.jspecify.annotations.Nullable;

/**
 * Steers a search: which loads to try next, when the leader should prove its mixture, and when to stop.
 *
 * <p>Most rounds try extrapolated loads that are nobody's plan. A certificate needs real plans, so a <i>closing</i> round
 * dispatches the last replies as they are. One follows whenever the residual is below the tolerance, which pins the loads
 * down far better than the regrets alone would. Where prices jump, the residual cannot get there, so one also follows
 * whenever the residual has stopped falling.
 */
final class Course {
    /** Below this residual the loads are good enough to judge commitments by. */
    private static final double STEADY = Tune.of("steady", 3e-3);
    /** A mixture counts as tied within this share of the gap. */
    private static final double TIED = Tune.of("tied", 0.1);
    /** The search has stalled if this many rounds have not halved the residual. */
    private static final int PATIENCE = (int) Tune.of("patience", 8);

    /**
     * The loads of a round.
     *
     * @param planned whether they are the followers' last replies, or their baselines
     * @param closing whether the search may end with them, however large the residual
     */
    record Trial(List<Series> loadMw, boolean planned, boolean closing) {}

    private final GameSettings settings;
    private final int periods;
    private final Mixing mixing;
    private final LoadSteps steps = new LoadSteps();

    private final boolean fromScratch;
    private int round;
    private double aim;
    private boolean poolIsProven;
    private double markedResidual = Double.POSITIVE_INFINITY;
    private int markedRound;
    private double stiffness = Tune.of("stiff", 0.5);
    private @Nullable Series lastResidualMw;

    /** @param fromScratch whether the leader starts with the best commitment for the baselines */
    Course(GameSettings settings, int periods, Mixing mixing, boolean fromScratch) {
        this.settings = settings;
        this.periods = periods;
        this.mixing = mixing;
        this.fromScratch = fromScratch;
        aim = settings.tolerance();
        round = 1;
    }

    int round() {
        return round;
    }

    boolean isLastRound() {
        return round == settings.search().maxRounds();
    }

    /** The pull that keeps a follower with flat costs near the load dispatched for it. */
    Pull pull(Offer offer, Series targetMw, Series baseMw, double periodHours) {
        Series price = org.fairgrid.market.internal.follower.FirstTier.pricePerMwh(offer);
        double typicalPrice = Stacked.norm(price);
        double typicalMw = Stacked.norm(baseMw);
        boolean fixedPrices = offer.carbonPricesPerT().isEmpty();
        return new Pull(targetMw, typicalMw > 0 && !fixedPrices ? stiffness * periodHours * typicalPrice / typicalMw : 0);
    }

    void poolChanged() {
        poolIsProven = false;
        markedResidual = Double.POSITIVE_INFINITY;
    }

    /** Whether the followers' condition holds, and the loads are as exact as they need be. */
    boolean followersAgree(Trial trial, Evidence evidence) {
        return (trial.closing() || evidence.residual() < aim) && evidence.regretsAreWithin(settings.tolerance());
    }

    /** Proofs are most of the work, so the leader makes one only where it could end the search or change its course. */
    boolean wantsProof(Trial trial, Evidence evidence) {
        boolean nearTie = mixing.excess() <= (mixing.isAlone() ? 1 : 0.7);
        boolean wanted = isLastRound()
                || (fromScratch && round == 2)
                || (nearTie && followersAgree(trial, evidence))
                || (nearTie && !poolIsProven && evidence.residual() < STEADY && evidence.residual() >= aim);
        poolIsProven |= wanted && !(fromScratch && round == 2);
        return wanted;
    }

    /** Whether the leader should simply switch to a better schedule. The baselines say little about the right one. */
    boolean isOpening() {
        return fromScratch && round == 2 && !isLastRound();
    }

    /** @param unproven whether a proof in this round has found the mixture outside the gap */
    Trial next(Trial trial, Evidence evidence, boolean unproven) {
        Series loadMw = Stacked.of(trial.loadMw());
        Series replyMw = Stacked.of(evidence.replyMw());
        Series now = mixing.probabilities();
        double excess = mixing.excess();
        boolean steady = evidence.residual() < Math.max(STEADY, aim) || trial.closing();
        Mixing.Move move = mixing.move(replyMw, evidence.probedMw(), steady, unproven && steady);
        double residual = Math.max(
                evidence.residual(), Convergence.distance(List.of(move.replyMw()), List.of(loadMw)));
        Tune.log("%3d res %.1e/%.1e exc %.2f %s%s%s regret %s pi %s stiff %.3f", round, evidence.residual(), residual, excess, mixing.isAlone() ? "A" : "M", trial.closing() ? "C" : "", (unproven ? "U" : "") + (move.smooth() ? "" : "!"), evidence.regrets().isEmpty() ? "-" : String.format("%.1e", Collections.max(evidence.regrets())), Arrays.stream(now.toArray()).mapToObj(p -> String.format("%.4f", p)).toList(), stiffness);
        if (trial.closing() && !unproven) {
            aim = Math.max(aim / 3, settings.tolerance() / 100);
        }
        round++;
        if (!move.smooth()) {
            steps.forget();
        }
        if (residual < markedResidual / 2) {
            markedResidual = residual;
            markedRound = round;
        }
        boolean stalled = round - markedRound >= PATIENCE;
        adaptStiffness(replyMw.minus(loadMw));
        LoadSteps.Point next =
                steps.next(new LoadSteps.Point(loadMw, now), new LoadSteps.Point(move.replyMw(), move.probabilities()));
        if (stalled) {
            markedRound = round;
            markedResidual = residual;
            steps.shorten();
        }
        boolean tied = mixing.isAlone() ? move.probabilities().equals(now) && excess <= 1 : excess <= (stalled ? 0.7 : TIED);
        if (isLastRound() || (tied && !trial.closing() && (residual < aim || (stalled && residual < Tune.of("close", 1e-2))))) {
            mixing.advance(now);
            return new Trial(evidence.replyMw(), true, true);
        }
        if (trial.planned() && round == 2 && fromScratch) {
            steps.forget();
            mixing.advance(now);
            return new Trial(evidence.replyMw(), true, false);
        }
        mixing.advance(mixing.isAlone() ? move.probabilities() : next.probabilities());
        Series nextMw = Series.generate(loadMw.size(), i -> Math.max(next.loadMw().get(i), Math.min(loadMw.get(i), replyMw.get(i)) / 2));
        return new Trial(Stacked.split(nextMw, periods), false, false);
    }

    private void adaptStiffness(Series residualMw) {
    }
}
