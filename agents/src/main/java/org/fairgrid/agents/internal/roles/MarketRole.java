package org.fairgrid.agents.internal.roles;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.fairgrid.agents.Round;
import org.fairgrid.agents.internal.equilibrium.Convergence;
import org.fairgrid.agents.internal.equilibrium.Damping;
import org.fairgrid.agents.internal.equilibrium.Pace;
import org.fairgrid.agents.internal.equilibrium.Staleness;
import org.fairgrid.agents.internal.equilibrium.Verdicts;
import org.fairgrid.agents.internal.protocol.Answers;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Message;
import org.fairgrid.agents.internal.protocol.ReplyCollector;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Books;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.Market;
import org.fairgrid.market.MarketRules;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Posting;
import org.fairgrid.market.PriceFactors;
import org.fairgrid.scenarios.Communication;
import org.fairgrid.scenarios.GameSettings;
import org.jspecify.annotations.Nullable;

/**
 * The market, which chairs the game: it asks the leader for a dispatch, posts the prices that follow from it, gathers the
 * replies and decides whether to go on. It ends a game in agreement only on every follower's answer to the
 * last prices.
 */
public final class MarketRole implements Role {
    /** Prices, and the dispatch that they were made from. */
    private record Call(Content.Dispatched dispatch, Posting posting) {}

    /** How the rounds ended. It is fixed before settlement, so that a late reply cannot change the books. */
    private record Ending(
            Convergence.Reading reading, List<Content.Reply> replies, Content.@Nullable Verdict timeout) {}

    private final Horizon horizon;
    private final MarketRules rules;
    private final GameSettings settings;
    private final List<String> followers;
    private final long seed;
    private final Answers<Content.Declaration> declarations;
    private final ReplyCollector<Content.Reply> gathering;
    private final Convergence convergence;
    private final Damping damping;
    private final Staleness staleness;
    private final List<Round> played = new ArrayList<>();
    private @Nullable Market market;
    private int round;
    private long requestId;
    private boolean awaitingLeader;
    /** A proof gets one chance to break a cycle with another commitment. A swing that returns ends the game. */
    private boolean cycleChallenged;

    private List<Series> loadMw = List.of();
    /** This round's call; during settlement, the last round's. */
    private @Nullable Call call;
    /** Set when the rounds are over. */
    private @Nullable Ending ending;

    public MarketRole(
            Horizon horizon,
            MarketRules rules,
            GameSettings settings,
            Communication.Waiting waiting,
            List<String> followers,
            long seed) {
        this.horizon = horizon;
        this.rules = rules;
        this.settings = settings;
        this.followers = followers;
        this.seed = seed;
        declarations = new Answers<>(followers);
        gathering = new ReplyCollector<>(MARKET, Content.Reply.class, followers, waiting);
        damping = new Damping(settings);
        staleness = new Staleness(settings.tolerance());
        convergence = new Convergence(settings.tolerance(), settings.window());
    }

    @Override
    public List<Message> receive(Message message, long nowMicros) {
        Content content = message.content();
        if (gathering.concerns(message)) {
            return ending == null ? gather(message, nowMicros) : List.of();
        }
        if (message.requestId() != requestId
                || awaitingLeader != message.sender().equals(LEADER)) {
            return List.of();
        }
        awaitingLeader = false;
        if (content instanceof Content.Declaration declaration) {
            return declarations.add(message.sender(), declaration) ? open() : List.of();
        }
        if (content instanceof Content.Dispatched dispatch) {
            return ending == null ? post(dispatch, nowMicros) : settle(ending, dispatch);
        }
        if (content instanceof Content.NoDispatch failure) {
            return abandon(failure);
        }
        if (content instanceof Content.Silence silence) {
            return abandon(Verdicts.silent(LEADER, silence));
        }
        throw message.unexpected();
    }

    private List<Message> abandon(Content.NoDispatch failure) {
        return List.of(to(
                RECORDER,
                Verdicts.noDispatch(ending == null ? "in round " + round : "for the loads delivered", failure)));
    }

    private List<Message> gather(Message message, long nowMicros) {
        List<Message> timers = gathering.take(message, nowMicros);
        return gathering.closes() ? judge(Objects.requireNonNull(call), nowMicros) : timers;
    }

    private List<Message> open() {
        List<Flexibility> declared = declarations.all().stream()
                .map(Content.Declaration::flexibility)
                .toList();
        market = new Market(horizon, rules, declared, seed);
        return List.of(nextRound(
                declarations.all().stream().map(Content.Declaration::openingMw).toList()));
    }

    private Message nextRound(List<Series> loads) {
        round++;
        loadMw = loads;
        call = null;
        return askLeader(round == settings.maxRounds() ? Content.Purpose.LAST : Content.Purpose.ROUND, loads);
    }

    private Message askLeader(Content.Purpose purpose, List<Series> loads) {
        requestId++;
        awaitingLeader = true;
        return to(LEADER, new Content.Loads(purpose, loads));
    }

    private List<Message> post(Content.Dispatched dispatch, long nowMicros) {
        Posting posting = market().post(round, dispatch.supply());
        if (call != null && call.posting().offers().equals(posting.offers())) {
            // The proof left the prices as they were, so the replies stand.
            call = new Call(dispatch, posting);
            return judge(call, nowMicros);
        }
        call = new Call(dispatch, posting);
        requestId++;
        List<Content.Declaration> declared = declarations.all();
        staleness.called(requestId, loadMw, posting.offers());
        Bulletins bulletins = new Bulletins(market().bulletin(posting, dispatch.supply(), followers));
        List<Message> messages = new ArrayList<>(gathering.open(round, requestId, nowMicros));
        for (int r = 0; r < followers.size(); r++) {
            String follower = followers.get(r);
            messages.add(to(
                    follower,
                    new Content.Prices(
                            posting.offers().get(r),
                            bulletins.forFollower(r, declared.get(r)),
                            gathering.heard(follower))));
        }
        return messages;
    }

    private List<Message> judge(Call answered, long nowMicros) {
        List<Content.Declaration> declared = declarations.all();
        List<Content.Reply> replies = gathering.latest(r -> declared.get(r).unanswered());
        List<Series> replyMw = replies.stream().map(Content.Reply::netLoadMw).toList();
        List<Series> deliveredMw =
                replies.stream().map(Content.Reply::deliveredMw).toList();
        boolean fresh =
                staleness.allFresh(followers.stream().map(gathering::heard).toList());
        Pace pace = pace();
        Convergence.Reading reading =
                convergence.read(loadMw, answered.posting().offers(), replies, fresh, pace);
        boolean silence = !gathering.silent().isEmpty();
        boolean cycle = reading.cycleLength() > 0 && !damping.canRise();
        boolean last = silence || reading.settled() || cycle || round == settings.maxRounds();
        if (last && gathering.insist()) {
            return List.of();
        }
        boolean returned = cycle && !reading.settled() && cycleChallenged;
        if (last && !silence && !returned && answered.dispatch().gap() == null) {
            cycleChallenged |= cycle;
            return List.of(askLeader(Content.Purpose.PROOF, loadMw));
        }
        Round summary = summary(answered, reading, nowMicros);
        played.add(summary);
        Message report = to(RECORDER, new Content.RoundReport(summary));
        if (last) {
            ending = new Ending(reading, replies, silence ? Verdicts.silent(round, gathering) : null);
            boolean near = answered.dispatch().gap() != null
                    && Convergence.distance(deliveredMw, loadMw) < settings.tolerance();
            return List.of(report, askLeader(near ? Content.Purpose.SETTLEMENT : Content.Purpose.LAST, deliveredMw));
        }
        staleness.record(summary.staleness());
        List<Series> nextMw = damping.next(reading, replies, summary.commitment(), staleness.lag());
        convergence.record(reading, replies, pace, pace());
        market().remember(answered.posting(), replyMw);
        market().meter(replyMw, deliveredMw);
        return List.of(report, nextRound(nextMw));
    }

    private Pace pace() {
        return new Pace(staleness.lag(), 1 - damping.weight());
    }

    private Round summary(Call answered, Convergence.Reading reading, long nowMicros) {
        Content.Dispatched dispatch = answered.dispatch();
        return new Round(
                round,
                nowMicros / 1000.0,
                reading.loadResidual(),
                reading.priceResidual(),
                dispatch.cost(),
                dispatch.emissionsT(),
                dispatch.gap(),
                dispatch.commitment(),
                answered.posting().factors().stream().map(PriceFactors::product).toList(),
                answered.posting().offers().stream().map(this::meanCarbonPrice).toList(),
                gathering.staleness());
    }

    private double meanCarbonPrice(Offer offer) {
        return offer.carbonPricesPerT().isEmpty()
                ? 0
                : offer.carbonPricesPerT().get(0).sum() / horizon.periods();
    }

    private List<Message> settle(Ending last, Content.Dispatched delivered) {
        Call lastCall = Objects.requireNonNull(call);
        Posting posting = lastCall.posting();
        Books books = market().settle(posting, delivered.supply());
        requestId++;
        List<Content.Reply> replies = last.replies();
        List<Integer> behind = gathering.staleness();
        List<Message> messages = new ArrayList<>();
        for (int r = 0; r < followers.size(); r++) {
            messages.add(to(
                    followers.get(r),
                    new Content.Invoice(
                            books.bills().get(r),
                            market().imbalanceCharge(
                                            replies.get(r).netLoadMw(),
                                            replies.get(r).deliveredMw()),
                            posting.shapleyT().get(r),
                            posting.factors().get(r),
                            behind.get(r) == 0
                                    ? null
                                    : new Content.Missed(posting.offers().get(r), gathering.heard(followers.get(r))))));
        }
        messages.add(to(LEADER, new Content.Closed()));
        messages.add(to(GRID, new Content.Closed()));
        messages.add(to(RECORDER, new Content.MarketReport(books.carbonFlow(), books.fairness(), posting.shapley())));
        messages.add(to(
                RECORDER,
                last.timeout() != null
                        ? last.timeout()
                        : Verdicts.of(
                                settings, damping.weight(), played, last.reading(), lastCall.dispatch(), delivered)));
        return messages;
    }

    private Market market() {
        return Objects.requireNonNull(market);
    }

    private Message to(String receiver, Content content) {
        return new Message(MARKET, receiver, round, requestId, content);
    }
}
