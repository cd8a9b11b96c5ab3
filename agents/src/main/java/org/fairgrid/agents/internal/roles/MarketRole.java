package org.fairgrid.agents.internal.roles;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fairgrid.agents.Round;
import org.fairgrid.agents.internal.equilibrium.Convergence;
import org.fairgrid.agents.internal.equilibrium.Observation;
import org.fairgrid.agents.internal.equilibrium.PlayRules;
import org.fairgrid.agents.internal.equilibrium.Progress;
import org.fairgrid.agents.internal.equilibrium.StoppingRule;
import org.fairgrid.agents.internal.equilibrium.UpdateRule;
import org.fairgrid.agents.internal.equilibrium.Verdicts;
import org.fairgrid.agents.internal.protocol.Answers;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Message;
import org.fairgrid.agents.internal.protocol.ReplyCollector;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.MarketRules;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Posting;
import org.fairgrid.market.PriceFactors;
import org.fairgrid.market.Supply;
import org.fairgrid.market.internal.pricing.MarketState;
import org.fairgrid.market.internal.pricing.PriceRule;
import org.fairgrid.scenarios.Communication;
import org.fairgrid.scenarios.GameSettings;
import org.jspecify.annotations.Nullable;

/**
 * The market, which chairs the game. Once every follower has declared, each round goes through these steps:
 *
 * <ol>
 *   <li>{@link #beginRound}: the leader dispatches the loads.
 *   <li>{@link #post}: the market prices that dispatch, and the followers reply.
 *   <li>{@link #judge}: the {@link StoppingRule} decides whether to go on. If so, the {@link UpdateRule} gives the next loads.
 * </ol>
 *
 * <p>Before play ends, the market waits for every follower's answer to the last prices, and has the leader prove its
 * commitment. The leader then dispatches the loads that were delivered, and the market bills them in {@link #settle}. A {@link Sequel} may take over after any round, or
 * before the first.
 */
public final class MarketRole implements Role {
    /** A round up to its prices: the market before it, the loads, their dispatch and the prices made from that. */
    private record PricedRound(MarketState market, List<Series> loadMw, Content.Dispatched dispatch, Posting posting) {}

    /** What the market is waiting for. */
    private sealed interface Phase {}

    private record AwaitingDeclarations() implements Phase {}

    private record AwaitingDispatch(MarketState market, List<Series> loadMw) implements Phase {}

    private record AwaitingReplies(PricedRound round) implements Phase {}

    private record AwaitingProof(PricedRound round) implements Phase {}

    private record AwaitingFinalDispatch(PricedRound round, Observation last) implements Phase {}

    private final Horizon horizon;
    private final MarketRules rules;
    private final GameSettings settings;
    private final List<String> followers;
    private final long seed;
    private final MarketOutbox outbox;
    private final Answers<Content.Declaration> declarations;
    private final ReplyCollector<Content.Reply> replies;
    private final Progress progress;
    private final StoppingRule stopping;
    private final Sequel sequel;
    private final List<Round> played = new ArrayList<>();
    private Phase phase = new AwaitingDeclarations();

    /** Chairs the game once play has been left. */
    private @Nullable Role successor;

    public MarketRole(
            Horizon horizon,
            MarketRules rules,
            GameSettings settings,
            Communication.Waiting waiting,
            List<String> followers,
            long seed,
            PlayRules play,
            Sequel sequel) {
        this.sequel = sequel;
        this.horizon = horizon;
        this.rules = rules;
        this.settings = settings;
        this.followers = followers;
        this.seed = seed;
        outbox = new MarketOutbox(followers);
        declarations = new Answers<>(followers);
        replies = new ReplyCollector<>(MARKET, Content.Reply.class, followers, waiting);
        progress = new Progress(settings, play.update());
        stopping = play.stopping();
    }

    @Override
    public List<Message> receive(Message message, long nowMicros) {
        if (successor != null) {
            return successor.receive(message, nowMicros);
        }
        if (replies.concerns(message)) {
            return collect(message, nowMicros);
        }
        if (!outbox.accept(message)) {
            return List.of();
        }
        Content content = message.content();
        if (content instanceof Content.Declaration declaration) {
            return declarations.add(message.sender(), declaration) ? open() : List.of();
        }
        if (content instanceof Content.Dispatched dispatch) {
            if (phase instanceof AwaitingDispatch asked) {
                return post(price(asked.market(), asked.loadMw(), dispatch), nowMicros);
            }
            if (phase instanceof AwaitingProof asked) {
                return afterProof(asked.round(), dispatch, nowMicros);
            }
            if (phase instanceof AwaitingFinalDispatch asked) {
                return settle(asked.round(), asked.last(), dispatch);
            }
        }
        if (content instanceof Content.NoDispatch failure) {
            return leaveOrAbandon(failure);
        }
        if (content instanceof Content.Silence silence) {
            return abandon(Verdicts.silent(LEADER, silence));
        }
        throw message.unexpected();
    }

    private List<Message> open() {
        List<Content.Declaration> declared = declarations.all();
        MarketState market = MarketState.open(
                horizon,
                rules,
                declared.stream().map(Content.Declaration::flexibility).toList(),
                seed);
        if (sequel.skipsPlay()) {
            return handOver(new Sequel.Handover(outbox, market, declared, List.of(), null, 0, null));
        }
        return List.of(beginRound(
                market, declared.stream().map(Content.Declaration::openingMw).toList()));
    }

    private List<Message> handOver(Sequel.Handover handover) {
        successor = sequel.takeOver(handover);
        return successor.start();
    }

    private Message beginRound(MarketState market, List<Series> loadMw) {
        outbox.nextRound();
        phase = new AwaitingDispatch(market, loadMw);
        return askLeader(atRoundLimit() ? Content.Purpose.LAST : Content.Purpose.ROUND, loadMw);
    }

    private PricedRound price(MarketState market, List<Series> loadMw, Content.Dispatched dispatch) {
        return new PricedRound(market, loadMw, dispatch, market.post(outbox.round(), dispatch.supply()));
    }

    private List<Message> post(PricedRound round, long nowMicros) {
        phase = new AwaitingReplies(round);
        long requestId = outbox.nextRequest();
        List<Offer> offers = round.posting().offers();
        progress.posted(requestId, round.loadMw(), offers);
        List<Content.Declaration> declared = declarations.all();
        Bulletins bulletins = new Bulletins(
                round.market().bulletin(round.posting(), round.dispatch().supply(), followers));
        List<Message> messages = new ArrayList<>(replies.open(outbox.round(), requestId, nowMicros));
        for (int r = 0; r < followers.size(); r++) {
            String follower = followers.get(r);
            messages.add(outbox.to(
                    follower,
                    new Content.Prices(
                            offers.get(r), bulletins.forFollower(r, declared.get(r)), replies.heard(follower))));
        }
        return messages;
    }

    /** A late reply is kept for the next round, but once play is over it must not change the bills. */
    private List<Message> collect(Message message, long nowMicros) {
        if (phase instanceof AwaitingFinalDispatch) {
            return List.of();
        }
        List<Message> timers = replies.take(message, nowMicros);
        return phase instanceof AwaitingReplies open && replies.closes() ? judge(open.round(), nowMicros) : timers;
    }

    private List<Message> judge(PricedRound round, long nowMicros) {
        Observation observed = observe(round);
        if (!timedOut() && !atRoundLimit() && !stopping.stops(observed)) {
            return endRound(round, observed, false, nowMicros);
        }
        if (replies.insist()) {
            return List.of();
        }
        if (!timedOut() && !observed.proven() && stopping.wantsProof(observed)) {
            phase = new AwaitingProof(round);
            return List.of(askLeader(Content.Purpose.PROOF, round.loadMw()));
        }
        return endRound(round, observed, true, nowMicros);
    }

    private List<Message> endRound(PricedRound round, Observation observed, boolean endsPlay, long nowMicros) {
        List<Message> messages = new ArrayList<>(List.of(record(round, observed, nowMicros)));
        Optional<String> reason = reasonToLeave(round, observed, endsPlay);
        if (reason.isPresent()) {
            long lastCall = replies.heard(followers.get(0));
            messages.addAll(handOver(new Sequel.Handover(
                    outbox, round.market(), declarations.all(), played, observed, lastCall, reason.get())));
        } else {
            messages.add(endsPlay ? endPlay(round, observed) : goOn(round, observed));
        }
        return messages;
    }

    private Optional<String> reasonToLeave(PricedRound round, Observation observed, boolean endsPlay) {
        Optional<String> failure = sequel.reasonToLeave(played, observed, endsPlay);
        if (failure.isPresent() || !endsPlay || !observed.reading().settled()) {
            return failure;
        }
        Supply supply = round.dispatch().supply();
        return sequel.reasonToLeave(
                round.posting().offers(),
                () -> round.market()
                        .steadyAt(supply)
                        .afterMetering(observed.replyMw(), observed.deliveredMw())
                        .afterMeteringFuel(observed.directT())
                        .post(PriceRule.LONG_RUN, supply)
                        .offers());
    }

    private Message goOn(PricedRound round, Observation observed) {
        MarketState market = round.market()
                .afterReplies(round.posting(), observed.replyMw())
                .afterMetering(observed.replyMw(), observed.deliveredMw())
                .afterMeteringFuel(observed.directT());
        return beginRound(market, progress.advance(observed, replies.staleness()));
    }

    /** If the proof leaves the prices as they were, the replies stand. Otherwise the followers answer the new prices. */
    private List<Message> afterProof(PricedRound before, Content.Dispatched proven, long nowMicros) {
        PricedRound round = price(before.market(), before.loadMw(), proven);
        if (!round.posting().offers().equals(before.posting().offers())) {
            return post(round, nowMicros);
        }
        phase = new AwaitingReplies(round);
        return judge(round, nowMicros);
    }

    /** The last proof also holds for a delivery within the tolerance of its loads. Any other needs its own. */
    private Message endPlay(PricedRound round, Observation last) {
        phase = new AwaitingFinalDispatch(round, last);
        boolean covered =
                last.proven() && Convergence.distance(last.deliveredMw(), last.loadMw()) < settings.tolerance();
        return askLeader(covered ? Content.Purpose.SETTLEMENT : Content.Purpose.LAST, last.deliveredMw());
    }

    private List<Message> settle(PricedRound round, Observation last, Content.Dispatched delivered) {
        List<Integer> roundsBehind = replies.staleness();
        return outbox.settle(
                round.market()
                        .afterMeteringFuel(last.directT())
                        .settle(round.posting(), delivered.supply(), last.replyMw()),
                (r, invoice) -> roundsBehind.get(r) == 0
                        ? invoice
                        : invoice.withMissed(
                                new Content.Missed(round.posting().offers().get(r), replies.heard(followers.get(r)))),
                List.of(
                        timedOut()
                                ? Verdicts.silent(outbox.round(), replies)
                                : sequel.advise(stopping.verdict(played, last, delivered), played, last)));
    }

    /** Replies can overshoot to loads that nothing can serve, although the equilibrium's can be served. */
    private List<Message> leaveOrAbandon(Content.NoDispatch failure) {
        if (played.isEmpty() || !(phase instanceof AwaitingDispatch asked)) {
            return abandon(failure);
        }
        Optional<String> reason = sequel.reasonToLeave(failure);
        return reason.isEmpty()
                ? List.of(outbox.to(RECORDER, sequel.advise(noDispatch(failure))))
                : handOver(
                        new Sequel.Handover(outbox, asked.market(), declarations.all(), played, null, 0, reason.get()));
    }

    private List<Message> abandon(Content.NoDispatch failure) {
        return List.of(outbox.to(RECORDER, noDispatch(failure)));
    }

    private Content.Verdict noDispatch(Content.NoDispatch failure) {
        String when = phase instanceof AwaitingFinalDispatch ? "for the loads delivered" : "in round " + outbox.round();
        return Verdicts.noDispatch(when, failure);
    }

    private Observation observe(PricedRound round) {
        List<Content.Declaration> declared = declarations.all();
        return progress.observe(
                round.loadMw(),
                round.dispatch(),
                round.posting().offers(),
                replies.latest(r -> declared.get(r).unanswered()),
                followers.stream().map(replies::heard).toList());
    }

    /** Adds a round to those played, and returns its report for the recorder. */
    private Message record(PricedRound round, Observation observed, long nowMicros) {
        Content.Dispatched dispatch = round.dispatch();
        Round summary = new Round(
                outbox.round(),
                nowMicros / 1000.0,
                observed.reading().loadResidual(),
                observed.reading().priceResidual(),
                dispatch.cost(),
                dispatch.emissionsT(),
                dispatch.gap(),
                dispatch.commitment(),
                round.posting().factors().stream().map(PriceFactors::product).toList(),
                round.posting().offers().stream()
                        .map(MarketRole::meanCarbonPrice)
                        .toList(),
                replies.staleness());
        played.add(summary);
        return outbox.to(RECORDER, new Content.RoundReport(summary));
    }

    /** The first tier's price, averaged over the periods. */
    public static double meanCarbonPrice(Offer offer) {
        return offer.carbonPricesPerT().isEmpty()
                ? 0
                : offer.carbonPricesPerT().get(0).sum() / offer.tariff().size();
    }

    private boolean atRoundLimit() {
        return outbox.round() == settings.maxRounds();
    }

    private boolean timedOut() {
        return !replies.silent().isEmpty();
    }

    private Message askLeader(Content.Purpose purpose, List<Series> loadMw) {
        return outbox.askLeader(new Content.Loads(purpose, loadMw));
    }
}
