package org.fairgrid.agents.internal.cooperative;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fairgrid.agents.Round;
import org.fairgrid.agents.Status;
import org.fairgrid.agents.internal.equilibrium.Verdicts;
import org.fairgrid.agents.internal.protocol.Answers;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Message;
import org.fairgrid.agents.internal.protocol.Micros;
import org.fairgrid.agents.internal.protocol.ReplyCollector;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Books;
import org.fairgrid.market.Consensus;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.Market;
import org.fairgrid.market.MarketRules;
import org.fairgrid.market.Posting;
import org.fairgrid.market.internal.follower.FollowerKinds;
import org.fairgrid.scenarios.Communication;
import org.fairgrid.scenarios.GameSettings;
import org.jspecify.annotations.Nullable;

/**
 * The market where the parties cooperate. It carries their exchange, has the agreed loads dispatched and checked, and
 * bills them at the prices that it would post in the long run. It has one request to the leader open at a time.
 *
 * @param <T> what the followers answer
 */
abstract class JointMarket<T extends Content> implements Role {
    /**
     * What the market may know of the scenario.
     *
     * @param followers their names
     */
    record Brief(
            Horizon horizon,
            MarketRules rules,
            GameSettings settings,
            Communication.Waiting waiting,
            List<String> followers,
            long seed) {}

    /** A follower's load, and the number of the call that it answered with it; 0 for its base load. */
    record Promise(long call, Series loadMw) {}

    final Brief brief;
    final ReplyCollector<T> gathering;

    private final Answers<Content.Declaration> declarations;
    private List<Flexibility> declared = List.of();
    /** Fixed when they go to review, so that a late answer cannot change the books. */
    private List<Promise> promises = List.of();

    private int round;
    private long requestId;
    private boolean awaitingLeader;
    private boolean reviewing;
    private Content.@Nullable Verdict timeout;

    JointMarket(Brief brief, Class<T> answers) {
        this.brief = brief;
        declarations = new Answers<>(brief.followers());
        gathering = new ReplyCollector<>(MARKET, answers, brief.followers(), brief.waiting());
    }

    /** Every follower has declared. */
    abstract List<Message> begin(long nowMicros);

    /** A call to the followers has closed, and none of them has been given up. */
    abstract List<Message> gathered();

    /** The leader has answered with anything but silence. */
    abstract List<Message> answered(Message answer, long nowMicros);

    /** The answer that a follower is held to so far. */
    abstract Promise promise(int follower);

    @Override
    public final List<Message> receive(Message message, long nowMicros) {
        Content content = message.content();
        if (content instanceof Content.Declaration declaration) {
            return declarations.add(message.sender(), declaration) ? open(nowMicros) : List.of();
        }
        if (gathering.concerns(message)) {
            List<Message> timers = gathering.take(message, nowMicros);
            return gathering.closes() ? closed() : timers;
        }
        if (!awaitingLeader || message.requestId() != requestId) {
            return List.of();
        }
        awaitingLeader = false;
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
        if (gathering.silent().isEmpty()) {
            return gathered();
        }
        timeout = Verdicts.silent(round, gathering);
        return List.of(askForReview());
    }

    final List<Flexibility> declared() {
        return declared;
    }

    final List<Series> baseLoadMw() {
        return declared.stream()
                .map(each -> FollowerKinds.limits(brief.horizon(), each).baselineMw())
                .toList();
    }

    final int round() {
        return round;
    }

    final void nextRound() {
        round++;
    }

    /** Calls the followers at these positions. */
    final List<Message> call(List<Integer> called, IntFunction<Content> request, long nowMicros) {
        requestId++;
        List<String> names = called.stream().map(brief.followers()::get).toList();
        List<Message> messages = new ArrayList<>(gathering.open(round, requestId, nowMicros, names));
        called.forEach(r -> messages.add(to(brief.followers().get(r), request.apply(r))));
        return messages;
    }

    final List<Integer> everyone() {
        return IntStream.range(0, brief.followers().size()).boxed().toList();
    }

    final Message askLeader(Content request) {
        requestId++;
        awaitingLeader = true;
        reviewing = request instanceof Content.Loads;
        return to(LEADER, request);
    }

    final Message askForReview() {
        promises = everyone().stream().map(this::promise).toList();
        return askLeader(new Content.Loads(
                Content.Purpose.LAST, promises.stream().map(Promise::loadMw).toList()));
    }

    /** The report of a round, followed by what comes next. No prices are posted in a round, so it has none. */
    final List<Message> report(
            Content.Copies leader,
            @Nullable Double gap,
            Consensus.@Nullable Residuals residuals,
            long nowMicros,
            Supplier<List<Message>> next) {
        Round ended = new Round(
                round,
                Micros.toMs(nowMicros),
                residuals == null ? 0 : residuals.load(),
                residuals == null ? null : residuals.price(),
                leader.cost(),
                leader.emissionsT(),
                gap,
                leader.commitment(),
                List.of(),
                List.of(),
                residuals == null ? Collections.nCopies(brief.followers().size(), 0) : gathering.staleness());
        List<Message> messages = new ArrayList<>(List.of(to(RECORDER, new Content.RoundReport(ended))));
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
        return List.of(to(RECORDER, Verdicts.noDispatch(when + "in round " + round, failure)));
    }

    final List<Message> settle(Content.Review review, Content.Verdict verdict) {
        Market market = new Market(brief.horizon(), brief.rules(), declared(), brief.seed());
        Posting posting = market.postLongRun(review.dispatch().supply());
        Books books = market.settle(posting, review.dispatch().supply());
        requestId++;
        List<Message> messages = new ArrayList<>();
        for (int r : everyone()) {
            Content.Invoice invoice = new Content.Invoice(
                    books.bills().get(r),
                    0,
                    posting.shapleyT().get(r),
                    posting.factors().get(r),
                    null);
            messages.add(to(
                    brief.followers().get(r),
                    new Content.JointInvoice(
                            invoice, posting.offers().get(r), promises.get(r).call())));
        }
        messages.add(to(LEADER, new Content.Closed()));
        messages.add(to(GRID, new Content.Closed()));
        messages.add(to(RECORDER, new Content.MarketReport(books.carbonFlow(), books.fairness(), posting.shapley())));
        if (review.proof() != null && timeout == null) {
            messages.add(to(RECORDER, new Content.ProofReport(review.proof())));
        }
        messages.add(to(RECORDER, verdict));
        return messages;
    }

    private Message to(String receiver, Content content) {
        return new Message(MARKET, receiver, round, requestId, content);
    }
}
