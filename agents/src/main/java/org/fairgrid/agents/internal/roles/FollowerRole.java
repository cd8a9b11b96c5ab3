package org.fairgrid.agents.internal.roles;

import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.fairgrid.agents.FollowerOutcome;
import org.fairgrid.agents.internal.behaviour.BehaviourChain;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Message;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Bill;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.FollowerCosts;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Pull;
import org.fairgrid.market.Response;
import org.jspecify.annotations.Nullable;

/** A follower on one day. It declares its flexibility and answers prices with a load; its costs never reach another party. */
public final class FollowerRole implements Role {
    private record Answer(Offer offer, BehaviourChain.Move move) {}

    private final BehaviourChain chain;
    private final String name;
    private long lastRequest;
    /**
     * Its answers, by request number. Replies can be lost, so it keeps all since the last one that the market is known to
     * have. The market may bill it for any of them.
     */
    private final NavigableMap<Long, Answer> answers = new TreeMap<>();

    public FollowerRole(BehaviourChain chain) {
        this.chain = chain;
        name = chain.follower().name();
    }

    @Override
    public List<Message> start() {
        Flexibility declared = chain.declare();
        Series idleMw = chain.model().baseline().netLoadMw();
        Series baseMw = chain.follower().flexibility().baseLoadMw();
        return List.of(new Message(
                name,
                MARKET,
                0,
                0,
                new Content.Declaration(
                        declared,
                        chain.readsBulletins(),
                        chain.readsTotals(),
                        idleMw.equals(declared.baseLoadMw()) ? null : idleMw,
                        idleMw.equals(baseMw) ? null : idleMw.minus(baseMw),
                        meteredT(chain.model().baseline()))));
    }

    @Override
    public List<Message> receive(Message message, long nowMicros) {
        if (message.requestId() <= lastRequest) {
            return List.of();
        }
        lastRequest = message.requestId();
        if (message.content() instanceof Content.Prices prices) {
            Answer last = new Answer(prices.offer(), chain.answer(message.round(), prices.offer(), prices.bulletin()));
            answers.headMap(prices.heard()).clear();
            answers.put(lastRequest, last);
            return List.of(message.reply(reply(last.move())));
        }
        if (message.content() instanceof Content.TrialPrices trial) {
            return List.of(message.reply(step(message.round(), trial)));
        }
        if (message.content() instanceof Content.Invoice invoice) {
            return List.of(message.report(new Content.FollowerReport(settle(binding(invoice), invoice))));
        }
        throw message.unexpected();
    }

    /** The move that it is billed for, with the final prices, which it may never have received. */
    private Answer binding(Content.Invoice invoice) {
        Content.Missed missed = invoice.missed();
        if (missed == null) {
            return answers.lastEntry().getValue();
        }
        return new Answer(missed.offer(), moveIn(missed.heard()));
    }

    /** The move of one of its replies, or its baseline for the number 0. */
    private BehaviourChain.Move moveIn(long reply) {
        return reply == 0
                ? BehaviourChain.Move.certain(chain.model().baseline())
                : Objects.requireNonNull(answers.get(reply)).move();
    }

    private Content step(int round, Content.TrialPrices trial) {
        Pull directPull = onPromise(trial.directPull());
        Function<Offer, BehaviourChain.Move> approach =
                offer -> chain.approach(round, offer, trial.bulletin(), trial.pull(), directPull);
        Long standing = trial.standing();
        Double regret = standing == null
                ? null
                : chain.perceivedRegret(round, moveIn(standing).promised(), trial.offer(), trial.bulletin());
        BehaviourChain.Move move = approach.apply(trial.offer());
        answers.headMap(standing == null ? lastRequest : standing).clear();
        answers.put(lastRequest, new Answer(trial.offer(), move));
        return new Content.TrialReply(
                reply(move),
                trial.probes().stream()
                        .map(probe -> probe.equals(trial.offer()) ? move : approach.apply(probe))
                        .map(probed -> probed.promised().netLoadMw())
                        .toList(),
                regret);
    }

    /** The market aims at what the meter would show, and a follower that breaks its promise plans for something else. */
    private @Nullable Pull onPromise(@Nullable Pull metered) {
        if (metered == null || answers.isEmpty()) {
            return metered;
        }
        BehaviourChain.Move last = answers.lastEntry().getValue().move();
        double apartT = chain.model()
                .directT(last.promised())
                .minus(chain.model().directT(last.delivered()))
                .sum();
        return new Pull(metered.targetMw().plus(Series.of(apartT)), metered.rho());
    }

    private Content.Reply reply(BehaviourChain.Move move) {
        Series promisedMw = move.promised().netLoadMw();
        Series deliveredMw = move.delivered().netLoadMw();
        return new Content.Reply(
                promisedMw,
                deliveredMw.equals(promisedMw) ? null : deliveredMw,
                move.random(),
                move.noiseMw(),
                meteredT(move.delivered()));
    }

    /** What it emits on site under a plan, as messages carry it: null for nothing. */
    public @Nullable Series meteredT(Response plan) {
        Series tonnes = chain.model().directT(plan);
        return tonnes.max() > 0 ? tonnes : null;
    }

    /** Its outcome if it gives this response at these prices. */
    public FollowerOutcome settle(Offer offer, Response response, Content.Invoice invoice) {
        return settle(new Answer(offer, BehaviourChain.Move.certain(response)), invoice);
    }

    private FollowerOutcome settle(Answer answer, Content.Invoice invoice) {
        Bill bill = invoice.bill();
        Response delivered = answer.move().delivered();
        return new FollowerOutcome(
                name,
                delivered,
                answer.move().promised().netLoadMw(),
                answer.offer(),
                bill.intensityTPerMwh(),
                new FollowerCosts(
                        bill.purchase(), chain.model().ownCost(delivered), bill.carbon(), invoice.imbalance()),
                bill.emissionsT(),
                invoice.shapleyT(),
                invoice.factors(),
                chain.settle(delivered, answer.offer(), bill.intensityTPerMwh(), invoice.imbalance()),
                chain.model().directT(delivered).sum());
    }
}
