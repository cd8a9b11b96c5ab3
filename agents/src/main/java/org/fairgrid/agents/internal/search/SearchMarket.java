package org.fairgrid.agents.internal.search;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairgrid.agents.Round;
import org.fairgrid.agents.SearchSummary;
import org.fairgrid.agents.Status;
import org.fairgrid.agents.internal.equilibrium.Verdicts;
import org.fairgrid.agents.internal.protocol.Answers;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Message;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.agents.internal.roles.Bulletins;
import org.fairgrid.agents.internal.roles.MarketOutbox;
import org.fairgrid.agents.internal.roles.Sequel;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Posting;
import org.fairgrid.market.Pull;
import org.fairgrid.scenarios.GameSettings;
import org.jspecify.annotations.Nullable;

/**
 * The market in the search for an equilibrium. In each round:
 *
 * <ol>
 *   <li>the leader dispatches the loads with every schedule of its pool, and the grid checks each;
 *   <li>the market posts the long-run prices for the expected emissions, and waits for every follower's reply;
 *   <li>if the {@link Course} asks for it, the leader proves its mixture, or adds a better schedule. In that case the
 *       followers answer again.
 * </ol>
 *
 * <p>It ends when one round has met all conditions of the {@link Certificate}.
 */
final class SearchMarket implements Role {
    /** The most commitments that are taken over from play. */
    private static final int FROM_PLAY = 3;
    /** Those of the first rounds of play answer loads far from the equilibrium's. */
    private static final int OPENING_ROUNDS = 2;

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
    private final FuelUse fuel;

    private Phase phase = Phase.DISPATCH;
    private Course.Trial trial;
    private Plans plans;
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
                Verdicts.allowedGap(settings.mipGap()), setup.horizon().periodHours());
        course = new Course(
                settings,
                setup.horizon(),
                mixing,
                handover.declarations(),
                firstCommitments(handover, settings).isEmpty());
        fuel = new FuelUse(setup.horizon(), handover.market().attribution(), handover.declarations());
        plans = Plans.at(handover);
        trial = new Course.Trial(plans.promisedMw(), fuel.asMw(plans.replies()), true, false);
    }

    @Override
    public List<Message> start() {
        // A round of play that had no dispatch was never recorded, so its number is still free.
        if (outbox.round() == handover.played().size()) {
            outbox.nextRound();
        }
        return askLeader(Phase.DISPATCH, trial.loadMw(), firstCommitments(handover, settings));
    }

    /** After play, the commitment that it ended with comes first, and then those that it had held just before. */
    private static List<List<String>> firstCommitments(Sequel.Handover handover, GameSettings settings) {
        List<Round> played = handover.played();
        int earliest = Math.min(OPENING_ROUNDS, played.size() - 1);
        return played.isEmpty()
                ? settings.search().firstCommitments()
                : IntStream.iterate(played.size() - 1, k -> k >= earliest, k -> k - 1)
                        .mapToObj(k -> played.get(k).commitment())
                        .distinct()
                        .limit(FROM_PLAY)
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
            return retreatOrAbandon(failure);
        }
        if (content instanceof Content.Silence silence) {
            return message.sender().equals(LEADER)
                    ? abandon(Verdicts.silent(LEADER, silence))
                    : end(Verdicts.unanswered(outbox.round(), message.sender(), silence));
        }
        throw message.unexpected();
    }

    private List<Message> retreatOrAbandon(Content.NoDispatch failure) {
        Optional<Course.Trial> nearer = phase == Phase.DISPATCH && failure.status() == Status.INFEASIBLE
                ? course.retreat(trial)
                : Optional.empty();
        if (nearer.isEmpty()) {
            return abandon(failure);
        }
        trial = nearer.get();
        return askLeader(Phase.DISPATCH, trial.loadMw(), List.of());
    }

    private List<Message> afterLeader(Content.Pool answer, long nowMicros) {
        pool = answer;
        if (phase == Phase.PROOF && answer.options().equals(mixing.options())) {
            return endRound(nowMicros);
        }
        List<Series> loadMw = answer.options().get(0).dispatch().supply().loadMw();
        boolean changed = mixing.update(answer.options(), Stacked.of(loadMw));
        if (changed) {
            course.poolChanged();
        }
        if (phase == Phase.ADOPTION) {
            return settle(answer);
        }
        if (phase == Phase.DELIVERY) {
            if (!Certificate.isWithinGap(answer, settings)) {
                mixing.chooseCheapest();
            }
            return askLeader(Phase.ADOPTION, loadMw, List.of());
        }
        if (phase == Phase.PROOF && changed && course.isOpening()) {
            mixing.chooseCheapest();
            // The gap was that of the schedule which has just been given up.
            pool = new Content.Pool(answer.options(), null, null, null);
        }
        return post();
    }

    private List<Message> post() {
        phase = Phase.REPLIES;
        call = outbox.nextRequest();
        answers = new Answers<>(setup.followers());
        LongRunPrices longRun = longRun();
        Posting prices = longRun.at(mixing.probabilities());
        posting = prices;
        List<Posting> probes = mixing.probes().stream().map(longRun::at).toList();
        Bulletins bulletins = new Bulletins(longRun.bulletin(prices, mixing.probabilities(), setup.followers()));
        return IntStream.range(0, setup.followers().size())
                .mapToObj(r -> outbox.to(setup.followers().get(r), trialPrices(r, prices, probes, bulletins)))
                .toList();
    }

    private Content trialPrices(int r, Posting prices, List<Posting> probes, Bulletins bulletins) {
        Content.Declaration declared = handover.declarations().get(r);
        Offer offer = prices.offers().get(r);
        Pull pull = course.pull(r, offer, trial.loadMw().get(r));
        return new Content.TrialPrices(
                offer,
                probes.stream().map(probe -> probe.offers().get(r)).toList(),
                pull,
                fuel.pull(r, trial.fuelMw(), pull),
                bulletins.forFollower(r, declared),
                trial.planned() ? plans.call() : null);
    }

    private List<Message> afterReplies(long nowMicros) {
        if (!provedThisRound && course.wantsProof(trial, evidence())) {
            provedThisRound = true;
            return askLeader(Phase.PROOF, trial.loadMw(), List.of());
        }
        return endRound(nowMicros);
    }

    private List<Message> endRound(long nowMicros) {
        Evidence evidence = evidence();
        Content.Pool leader = Objects.requireNonNull(pool);
        Round summary = longRun()
                .summary(
                        outbox.round(),
                        nowMicros,
                        mixing.probabilities(),
                        Objects.requireNonNull(posting),
                        lastPosting,
                        evidence.residual(),
                        leader.gap());
        Message report = outbox.to(RECORDER, new Content.RoundReport(summary));
        boolean proven = Certificate.isWithinGap(leader, settings);
        // Another round would not help a proof that has run into its limit.
        boolean cutShort = leader.gapCause() != null && course.isProvable();
        boolean finished = course.followersAgree(trial, evidence) && (proven || cutShort);
        List<Message> next = finished || course.isLastRound()
                ? close(new Certificate(
                        course.round(), evidence.regrets(), leader, mixing.probabilities(), mixing.schedulesLost()))
                : goOn(evidence, leader.gap() != null && !proven && !cutShort);
        return Stream.concat(Stream.of(report), next.stream()).toList();
    }

    private List<Message> goOn(Evidence evidence, boolean refuted) {
        trial = course.next(trial, evidence, refuted);
        plans = new Plans(replies(), call);
        provedThisRound = false;
        lastPosting = posting;
        outbox.nextRound();
        return askLeader(Phase.DISPATCH, trial.loadMw(), List.of());
    }

    private List<Message> close(Certificate found) {
        certificate = found;
        boolean promisesKept = plans.deliveredMw().equals(trial.loadMw());
        return askLeader(promisesKept ? Phase.ADOPTION : Phase.DELIVERY, plans.deliveredMw(), List.of());
    }

    private List<Message> settle(Content.Pool adopted) {
        Certificate found = Objects.requireNonNull(certificate);
        Posting prices = Objects.requireNonNull(posting);
        List<Integer> numbers =
                adopted.options().stream().map(Content.Option::schedule).toList();
        Series happening = setup.draw() == null
                ? mixing.probabilities()
                : Probabilities.only(numbers.indexOf(adopted.adopted()), numbers.size());
        return outbox.settle(
                longRun().settle(prices, happening),
                (r, invoice) ->
                        invoice.withMissed(new Content.Missed(prices.offers().get(r), plans.call())),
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

    private List<Message> askLeader(Phase next, List<Series> loadMw, List<List<String>> commitments) {
        phase = next;
        Content.Aim aim = switch (next) {
            case DISPATCH, REPLIES -> Content.Aim.DISPATCH;
            case PROOF, DELIVERY -> Content.Aim.PROOF;
            case ADOPTION -> Content.Aim.ADOPTION;
        };
        return List.of(
                outbox.askLeader(new Content.PoolRequest(aim, loadMw, mixing.chances(), commitments, setup.draw())));
    }

    private LongRunPrices longRun() {
        return new LongRunPrices(handover.market(), mixing.options(), plans, fuel.triedT(plans, trial.fuelMw()));
    }

    private Evidence evidence() {
        return new Evidence(trial.loadMw(), trial.fuelMw(), answers.all(), fuel.asMw(replies()));
    }

    private List<Content.Reply> replies() {
        return answers.all().stream().map(Content.TrialReply::reply).toList();
    }
}
