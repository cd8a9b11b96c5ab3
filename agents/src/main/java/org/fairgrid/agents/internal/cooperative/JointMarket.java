package org.fairgrid.agents.internal.cooperative;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fairgrid.agents.JointProof;
import org.fairgrid.agents.Round;
import org.fairgrid.agents.Status;
import org.fairgrid.agents.internal.equilibrium.Verdicts;
import org.fairgrid.agents.internal.protocol.Answers;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Message;
import org.fairgrid.agents.internal.protocol.Micros;
import org.fairgrid.agents.internal.protocol.ReplyCollector;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.agents.internal.roles.MarketOutbox;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Consensus;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.MarketRules;
import org.fairgrid.market.Posting;
import org.fairgrid.market.Supply;
import org.fairgrid.market.internal.pricing.MarketState;
import org.fairgrid.market.internal.pricing.PriceRule;
import org.fairgrid.scenarios.Communication;
import org.fairgrid.scenarios.GameSettings;
import org.jspecify.annotations.Nullable;

/**
 * The market's part in a cooperative benchmark. It relays the messages between the leader and the followers, has the
 * agreed loads dispatched and checked, and bills them at the prices that it would post in the long run. It has one
 * request to the leader open at a time.
 *
 * @param <T> what the followers answer
 */
abstract class JointMarket<T extends Content> implements Role {
    /**
     * What the market may know of the scenario.
     *
     * @param followers their names
     */
    record Setup(
            Horizon horizon,
            MarketRules rules,
            GameSettings settings,
            Communication.Waiting waiting,
            List<String> followers,
            long seed) {}

    /** A follower's load and emissions, and the number of the call that it answered with them; 0 for its baseline. */
    record Promise(long call, Content.Reply reply) {
        Promise(long call, Series loadMw, @Nullable Series directT) {
            this(call, new Content.Reply(loadMw, null, false, null, directT));
        }
    }

    final Setup setup;
    final ReplyCollector<T> replies;

    private final MarketOutbox outbox;
    private final Answers<Content.Declaration> declarations;
    private List<Flexibility> declared = List.of();
    /** Fixed when the leader is asked to review them, so that a late answer cannot change the bills. */
    private List<Promise> promises = List.of();

    private boolean reviewing;
    private Content.@Nullable Verdict timeout;

    JointMarket(Setup setup, Class<T> answers) {
        this.setup = setup;
        outbox = new MarketOutbox(setup.followers());
        declarations = new Answers<>(setup.followers());
        replies = new ReplyCollector<>(MARKET, answers, setup.followers(), setup.waiting());
    }

    /** Every follower has declared. */
    abstract List<Message> begin(long nowMicros);

    /** The answers to a call have been collected, and no follower has timed out. */
    abstract List<Message> collected();

    /** The leader has answered in time. */
    abstract List<Message> answered(Message answer, long nowMicros);

    /** The answer that a follower is held to so far. */
    abstract Promise promise(int follower);

    @Override
    public final List<Message> receive(Message message, long nowMicros) {
        Content content = message.content();
        if (content instanceof Content.Declaration declaration) {
            return declarations.add(message.sender(), declaration) ? open(nowMicros) : List.of();
        }
        if (replies.concerns(message)) {
            List<Message> timers = replies.take(message, nowMicros);
            return replies.closes() ? closed() : timers;
        }
        if (!outbox.accept(message)) {
            return List.of();
        }
        if (content instanceof Content.Silence silence) {
            return abandon(Verdicts.silent(LEADER, silence));
        }
        if (timeout == null) {
            return answered(message, nowMicros);
        }
        return content instanceof Content.Review review
                ? settle(review, timeout)
                : abandon((Content.NoDispatch) content);
    }

    private List<Message> open(long nowMicros) {
        declared = declarations.all().stream()
                .map(Content.Declaration::flexibility)
                .toList();
        return begin(nowMicros);
    }

    private List<Message> closed() {
        if (replies.silent().isEmpty()) {
            return collected();
        }
        timeout = Verdicts.silent(round(), replies);
        return List.of(askForReview());
    }

    final List<Flexibility> declared() {
        return declared;
    }

    /** What a follower is held to before it has answered. */
    final Promise baseline(int follower) {
        return new Promise(0, declarations.all().get(follower).unanswered());
    }

    final int round() {
        return outbox.round();
    }

    final void nextRound() {
        outbox.nextRound();
    }

    /** Calls the followers at these positions. */
    final List<Message> call(List<Integer> called, IntFunction<Content> request, long nowMicros) {
        long requestId = outbox.nextRequest();
        List<String> names = called.stream().map(setup.followers()::get).toList();
        List<Message> messages = new ArrayList<>(replies.open(round(), requestId, nowMicros, names));
        called.forEach(r -> messages.add(outbox.to(setup.followers().get(r), request.apply(r))));
        return messages;
    }

    final List<Integer> everyone() {
        return IntStream.range(0, setup.followers().size()).boxed().toList();
    }

    final Message askLeader(Content request) {
        reviewing = request instanceof Content.Loads;
        return outbox.askLeader(request);
    }

    final Message askForReview() {
        promises = everyone().stream().map(this::promise).toList();
        return askLeader(new Content.Loads(
                Content.Purpose.LAST,
                promises.stream().map(each -> each.reply().netLoadMw()).toList()));
    }

    /** The report of a round, followed by what comes next. It holds no prices, since none are posted. */
    final List<Message> report(
            Content.Copies leader,
            @Nullable Double gap,
            Consensus.@Nullable Residuals residuals,
            long nowMicros,
            Supplier<List<Message>> next) {
        Round ended = new Round(
                round(),
                Micros.toMs(nowMicros),
                residuals == null ? 0 : residuals.load(),
                residuals == null ? null : residuals.price(),
                leader.cost(),
                leader.emissionsT(),
                gap,
                leader.commitment(),
                List.of(),
                List.of(),
                residuals == null ? Collections.nCopies(setup.followers().size(), 0) : replies.staleness());
        List<Message> messages = new ArrayList<>(List.of(outbox.to(RECORDER, new Content.RoundReport(ended))));
        messages.addAll(next.get());
        return messages;
    }

    /** The same for a round that ended in a review. */
    final List<Message> report(
            Content.Dispatched dispatch,
            Consensus.@Nullable Residuals residuals,
            long nowMicros,
            Supplier<List<Message>> next) {
        Content.Copies served = new Content.Copies(
                dispatch.supply().loadMw(), dispatch.commitment(), dispatch.cost(), dispatch.emissionsT());
        return report(served, dispatch.gap(), residuals, nowMicros, next);
    }

    final List<Message> abandon(Content.NoDispatch failure) {
        String when = reviewing && failure.status() == Status.INFEASIBLE ? "for the loads chosen " : "";
        return List.of(outbox.to(RECORDER, Verdicts.noDispatch(when + "in round " + round(), failure)));
    }

    final List<Message> settle(Content.Review review, Content.Verdict verdict) {
        Supply supply = review.dispatch().supply();
        MarketState market = MarketState.open(setup.horizon(), setup.rules(), declared(), setup.seed())
                .steadyAt(supply)
                .afterMeteringFuel(promises.stream()
                        .map(each -> each.reply().directOrZeroT())
                        .toList());
        Posting posting = market.post(PriceRule.LONG_RUN, supply);
        JointProof proof = review.proof();
        return outbox.settle(
                market.settle(posting, supply, supply.loadMw()),
                (r, invoice) -> new Content.JointInvoice(
                        invoice, posting.offers().get(r), promises.get(r).call()),
                proof != null && timeout == null ? List.of(new Content.ProofReport(proof), verdict) : List.of(verdict));
    }
}
