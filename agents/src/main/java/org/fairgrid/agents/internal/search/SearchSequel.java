package org.fairgrid.agents.internal.search;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.fairgrid.agents.Round;
import org.fairgrid.agents.Status;
import org.fairgrid.agents.internal.equilibrium.Convergence;
import org.fairgrid.agents.internal.equilibrium.Observation;
import org.fairgrid.agents.internal.equilibrium.ResidualTrend;
import org.fairgrid.agents.internal.equilibrium.Verdicts;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.agents.internal.roles.Sequel;
import org.fairgrid.grid.internal.commitment.Proof;
import org.fairgrid.market.Offer;
import org.fairgrid.scenarios.GameSettings;
import org.fairgrid.scenarios.SearchSettings;

/** Applies {@code game.method}: it decides whether and when the market turns from play to the search. */
public final class SearchSequel implements Sequel {
    /** A rate is only an estimate, so play is given up as too slow only if it would need this many times the rounds left. */
    private static final int SLOWER = 3;

    private final SearchSetup setup;
    private final GameSettings settings;
    private final boolean suitsAuto;

    /** @param suitsAuto whether the followers and the network are such that {@code auto} may search */
    public SearchSequel(SearchSetup setup, boolean suitsAuto) {
        this.setup = setup;
        this.suitsAuto = suitsAuto;
        settings = setup.settings();
    }

    @Override
    public boolean skipsPlay() {
        return settings.search().method() == SearchSettings.Method.SEARCH;
    }

    @Override
    public Optional<String> reasonToLeave(List<Round> played, Observation round, boolean ends) {
        return mayLeave() ? failure(played, round, ends) : Optional.empty();
    }

    @Override
    public Optional<String> reasonToLeave(Content.NoDispatch failure) {
        return mayLeave() && failure.status() == Status.INFEASIBLE ? Optional.of("infeasible") : Optional.empty();
    }

    /**
     * Play can come to rest before a slow factor has begun to rise. Regret grows with the square of an error in prices, so
     * the root of the tolerance is the error that matters.
     */
    @Override
    public Optional<String> reasonToLeave(List<Offer> settled, Supplier<List<Offer>> longRun) {
        boolean apart = mayLeave()
                && Convergence.distance(Convergence.weightedPrices(settled), Convergence.weightedPrices(longRun.get()))
                        > Math.sqrt(settings.tolerance());
        return apart ? Optional.of("short-run-prices") : Optional.empty();
    }

    private boolean mayLeave() {
        return suitsAuto && settings.search().method() == SearchSettings.Method.AUTO;
    }

    /**
     * Play stays where it settles with a proof that has run into the user's limit, or without the grid's approval: the
     * search would fare no better. A proof that has stalled often succeeds when it starts again from its best schedule.
     */
    private Optional<String> failure(List<Round> played, Observation round, boolean ends) {
        boolean proven = Verdicts.isProven(round.dispatch().gap(), settings.mipGap());
        if (round.dispatch().commitmentCycle() > 0
                && !(ends && proven && round.reading().settled())) {
            return Optional.of("commitment-cycle");
        }
        if (!ends) {
            return isTooSlow(played) ? Optional.of("too-slow") : Optional.empty();
        }
        if (round.reading().settled()) {
            return Proof.Ending.STALLED.sentence.equals(round.dispatch().gapCause())
                    ? Optional.of("stalled-proof")
                    : Optional.empty();
        }
        return Optional.of(round.reading().cycleLength() > 0 ? "cycle" : "round-limit");
    }

    private boolean isTooSlow(List<Round> played) {
        ResidualTrend trend = ResidualTrend.of(played);
        double tolerance = settings.tolerance();
        if (!trend.isKnown() || settings.autoDamping() || trend.residual() <= tolerance) {
            return false;
        }
        long roundsLeft = (long) settings.maxRounds() - played.size();
        return !trend.isFalling()
                || trend.roundsToReach(tolerance) > SLOWER * roundsLeft
                || trend.leastRoundsIfSlowing(played, tolerance) > roundsLeft;
    }

    @Override
    public Role takeOver(Handover handover) {
        return new SearchMarket(setup, handover);
    }

    @Override
    public Content.Verdict advise(Content.Verdict verdict, List<Round> played, Observation last) {
        boolean helps = suitsAuto
                && verdict.status() != Status.CONVERGED
                && failure(played, last, true).isPresent();
        return helps ? suggestAuto(verdict) : verdict;
    }

    @Override
    public Content.Verdict advise(Content.Verdict verdict) {
        return suitsAuto && verdict.status() == Status.INFEASIBLE ? suggestAuto(verdict) : verdict;
    }

    private static Content.Verdict suggestAuto(Content.Verdict verdict) {
        return new Content.Verdict(
                verdict.status(),
                verdict.reason()
                        + " With game.method: auto, the parties search for an equilibrium where play finds none.",
                verdict.cycleLength());
    }
}
