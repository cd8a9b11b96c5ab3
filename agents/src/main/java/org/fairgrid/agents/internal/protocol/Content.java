package org.fairgrid.agents.internal.protocol;

import java.util.List;
import org.fairgrid.agents.FollowerOutcome;
import org.fairgrid.agents.JointProof;
import org.fairgrid.agents.Mixture;
import org.fairgrid.agents.Round;
import org.fairgrid.agents.SearchSummary;
import org.fairgrid.agents.Status;
import org.fairgrid.grid.Corrections;
import org.fairgrid.grid.GridReport;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Bill;
import org.fairgrid.market.Bulletin;
import org.fairgrid.market.CarbonFlow;
import org.fairgrid.market.CarbonTrace;
import org.fairgrid.market.Fairness;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.Offer;
import org.fairgrid.market.PriceFactors;
import org.fairgrid.market.Pull;
import org.fairgrid.market.Response;
import org.fairgrid.market.ResponseCosts;
import org.fairgrid.market.ShapleyValues;
import org.fairgrid.market.Supply;
import org.jspecify.annotations.Nullable;

/** The content of every kind of message in a game. {@link MessageKind} gives each its name and FIPA act. */
public sealed interface Content {
    /** Answers a request, and repeats its number. */
    sealed interface Answer extends Content {}

    /**
     * A message for enrolment before the clock starts, or for billing after it has stopped. The network never delays or
     * loses it.
     */
    sealed interface Paperwork extends Content {}

    /** The last message that a party receives. */
    sealed interface Closing extends Paperwork {}

    /** A party to itself. It is delivered at that simulated time, after all other messages that arrive then. */
    record Timer(long dueMicros, String purpose) implements Content {}

    /** Says that a repeated request has arrived and is still being worked on. Only {@code ReliableRole} sees it. */
    record Working() implements Answer {}

    /** What {@code ReliableRole} gives its role in place of an answer, when the other party has timed out. */
    record Silence(double sinceMs) implements Answer {}

    /**
     * Follower to market, once. A subscriber is sent the market's bulletin with its prices.
     *
     * @param wantsTotals whether it wants a bulletin in which the other followers are added up
     * @param idleMw what its meter will read if it never replies, where that is not the base load declared
     * @param owedMw what its devices, and shifts before this horizon, add to its base load; null for nothing
     * @param idleDirectT what it emits on site if it never replies, or null for nothing
     */
    record Declaration(
            Flexibility flexibility,
            boolean subscribes,
            boolean wantsTotals,
            @Nullable Series idleMw,
            @Nullable Series owedMw,
            @Nullable Series idleDirectT)
            implements Paperwork {
        public Declaration(Flexibility flexibility, boolean subscribes) {
            this(flexibility, subscribes, false, null, null, null);
        }

        /** Its load in round 1. */
        public Series openingMw() {
            Series baseMw = flexibility.baseLoadMw();
            return owedMw == null ? baseMw : Series.total(baseMw.size(), List.of(baseMw, owedMw));
        }

        /** What stands in for a reply until there is one. */
        public Reply unanswered() {
            return new Reply(idleMw == null ? flexibility.baseLoadMw() : idleMw, null, false, null, idleDirectT);
        }
    }

    /** Market to leader: serve these loads. */
    record Loads(Purpose purpose, List<Series> loadMw) implements Content {}

    /** Why the market asks for a dispatch. */
    enum Purpose {
        /** A round in which the leader may skip the proof. */
        ROUND,
        /** The same round again: the game would end here if the commitment were proven. */
        PROOF,
        /** A dispatch that needs its own proof: in the last round allowed, or for a delivery far from the last dispatch. */
        LAST,
        /** A delivery within the tolerance of the last dispatch, whose proof therefore still holds. */
        SETTLEMENT
    }

    /** Leader to grid. */
    record Proposal(Schedule schedule, Corrections corrections) implements Content {}

    /** Grid to leader; with the schedule's carbon under network tracing. */
    record Approval(@Nullable CarbonTrace trace) implements Answer {}

    /** Grid to leader; with no corrections when there is nothing more to try. */
    record Rejection(
            String reason,
            @Nullable Corrections corrections,
            @Nullable CarbonTrace trace) implements Answer {}

    /**
     * Leader to market, once the grid has approved the schedule or has no more corrections to try.
     *
     * @param gapCause why the proof ended short of the gap that was asked for, or null
     * @param corrected whether the grid had to correct the schedule, so that the gap is that of the corrected problem
     * @param commitmentCycle the number of commitments that were found to follow one another in a circle, or 0
     * @param violation what the grid objects to, or null if it has approved
     */
    record Dispatched(
            Supply supply,
            List<String> commitment,
            double cost,
            double emissionsT,
            @Nullable Double gap,
            @Nullable String gapCause,
            boolean corrected,
            int commitmentCycle,
            @Nullable String violation)
            implements Answer {}

    /** Leader to market. */
    record NoDispatch(Status status, String reason) implements Answer {}

    /**
     * Market to follower. Nothing in it tells which round will be the last.
     *
     * @param heard the number of the follower's newest reply that has reached the market, or 0
     */
    record Prices(Offer offer, @Nullable Bulletin bulletin, long heard) implements Content {}

    /**
     * Follower to market.
     *
     * @param netLoadMw its promise
     * @param meteredMw what its meter will read if the game ends here, where that is not the promise
     * @param random whether chance had a part in it
     * @param noiseMw what chance then added to the promise, so that the market can tell noise from a swing
     * @param directT what it will then have emitted on site, or null for nothing
     */
    record Reply(
            Series netLoadMw,
            @Nullable Series meteredMw,
            boolean random,
            @Nullable Series noiseMw,
            @Nullable Series directT)
            implements Answer {
        public Reply(Series netLoadMw) {
            this(netLoadMw, null, false, null, null);
        }

        public Series noiseOrZeroMw() {
            return noiseMw == null ? Series.constant(netLoadMw.size(), 0) : noiseMw;
        }

        public Series directOrZeroT() {
            return directT == null ? Series.constant(netLoadMw.size(), 0) : directT;
        }

        public Series deliveredMw() {
            return meteredMw == null ? netLoadMw : meteredMw;
        }
    }

    /** Market to follower, after settlement. */
    record Invoice(
            Bill bill,
            double imbalance,
            double shapleyT,
            PriceFactors factors,
            @Nullable Missed missed) implements Closing {
        public Invoice withMissed(Missed lastPrices) {
            return new Invoice(bill, imbalance, shapleyT, factors, lastPrices);
        }
    }

    /**
     * For a follower that is held to an earlier answer: its answer to the last prices never came, or the search has
     * certified the earlier one.
     *
     * @param heard the number of the reply that it is held to, or 0 for its base load
     */
    record Missed(Offer offer, long heard) {}

    /** Market to leader and grid, after settlement. */
    record Closed() implements Closing {}

    /**
     * Market to leader, in the search: serve these loads with each of these schedules.
     *
     * @param probabilities of the schedules to keep, which the leader has numbered; empty in the first request
     * @param commitments to add to the pool; if that leaves none that can serve the loads, the leader finds the best
     * @param draw a random number that picks the schedule that happens, or null if the day is settled in expectation
     */
    record PoolRequest(
            Aim aim,
            List<Series> loadMw,
            List<Chance> probabilities,
            List<List<String>> commitments,
            @Nullable Double draw)
            implements Content {}

    /** The probability of one of the leader's schedules. */
    record Chance(int schedule, double probability) {}

    /** Why the market asks for the pool. */
    enum Aim {
        DISPATCH,
        /** Also prove the mixture's gap, and add a better schedule to the pool if it is too wide. */
        PROOF,
        /** The mixture stands: show the grid the schedule that the results will describe. */
        ADOPTION
    }

    /**
     * Leader to market, in the search, once the grid has seen every schedule. One that cannot serve the loads is left out.
     *
     * @param gap of the mixture that was asked about, or null without a proof
     * @param gapCause why the proof ended short of the gap that was asked for, or null
     * @param adopted the schedule that the results describe, or null before there is one
     */
    record Pool(
            List<Option> options,
            @Nullable Double gap,
            @Nullable String gapCause,
            @Nullable Integer adopted) implements Answer {}

    /**
     * One schedule of the pool.
     *
     * @param objective what the leader minimises: its cost, with any corrections of the grid
     * @param scale the size of that, by which a gap is divided
     * @param marginalCostPerMwh the slope of the objective in each follower's load
     */
    record Option(int schedule, Dispatched dispatch, double objective, double scale, List<Series> marginalCostPerMwh) {}

    /**
     * Market to follower, in the search.
     *
     * @param probes the offers that would follow if each of the leader's schedules in turn were a little likelier
     * @param pull towards the load that was dispatched for it
     * @param directPull on the tonnes that its meter would show it to emit on site over the horizon; null for none
     * @param standing the number of its reply that has exactly that load, 0 for its baseline, or null if there is none
     */
    record TrialPrices(
            Offer offer,
            List<Offer> probes,
            Pull pull,
            @Nullable Pull directPull,
            @Nullable Bulletin bulletin,
            @Nullable Long standing)
            implements Content {}

    /**
     * Follower to market, in the search.
     *
     * @param probedMw its load for each probe
     * @param regret of its standing plan at the prices as it sees them, or null if it has none
     */
    record TrialReply(
            Reply reply, List<Series> probedMw, @Nullable Double regret) implements Answer {}

    /** Market to follower, under central coordination: hand over your costs. */
    record Inquiry() implements Content {}

    /** Follower to market, under central coordination. */
    sealed interface Consent extends Answer {}

    record Disclosure(ResponseCosts costs) implements Consent {}

    /** Market to leader: choose these followers' responses too. */
    record Disclosures(List<Flexibility> flexibility, List<ResponseCosts> costs) implements Content {}

    /** Leader to market. */
    record Responses(List<Response> responses) implements Answer {}

    /** Market to follower: the central planner's choice for it. */
    record Assignment(Response response) implements Content {}

    record Acceptance(Series netLoadMw, @Nullable Series directT) implements Consent {}

    /**
     * Market to follower, under ADMM.
     *
     * @param heard the number of the follower's step that the market is using, or 0
     */
    record Target(Pull pull, long heard) implements Content {}

    /**
     * Follower to market, under ADMM. The price follows from the load and the penalty term, so it reveals nothing more.
     *
     * @param directT what it then emits on site, which the market needs for the bill; null for nothing
     */
    record Step(Series netLoadMw, Series price, @Nullable Series directT) implements Answer {}

    /** Market to leader, with the followers' last loads and the most that each can export. */
    record Targets(List<Pull> pulls, List<Series> loadMw, List<Double> maxExportsMw) implements Content {}

    /** Leader to market, under ADMM: its copies of the followers' loads. */
    record Copies(List<Series> loadMw, List<String> commitment, double cost, double emissionsT) implements Answer {}

    /** Leader to market, in place of {@link Dispatched} where the parties cooperate. */
    record Review(
            Dispatched dispatch, Finding finding, @Nullable JointProof proof) implements Answer {}

    /** What the proof and the grid's check mean for the loads that were agreed on. */
    enum Finding {
        STANDS,
        /** The commitment or the grid's corrections have changed since the loads were chosen. */
        CHANGED,
        /** The followers' loads lie just beyond a limit that the leader's copies respect. */
        TOO_ROUGH
    }

    /**
     * Market to follower, where the parties cooperate.
     *
     * @param heard the number of the answer that it is held to, or 0 for its base load
     */
    record JointInvoice(Invoice invoice, Offer offer, long heard) implements Closing {}

    /** Any party to the recorder. No other party hears it, so it may hold what is private. */
    sealed interface Report extends Content {}

    record RoundReport(Round round) implements Report {}

    /**
     * The final schedules, and why they shed load if they do.
     *
     * @param drawn the position of the one that happens, or null if the day is settled in expectation
     */
    record LeaderReport(
            Mixture mixture,
            @Nullable Integer drawn,
            @Nullable Double relaxationBound,
            @Nullable String shedCause) implements Report {}

    record FlowReport(GridReport grid) implements Report {}

    record FollowerReport(FollowerOutcome follower) implements Report {}

    record MarketReport(CarbonFlow carbonFlow, Fairness fairness, ShapleyValues shapley) implements Report {}

    record SearchReport(SearchSummary search) implements Report {}

    record ProofReport(JointProof proof) implements Report {}

    record Verdict(Status status, String reason, int cycleLength) implements Report {}
}
