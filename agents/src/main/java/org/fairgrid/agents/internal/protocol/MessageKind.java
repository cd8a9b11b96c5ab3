package org.fairgrid.agents.internal.protocol;

import java.util.Locale;
import org.fairgrid.agents.platform.Letter;

/** The name and the FIPA act under which each {@link Content} travels. */
public enum MessageKind {
    DECLARATION(Content.Declaration.class, "inform"),
    LOADS(Content.Loads.class, "request"),
    SCHEDULE(Content.Proposal.class, "propose"),
    APPROVAL(Content.Approval.class, "accept-proposal"),
    REJECTION(Content.Rejection.class, "reject-proposal"),
    DISPATCH(Content.Dispatched.class, "inform"),
    NO_DISPATCH(Content.NoDispatch.class, "failure"),
    PRICES(Content.Prices.class, "cfp"),
    REPLY(Content.Reply.class, "propose"),
    INVOICE(Content.Invoice.class, "inform"),
    CLOSED(Content.Closed.class, "inform"),
    POOL_REQUEST(Content.PoolRequest.class, "request"),
    POOL(Content.Pool.class, "inform"),
    TRIAL_PRICES(Content.TrialPrices.class, "cfp"),
    TRIAL_REPLY(Content.TrialReply.class, "propose"),
    INQUIRY(Content.Inquiry.class, "query-ref"),
    DISCLOSURE(Content.Disclosure.class, "inform"),
    DISCLOSURES(Content.Disclosures.class, "request"),
    RESPONSES(Content.Responses.class, "inform"),
    ASSIGNMENT(Content.Assignment.class, "request"),
    ACCEPTANCE(Content.Acceptance.class, "agree"),
    TARGET(Content.Target.class, "cfp"),
    STEP(Content.Step.class, "propose"),
    TARGETS(Content.Targets.class, "cfp"),
    COPIES(Content.Copies.class, "propose"),
    REVIEW(Content.Review.class, "inform"),
    JOINT_INVOICE(Content.JointInvoice.class, "inform"),
    WORKING(Content.Working.class, "agree"),
    SILENCE(Content.Silence.class, "failure"),
    TIMER(Content.Timer.class, "inform"),
    ROUND_REPORT(Content.RoundReport.class, "inform"),
    LEADER_REPORT(Content.LeaderReport.class, "inform"),
    FLOW_REPORT(Content.FlowReport.class, "inform"),
    FOLLOWER_REPORT(Content.FollowerReport.class, "inform"),
    MARKET_REPORT(Content.MarketReport.class, "inform"),
    SEARCH_REPORT(Content.SearchReport.class, "inform"),
    PROOF_REPORT(Content.ProofReport.class, "inform"),
    VERDICT(Content.Verdict.class, "inform");

    private final Class<? extends Content> type;
    private final String performative;

    MessageKind(Class<? extends Content> type, String performative) {
        this.type = type;
        this.performative = performative;
    }

    static MessageKind of(Content content) {
        for (MessageKind kind : values()) {
            if (kind.type.isInstance(content)) {
                return kind;
            }
        }
        throw new IllegalArgumentException("no kind for " + content.getClass());
    }

    public static MessageKind of(Letter letter) {
        return valueOf(letter.kind().toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    public boolean isPaperwork() {
        return Content.Paperwork.class.isAssignableFrom(type);
    }

    String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static Letter pack(Message message) {
        MessageKind kind = of(message.content());
        return new Letter(
                message.sender(),
                message.receiver(),
                kind.performative,
                kind.key(),
                message.round(),
                message.requestId(),
                Json.write(message.content()));
    }

    public static Message unpack(Letter letter) {
        MessageKind kind = of(letter);
        return new Message(
                letter.sender(),
                letter.receiver(),
                letter.round(),
                letter.requestId(),
                Json.read(letter.content(), kind.type));
    }
}
