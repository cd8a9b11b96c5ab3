package org.fairgrid.agents.internal.search;

import java.util.*;
import java.util.function.*;
import java.util.stream.*;
import org.fairgrid.agents.Round;
import org.fairgrid.agents.SearchSummary;
import org.fairgrid.agents.Status;
import org.fairgrid.agents.internal.equilibrium.Convergence;
import org.fairgrid.agents.internal.equilibrium.Observation;
import org.fairgrid.agents.internal.equilibrium.Verdicts;
import org.fairgrid.agents.internal.outcome.Percent;
import org.fairgrid.agents.internal.protocol.Answers;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Message;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.agents.internal.roles.Bulletins;
import org.fairgrid.agents.internal.roles.MarketOutbox;
import org.fairgrid.agents.internal.roles.MarketRole;
import org.fairgrid.agents.internal.roles.Sequel;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Horizon;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Posting;
import org.fairgrid.market.PriceFactors;
import org.fairgrid.market.Pull;
import org.fairgrid.market.Supply;
import org.fairgrid.market.internal.carbon.ExpectedSupply;
import org.fairgrid.market.internal.consensus.AndersonWeights;
import org.fairgrid.market.internal.pricing.MarketState;
import org.fairgrid.market.internal.pricing.PriceRule;
import org.fairgrid.scenarios.GameSettings;
import org.jspecify.annotations.Nullable;

/**
 * The market in the search for an equilibrium. In each round:
 *
 * <ol>
 *   <li>the leader dispatches the loads with every schedule of its pool, and the grid checks each;
 *   <li>the market posts the long-run prices for the expected emissions, and the followers reply;
 *   <li>if the {@link Course} asks for it, the leader proves its mixture, or adds a better schedule. The followers then
 *       answer again.
 * </ol>
 *
 * <p>It ends when one round has met all three conditions of the {@link Certificate}. It waits for every reply.
 */
final class SearchMarket implements Role {
    /** What the market is waiting for. */
    private enum Phase {
        DISPATCH,
        REPLIES,
        PROOF,
        /** A proof for the loads delivered, where those are not the loads promised. */
        DELIVERY,
        ADOPTION
    }

    private final SearchSetup setup;
    private final GameSettings settings;
    private final Sequel.Handover handover;
    private final MarketOutbox outbox;
    private final Mixing mixing;
    private final Course course;

    private Phase phase = Phase.DISPATCH;
    private Course.Trial trial;
    /** The followers' latest plans, and the number of the request that they answer. */
    private List<Content.Reply> plans;

    private long plansCall;
    private long call;
    private Answers<Content.TrialReply> answers;
    private boolean provedThisRound;
    private Content.@Nullable Pool pool;
    private @Nullable Posting posting;
    private @Nullable Posting lastPosting;
    private @Nullable Certificate certificate;

    SearchMarket(SearchSetup setup, Sequel.Handover handover) {
        this.setup = setup;
        this.handover = handover;
        settings = setup.settings();
        outbox = handover.outbox();
        answers = new Answers<>(setup.followers());
        mixing = new Mixing(
                Math.max(settings.mipGap(), Verdicts.LEAST_GAP), setup.horizon().periodHours());
        course = new Course(settings, setup.horizon().periods(), mixing, firstCommitments().isEmpty());
        Observation last = handover.last();
        plans = last == null
                ? handover.declarations().stream()
                        .map(Content.Declaration::unanswered)
                        .toList()
                : last.replies();
        plansCall = handover.lastCall();
        trial = new Course.Trial(promisedMw(), true, false);
    }

    @Override
    public List<Message> start() {
        return beginRound(firstCommitments());
    }

    /** After play, the commitment that it ended with comes first, and then those that it had held just before. */
    private List<List<String>> firstCommitments() {
        List<Round> played = handover.played();
        return played.isEmpty()
                ? settings.search().firstCommitments()
                : IntStream.iterate(played.size() - 1, k -> k >= Math.min(2, played.size() - 1), k -> k - 1)
                        .mapToObj(k -> played.get(k).commitment())
                        .distinct()
                        .limit(3)
                        .toList();
    }

    @Override
    public List<Message> receive(Message message, long nowMicros) {
        Content content = message.content();
        if (!outbox.accept(message)) {
            return List.of();
        }
        if (content instanceof Content.Pool answer) {
            return afterLeader(answer, nowMicros);
        }
        if (content instanceof Content.TrialReply answer) {
            return answers.add(message.sender(), answer) ? afterReplies(nowMicros) : List.of();
        }
        if (content instanceof Content.NoDispatch failure) {
            return trial.planned() || failure.status() == Status.TIMEOUT ? abandon(failure) : retreat();
        }
        if (content instanceof Content.Silence silence) {
            return message.sender().equals(LEADER)
                    ? abandon(Verdicts.silent(LEADER, silence))
                    : end(Verdicts.unanswered(outbox.round(), message.sender(), silence));
        }
        throw message.unexpected();
    }

    private List<Message> beginRound(List<List<String>> commitments) {
        outbox.nextRound();
        provedThisRound = false;
        lastPosting = posting;
        return askLeader(Phase.DISPATCH, Content.Aim.DISPATCH, trial.loadMw(), commitments);
    }

    /** Nothing can serve the loads that were extrapolated, so the round starts again from the followers' own plans. */
    private List<Message> retreat() {
        trial = new Course.Trial(promisedMw(), true, false);
        return askLeader(Phase.DISPATCH, Content.Aim.DISPATCH, trial.loadMw(), List.of());
    }

    private List<Message> afterLeader(Content.Pool answer, long nowMicros) {
        boolean asBefore = phase == Phase.PROOF && answer.options().equals(mixing.options());
        pool = answer;
        if (asBefore) {
            return endRound(nowMicros);
        }
        List<Series> loadMw = answer.options().get(0).dispatch().supply().loadMw();
        boolean grew = mixing.update(answer.options(), Stacked.of(loadMw));
        if (grew) {
            course.poolChanged();
        }
        if (phase == Phase.ADOPTION) {
            return settle(answer);
        }
        if (phase == Phase.DELIVERY) {
            if (!Certificate.isWithinGap(answer, settings)) {
                mixing.chooseCheapest();
            }
            return askLeader(Phase.ADOPTION, Content.Aim.ADOPTION, loadMw, List.of());
        }
        if (phase == Phase.PROOF && grew && course.isOpening()) {
            mixing.chooseCheapest();
            pool = new Content.Pool(answer.options(), null, null, null);
        }
        return post();
    }

    private List<Message> post() {
        phase = Phase.REPLIES;
        call = outbox.nextRequest();
        answers = new Answers<>(setup.followers());
        Supply supply = expected(mixing.probabilities());
        Posting prices = longRun(supply);
        posting = prices;
        List<Posting> probes =
                mixing.probes().stream().map(this::expected).map(this::longRun).toList();
        Bulletins bulletins = new Bulletins(handover.market().bulletin(prices, supply, setup.followers()));
        return IntStream.range(0, setup.followers().size())
                .mapToObj(r -> {
                    Content.Declaration declared = handover.declarations().get(r);
                    Offer offer = prices.offers().get(r);
                    return outbox.to(
                            setup.followers().get(r),
                            new Content.TrialPrices(
                                    offer,
                                    probes.stream()
                                            .map(probe -> probe.offers().get(r))
                                            .toList(),
                                    course.pull(
                                            offer,
                                            trial.loadMw().get(r),
                                            declared.openingMw(),
                                            setup.horizon().periodHours()),
                                    bulletins.forFollower(r, declared),
                                    trial.planned() ? plansCall : null));
                })
                .toList();
    }

    private Supply expected(Series probabilities) {
        return ExpectedSupply.of(
                mixing.options().stream()
                        .map(option -> option.dispatch().supply())
                        .toList(),
                probabilities);
    }

    private Posting longRun(Supply supply) {
        return steadyAt(supply).post(PriceRule.LONG_RUN, supply);
    }

    private MarketState steadyAt(Supply supply) {
        return handover.market().steadyAt(supply).afterMetering(promisedMw(), deliveredMw());
    }

    private List<Message> afterReplies(long nowMicros) {
        if (!provedThisRound && course.wantsProof(trial, evidence())) {
            provedThisRound = true;
            return askLeader(Phase.PROOF, Content.Aim.PROOF, trial.loadMw(), List.of());
        }
        return endRound(nowMicros);
    }

    private List<Message> endRound(long nowMicros) {
        Evidence evidence = evidence();
        Content.Pool leader = Objects.requireNonNull(pool);
        List<Message> messages = new ArrayList<>(List.of(report(evidence, leader, nowMicros)));
        boolean proven = Certificate.isWithinGap(leader, settings);
        boolean ends = course.followersAgree(trial, evidence) && (proven || (leader.gapCause() != null && !grewInProof(leader)));
        if (ends || course.isLastRound()) {
            certificate = new Certificate(course.round(), evidence.regrets(), leader, mixing.probabilities());
            boolean kept = deliveredMw().equals(trial.loadMw());
            messages.addAll(
                    kept
                            ? askLeader(Phase.ADOPTION, Content.Aim.ADOPTION, trial.loadMw(), List.of())
                            : askLeader(Phase.DELIVERY, Content.Aim.PROOF, deliveredMw(), List.of()));
            return messages;
        }
        trial = course.next(trial, evidence, leader.gap() != null && !proven && leader.gapCause() == null);
        plans = evidence.answers().stream().map(Content.TrialReply::reply).toList();
        plansCall = call;
        messages.addAll(beginRound(List.of()));
        return messages;
    }

    private boolean grewInProof(Content.Pool leader) {
        return mixing.excess() > 1;
    }

    private Message report(Evidence evidence, Content.Pool leader, long nowMicros) {
        Posting prices = Objects.requireNonNull(posting);
        Series probabilities = mixing.probabilities();
        List<Content.Dispatched> schedules =
                mixing.options().stream().map(Content.Option::dispatch).toList();
        List<Series> weighted = Convergence.weightedPrices(prices.offers());
        return outbox.to(
                RECORDER,
                new Content.RoundReport(new Round(
                        outbox.round(),
                        nowMicros / 1000.0,
                        evidence.residual(),
                        lastPosting == null || weighted.isEmpty()
                                ? null
                                : Convergence.distance(weighted, Convergence.weightedPrices(lastPosting.offers())),
                        probabilities.dot(
                                Series.generate(schedules.size(), j -> schedules.get(j).cost())),
                        probabilities.dot(Series.generate(
                                schedules.size(), j -> schedules.get(j).emissionsT())),
                        leader.gap(),
                        schedules.get(Probabilities.likeliest(probabilities)).commitment(),
                        prices.factors().stream().map(PriceFactors::product).toList(),
                        prices.offers().stream().map(MarketRole::meanCarbonPrice).toList(),
                        Collections.nCopies(setup.followers().size(), 0))));
    }

    private List<Message> settle(Content.Pool adopted) {
        Certificate found = Objects.requireNonNull(certificate);
        Posting prices = Objects.requireNonNull(posting);
        Supply supply = setup.draw() == null
                ? expected(mixing.probabilities())
                : adopted.options().stream()
                        .filter(option -> Objects.equals(option.schedule(), adopted.adopted()))
                        .findFirst()
                        .orElseThrow()
                        .dispatch()
                        .supply();
        return outbox.settle(
                steadyAt(supply).settle(prices, supply, promisedMw()),
                (r, invoice) ->
                        invoice.withMissed(new Content.Missed(prices.offers().get(r), plansCall)),
                List.of(
                        summary(course.round(), Collections.max(found.regrets())),
                        SearchVerdicts.of(setup, handover, found, adopted, mixing.probabilities())));
    }

    private List<Message> abandon(Content.NoDispatch failure) {
        String when = certificate == null ? "in round " + outbox.round() : "for the loads delivered";
        return end(Verdicts.noDispatch(when, failure));
    }

    private List<Message> end(Content.Verdict verdict) {
        int rounds = certificate == null ? course.round() - 1 : course.round();
        return List.of(outbox.to(RECORDER, summary(rounds, null)), outbox.to(RECORDER, verdict));
    }

    private Content.Report summary(int rounds, @Nullable Double regret) {
        return new Content.SearchReport(new SearchSummary(rounds, handover.playEnded(), regret));
    }

    private List<Message> askLeader(Phase next, Content.Aim aim, List<Series> loadMw, List<List<String>> commitments) {
        phase = next;
        return List.of(
                outbox.askLeader(new Content.PoolRequest(aim, loadMw, mixing.chances(), commitments, setup.draw())));
    }

    private Evidence evidence() {
        return new Evidence(trial.loadMw(), answers.all());
    }

    private List<Series> promisedMw() {
        return plans.stream().map(Content.Reply::netLoadMw).toList();
    }

    private List<Series> deliveredMw() {
        return plans.stream().map(Content.Reply::deliveredMw).toList();
    }
}
