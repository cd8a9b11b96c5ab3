package org.fairgrid.agents.internal.cooperative;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.fairgrid.agents.Status;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Message;
import org.fairgrid.market.AdmmRules;
import org.fairgrid.market.Consensus;
import org.fairgrid.scenarios.Seeds;
import org.jspecify.annotations.Nullable;

/**
 * The market under ADMM. A round is an iteration: it calls the active followers, then the leader. Only an iteration that
 * every follower has answered can end the exchange, and only if the review of its loads changes nothing.
 */
final class AdmmMarket extends JointMarket<Content.Step> {
    /** The others cannot get much further without a follower, so after this many iterations it is waited for. */
    private static final int LONGEST_ABSENCE = 20;
    /** By what factor, and how often, the tolerance is narrowed for loads that are just beyond one of the leader's limits. */
    private static final double NARROWING = 10;

    private static final int MOST_NARROWINGS = 2;
    private static final Consensus.Residuals APART = new Consensus.Residuals(1, 1);

    private final AdmmRules rules;
    /** For each follower, the number of the call whose answer is in use. */
    private final long[] heard;

    private @Nullable Consensus consensus;
    private Consensus.Residuals residuals = APART;
    /** The leader's last step, while the loads are under review. */
    private Content.@Nullable Copies reviewed;

    private boolean allAnswered;
    private int narrowings;
    /** A narrowed tolerance may be beyond the solver's accuracy, so it is pursued only up to this iteration. */
    private long narrowedUntil;

    AdmmMarket(Brief brief) {
        super(brief, Content.Step.class);
        rules = brief.settings().coordination().admm();
        heard = new long[brief.followers().size()];
    }

    @Override
    List<Message> begin(long nowMicros) {
        consensus = new Consensus(
                rules, baseLoadMw(), brief.settings().damping(), Seeds.stream(brief.seed(), "admm", "active"));
        return iterate(nowMicros);
    }

    private List<Message> iterate(long nowMicros) {
        List<Integer> staleness = gathering.staleness();
        nextRound();
        boolean decisive =
                agreed() || round() == rules.maxIterations() || Collections.max(staleness) >= LONGEST_ABSENCE;
        List<Message> calls = call(
                decisive ? everyone() : active(staleness),
                r -> new Content.Target(consensus().pull(r), heard[r]),
                nowMicros);
        if (decisive) {
            gathering.insist();
        }
        return calls;
    }

    /** The active set, and those whose answers would otherwise grow older than the bound on staleness. */
    private List<Integer> active(List<Integer> staleness) {
        Set<Integer> chosen = Set.copyOf(consensus().active());
        int bound = Objects.requireNonNullElse(brief.waiting().maxStaleness(), Integer.MAX_VALUE);
        return everyone().stream()
                .filter(r -> chosen.contains(r) || staleness.get(r) >= bound)
                .toList();
    }

    @Override
    List<Message> gathered() {
        List<Integer> news = everyone().stream()
                .filter(r -> gathering.heard(brief.followers().get(r)) > heard[r])
                .toList();
        if (news.isEmpty() && gathering.insist()) {
            return List.of();
        }
        for (int r : news) {
            String follower = brief.followers().get(r);
            Content.Step step = gathering.latest(follower).orElseThrow();
            heard[r] = gathering.heard(follower);
            consensus().hear(r, step.netLoadMw(), step.price());
        }
        allAnswered = Collections.max(gathering.staleness()) == 0;
        return List.of(askLeader(new Content.Targets(
                consensus().leaderPulls(),
                everyone().stream().map(consensus()::loadMw).toList())));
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
        return settle(review, JointVerdicts.admm(brief.settings(), round(), residuals, review));
    }

    /** Asks for closer agreement, if there is room to. */
    private boolean narrow() {
        narrowedUntil = 2L * round();
        return round() < rules.maxIterations() && narrowings++ < MOST_NARROWINGS;
    }

    private boolean agreed() {
        double narrowing = round() < narrowedUntil ? StrictMath.pow(NARROWING, narrowings) : 1;
        return residuals.below(brief.settings().tolerance() / narrowing);
    }

    @Override
    Promise promise(int follower) {
        return new Promise(heard[follower], consensus().loadMw(follower));
    }

    private Consensus consensus() {
        return Objects.requireNonNull(consensus);
    }
}
