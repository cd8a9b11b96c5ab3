package org.fairgrid.agents.internal.search;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fairgrid.agents.internal.equilibrium.Convergence;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Pull;
import org.fairgrid.market.internal.follower.FirstTier;
import org.fairgrid.market.internal.follower.FollowerKinds;
import org.fairgrid.market.internal.follower.FollowerLimits;
import org.fairgrid.scenarios.GameSettings;
import org.jspecify.annotations.Nullable;

/**
 * Steers a search: which loads to try next, when the leader should prove its mixture, and when to stop.
 *
 * <p>Most rounds try extrapolated loads that are nobody's plan. A certificate needs real plans, so a <i>closing</i> round
 * dispatches the last replies as they are. One follows whenever the residual is below the tolerance, which pins the loads
 * down far better than the regrets alone would. Where prices jump or costs are flat, the residual may not get there, so
 * one also follows whenever the search stalls near its goal.
 */
final class Course {
    /** Below this residual the loads are good enough to judge schedules by. */
    private static final double STEADY = 3e-3;
    /** Below this residual a stalled search tries to close. */
    private static final double NEAR = 1e-2;
    /** The schedules in use count as tied within this share of the gap. */
    private static final double TIED = 0.1;
    /** A mixture that uses up more than this share of the gap leaves too little for the proof. */
    private static final double PROVABLE = 0.7;
    /** Prices rise by about this share when the load rises by all of its own size. */
    private static final double FIRST_STIFFNESS = 0.2;
    /** Power that is free and clean would otherwise have no pull, although more load would make it dear. */
    private static final double LEAST_INTENSITY_T_PER_MWH = 0.25;
    /** The stiffness stays within this factor of its first value. */
    private static final double STIFFNESS_RANGE = 256;
    /** After this many trials that nothing could serve, the followers evidently want such loads. */
    private static final int MOST_RETREATS = 12;

    /**
     * The loads of a round.
     *
     * @param fuelMw the {@link FuelUse} that is priced with them
     * @param planned whether they are the followers' last replies, or their baselines
     * @param closing whether the search may end with them, however large the residual
     */
    record Trial(List<Series> loadMw, Series fuelMw, boolean planned, boolean closing) {}

    private final GameSettings settings;
    private final Horizon horizon;
    private final Mixing mixing;
    private final boolean fromScratch;

    /** For each follower, a load of the size that it moves. */
    private final List<Series> typicalMw;

    /** The followers' least loads, one after another. */
    private final Series leastMw;

    private final LoadSteps steps = new LoadSteps();
    private final StallWatch stalls = new StallWatch();

    private int round = 1;
    /** The residual at which to close. */
    private double aim;

    private @Nullable Series servedMw;
    private int retreats;
    private boolean poolIsProven;
    private double stiffness = FIRST_STIFFNESS;

    /** @param fromScratch whether the leader starts with the best commitment for the baselines */
    Course(
            GameSettings settings,
            Horizon horizon,
            Mixing mixing,
            List<Content.Declaration> declared,
            boolean fromScratch) {
        List<FollowerLimits> limits = declared.stream()
                .map(each -> FollowerKinds.limits(horizon, each.flexibility()))
                .toList();
        typicalMw = IntStream.range(0, limits.size())
                .mapToObj(r -> limits.get(r).typicalMw(declared.get(r).openingMw()))
                .toList();
        leastMw = Stacked.of(limits.stream()
                .map(each -> Series.constant(horizon.periods(), -each.maxExportMw()))
                .toList());
        this.settings = settings;
        this.horizon = horizon;
        this.mixing = mixing;
        this.fromScratch = fromScratch;
        aim = settings.tolerance();
    }

    /** Of the search, counted from 1. */
    int round() {
        return round;
    }

    boolean isLastRound() {
        return round == settings.search().maxRounds();
    }

    /** Whether the leader should simply switch to a better schedule, since the baselines say little about the right one. */
    boolean isOpening() {
        return fromScratch && round == 2 && !isLastRound();
    }

    /**
     * The pull that keeps a follower with flat costs near the load dispatched for it. It stands in for the rise in prices
     * that more load would cause, so there is none where prices cannot move.
     */
    Pull pull(int follower, Offer offer, Series targetMw) {
        double sizeMw = Stacked.norm(typicalMw.get(follower));
        if (sizeMw == 0 || offer.carbonPricesPerT().isEmpty()) {
            return new Pull(targetMw, 0);
        }
        double price = Math.max(
                Stacked.norm(FirstTier.pricePerMwh(offer)),
                LEAST_INTENSITY_T_PER_MWH
                        * Stacked.norm(offer.carbonPricesPerT().get(0)));
        return new Pull(targetMw, stiffness * horizon.periodHours() * price / sizeMw);
    }

    void poolChanged() {
        poolIsProven = false;
        stalls.restart();
    }

    /** Whether the followers' condition holds, and the loads are as exact as they need be. */
    boolean followersAgree(Trial trial, Evidence evidence) {
        return (trial.closing() || evidence.residual() < aim) && evidence.regretsAreWithin(settings.tolerance());
    }

    /** Proofs are most of the work, so the leader makes one only where it could end the search or change its course. */
    boolean wantsProof(Trial trial, Evidence evidence) {
        if (isLastRound() || isOpening()) {
            return true;
        }
        boolean firstLook = !poolIsProven && evidence.residual() < STEADY && evidence.residual() >= aim;
        boolean wanted = isProvable() && (firstLook || followersAgree(trial, evidence));
        poolIsProven |= wanted;
        return wanted;
    }

    /** Whether no schedule of the pool itself shows the mixture to be outside the gap. */
    boolean isProvable() {
        return mixing.excess() <= (mixing.isAlone() ? 1 : PROVABLE);
    }

    /**
     * Ends a round, and returns the loads of the next.
     *
     * @param refuted whether a proof in this round has found the mixture to be outside the gap
     */
    Trial next(Trial trial, Evidence evidence, boolean refuted) {
        round++;
        Series loadMw = Stacked.of(trial.loadMw());
        servedMw = loadMw;
        Series replyMw = Stacked.of(evidence.replyMw());
        Series now = mixing.probabilities();
        boolean steady = evidence.residual() < Math.max(STEADY, aim) || trial.closing();
        Mixing.Move move = mixing.move(replyMw, evidence.probedMw(), steady, refuted && steady);
        if (trial.closing() && !refuted) {
            aim = Math.max(aim / 3, settings.tolerance() / 100);
        }
        double residual = Math.max(evidence.residual(), Convergence.distance(List.of(move.replyMw()), List.of(loadMw)));
        if (!move.smooth()) {
            steps.forget();
        }
        Series triedMw = Stacked.of(List.of(loadMw, trial.fuelMw()));
        UnaryOperator<Series> withFuel = mw -> Stacked.of(List.of(mw, evidence.replyFuelMw()));
        LoadSteps.Point next =
                steps.next(triedMw, new LoadSteps.Point(withFuel.apply(move.replyMw()), move.probabilities()));
        boolean stalled = react(stalls.observe(residual, withFuel.apply(replyMw).minus(triedMw)));

        boolean tied = mixing.isAlone() ? move.probabilities().equals(now) : stalled || mixing.excess() <= TIED;
        boolean closes = !trial.closing() && tied && isProvable() && residual < (stalled ? Math.max(NEAR, aim) : aim);
        if (closes || isLastRound() || isOpening()) {
            if (isOpening()) {
                steps.forget();
            }
            mixing.advance(now);
            return new Trial(evidence.replyMw(), evidence.replyFuelMw(), true, closes || isLastRound());
        }
        mixing.advance(mixing.isAlone() ? move.probabilities() : next.probabilities());
        // An extrapolation must not take a load through 0, or through the most that a hub can export.
        Series nextMw = Series.generate(
                loadMw.size(),
                i -> Math.max(next.loadMw().get(i), (Math.min(loadMw.get(i), replyMw.get(i)) + leastMw.get(i)) / 2));
        return new Trial(
                Stacked.split(nextMw, horizon.periods()),
                Stacked.part(next.loadMw(), loadMw.size(), triedMw.size()),
                false,
                false);
    }

    /** Loads halfway back to the last ones, since nothing can serve the trial's; empty if there is no point in trying. */
    Optional<Trial> retreat(Trial failed) {
        if (servedMw == null || isLastRound() || ++retreats > MOST_RETREATS) {
            return Optional.empty();
        }
        steps.forget();
        Series halfwayMw = servedMw.plus(Stacked.of(failed.loadMw())).times(0.5);
        return Optional.of(new Trial(Stacked.split(halfwayMw, horizon.periods()), failed.fuelMw(), false, false));
    }

    /** Damps a swing or speeds up a creep, and returns whether there was either. */
    private boolean react(StallWatch.State state) {
        if (state == StallWatch.State.SWINGING) {
            steps.shorten();
            stiffness = Math.min(2 * stiffness, FIRST_STIFFNESS * STIFFNESS_RANGE);
        } else if (state == StallWatch.State.CREEPING) {
            steps.lengthen();
            stiffness = Math.max(stiffness / 2, FIRST_STIFFNESS / STIFFNESS_RANGE);
        }
        return state != StallWatch.State.PROGRESSING;
    }
}
