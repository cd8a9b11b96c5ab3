package org.fairgrid.agents.internal.cooperative;

import java.util.List;
import java.util.function.IntFunction;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Message;
import org.fairgrid.market.ResponseCosts;

/**
 * The market under central coordination. It collects the followers' costs once. In each round the leader then makes a
 * plan, every follower accepts its part, and the leader and the grid review it. Another round follows if the grid has
 * corrected it.
 */
final class CentralMarket extends JointMarket<Content.Consent> {
    private List<ResponseCosts> costs = List.of();

    CentralMarket(Setup setup) {
        super(setup, Content.Consent.class);
    }

    @Override
    List<Message> begin(long nowMicros) {
        nextRound();
        return callAll(r -> new Content.Inquiry(), nowMicros);
    }

    /** These calls have no deadline, since the planner cannot go on without each follower's costs and consent. */
    private List<Message> callAll(IntFunction<Content> request, long nowMicros) {
        List<Message> calls = call(everyone(), request, nowMicros);
        replies.insist();
        return calls;
    }

    @Override
    List<Message> collected() {
        if (!costs.isEmpty()) {
            return List.of(askForReview());
        }
        costs = setup.followers().stream()
                .map(follower -> ((Content.Disclosure) replies.latest(follower).orElseThrow()).costs())
                .toList();
        return askForPlan();
    }

    private List<Message> askForPlan() {
        return List.of(askLeader(new Content.Disclosures(declared(), costs)));
    }

    @Override
    List<Message> answered(Message answer, long nowMicros) {
        Content content = answer.content();
        if (content instanceof Content.Responses planned) {
            return callAll(r -> new Content.Assignment(planned.responses().get(r)), nowMicros);
        }
        if (content instanceof Content.Review review) {
            return report(review.dispatch(), null, nowMicros, () -> after(review));
        }
        if (content instanceof Content.NoDispatch failure) {
            return abandon(failure);
        }
        throw answer.unexpected();
    }

    private List<Message> after(Content.Review review) {
        if (review.finding() == Content.Finding.STANDS
                || round() == setup.settings().maxRounds()) {
            return settle(review, JointVerdicts.central(setup.settings(), round(), review));
        }
        nextRound();
        return askForPlan();
    }

    @Override
    Promise promise(int follower) {
        String name = setup.followers().get(follower);
        return replies.latest(name).orElse(null) instanceof Content.Acceptance accepted
                ? new Promise(replies.heard(name), accepted.netLoadMw(), accepted.directT())
                : baseline(follower);
    }
}
