package org.fairgrid.agents.internal.cooperative;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.fairgrid.agents.Status;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Message;
import org.fairgrid.market.AdmmRules;
import org.fairgrid.market.Consensus;
import org.fairgrid.market.internal.follower.FollowerKinds;
import org.fairgrid.market.internal.follower.FollowerLimits;
import org.fairgrid.scenarios.Seeds;
import org.jspecify.annotations.Nullable;

/**
 * The market under ADMM. A round is an iteration: it calls the active followers, then the leader. Only an iteration that
 * every follower has answered can end the exchange, and only if the review of its loads changes nothing.
 */
final class AdmmMarket extends JointMarket<Content.Step> {
    /**
     * After this many iterations without an answer from a follower, the market waits for it, since the others cannot
     * get much further alone.
     */
    private static final int LONGEST_ABSENCE = 20;
    /**
     * If the agreed loads lie just beyond one of the leader's limits, the tolerance is divided by this factor, at most
     * MOST_NARROWINGS times.
     */
    private static final double NARROWING = 10;

    private static final int MOST_NARROWINGS = 2;
    private static final Consensus.Residuals APART = new Consensus.Residuals(1, 1);

    private final AdmmRules rules;
    /** For each follower that has answered, the answer that is in use. */
    private final Map<Integer, Promise> inUse = new HashMap<>();

    private @Nullable Consensus consensus;
    private List<Double> maxExportsMw = List.of();
    private Consensus.Residuals residuals = APART;
    /** The leader's last step, while the loads are under review. */
    private Content.@Nullable Copies reviewed;

    private boolean allAnswered;
    private int narrowings;
    /** A narrowed tolerance may be beyond the solver's accuracy, so it is pursued only up to this iteration. */
    private long narrowedUntil;

    AdmmMarket(Setup setup) {
        super(setup, Content.Step.class);
        rules = setup.settings().coordination().admm();
    }

    @Override
    List<Message> begin(long nowMicros) {
        List<FollowerLimits> limits = declared().stream()
                .map(each -> FollowerKinds.limits(setup.horizon(), each))
                .toList();
        maxExportsMw = limits.stream().map(FollowerLimits::maxExportMw).toList();
        consensus = new Consensus(
                rules,
                limits.stream().map(FollowerLimits::baselineMw).toList(),
                limits.stream().map(each -> each.typicalMw(each.baselineMw())).toList(),
                setup.settings().damping(),
                Seeds.stream(setup.seed(), "admm", "active"));
        return iterate(nowMicros);
    }

    private List<Message> iterate(long nowMicros) {
        List<Integer> staleness = replies.staleness();
        nextRound();
        boolean decisive =
                agreed() || round() == rules.maxIterations() || Collections.max(staleness) >= LONGEST_ABSENCE;
        List<Message> calls = call(
                decisive ? everyone() : active(staleness),
                r -> new Content.Target(consensus().pull(r), promise(r).call()),
                nowMicros);
        if (decisive) {
            replies.insist();
        }
        return calls;
    }

    /** The active set, and those whose answers would otherwise grow older than the bound on staleness. */
    private List<Integer> active(List<Integer> staleness) {
        Set<Integer> chosen = Set.copyOf(consensus().active());
        int bound = Objects.requireNonNullElse(setup.waiting().maxStaleness(), Integer.MAX_VALUE);
        return everyone().stream()
                .filter(r -> chosen.contains(r) || staleness.get(r) >= bound)
                .toList();
    }

    @Override
    List<Message> collected() {
        List<Integer> news = everyone().stream()
                .filter(r ->
                        replies.heard(setup.followers().get(r)) > promise(r).call())
                .toList();
        if (news.isEmpty() && replies.insist()) {
            return List.of();
        }
        for (int r : news) {
            String follower = setup.followers().get(r);
            Content.Step step = replies.latest(follower).orElseThrow();
            inUse.put(r, new Promise(replies.heard(follower), step.netLoadMw(), step.directT()));
            consensus().hear(r, step.netLoadMw(), step.price());
        }
        allAnswered = Collections.max(replies.staleness()) == 0;
        return List.of(askLeader(new Content.Targets(
                consensus().leaderPulls(),
                everyone().stream().map(consensus()::loadMw).toList(),
                maxExportsMw)));
    }

    @Override
    List<Message> answered(Message answer, long nowMicros) {
        Content content = answer.content();
        if (content instanceof Content.Copies copies) {
            residuals = consensus().advance(copies.loadMw());
            if ((agreed() && allAnswered) || round() == rules.maxIterations()) {
                reviewed = copies;
                return List.of(askForReview());
            }
            reviewed = null;
            return report(copies, null, residuals, nowMicros, () -> iterate(nowMicros));
        }
        if (content instanceof Content.Review review) {
            return report(review.dispatch(), residuals, nowMicros, () -> after(review, nowMicros));
        }
        if (content instanceof Content.NoDispatch failure) {
            Content.Copies copies = reviewed;
            reviewed = null;
            return copies != null && failure.status() == Status.INFEASIBLE && narrow()
                    ? report(copies, null, residuals, nowMicros, () -> iterate(nowMicros))
                    : abandon(failure);
        }
        throw answer.unexpected();
    }

    private List<Message> after(Content.Review review, long nowMicros) {
        reviewed = null;
        if (review.finding() == Content.Finding.CHANGED && round() < rules.maxIterations()) {
            consensus().forget();
            residuals = APART;
            return iterate(nowMicros);
        }
        if (review.finding() == Content.Finding.TOO_ROUGH && narrow()) {
            return iterate(nowMicros);
        }
        return settle(review, JointVerdicts.admm(setup.settings(), round(), residuals, review));
    }

    /** Tightens the tolerance. Returns false if no iterations or narrowings are left. */
    private boolean narrow() {
        narrowedUntil = 2L * round();
        return round() < rules.maxIterations() && narrowings++ < MOST_NARROWINGS;
    }

    private boolean agreed() {
        double narrowing = round() < narrowedUntil ? StrictMath.pow(NARROWING, narrowings) : 1;
        return residuals.below(setup.settings().tolerance() / narrowing);
    }

    @Override
    Promise promise(int follower) {
        Promise answered = inUse.get(follower);
        return answered == null ? baseline(follower) : answered;
    }

    private Consensus consensus() {
        return Objects.requireNonNull(consensus);
    }
}
