package org.fairgrid.agents.internal.outcome;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fairgrid.agents.FollowerOutcome;
import org.fairgrid.agents.GameObserver;
import org.fairgrid.agents.JointProof;
import org.fairgrid.agents.Mixture;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Round;
import org.fairgrid.agents.SearchSummary;
import org.fairgrid.agents.Settlement;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Message;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.agents.internal.runtime.PartyFailureException;
import org.fairgrid.grid.Dispatch;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;
import org.jspecify.annotations.Nullable;

/** Gathers the parties' reports into an outcome. It only listens. */
public final class Recorder {
    private final Scenario scenario;
    private final GameObserver observer;
    private final List<Round> rounds = new ArrayList<>();
    private final Map<String, Content> lastFrom = new HashMap<>();
    private Content.@Nullable Verdict verdict;
    private @Nullable JointProof jointProof;
    private @Nullable SearchSummary search;

    public Recorder(Scenario scenario, GameObserver observer) {
        this.scenario = scenario;
        this.observer = observer;
    }

    public void take(Message report) {
        if (report.content() instanceof Content.RoundReport ended) {
            rounds.add(ended.round());
            observer.roundEnded(ended.round());
        } else if (report.content() instanceof Content.Verdict last) {
            verdict = last;
        } else if (report.content() instanceof Content.ProofReport proven) {
            jointProof = proven.proof();
        } else if (report.content() instanceof Content.SearchReport searched) {
            search = searched.search();
        } else {
            lastFrom.put(report.sender(), report.content());
        }
    }

    public Outcome outcome(long nowMicros, Outcome.MessageCounts messages) {
        if (verdict == null) {
            throw new PartyFailureException(Role.MARKET, "was left waiting after " + rounds.size() + " rounds", null);
        }
        return new Outcome(
                verdict.status(),
                shedding() + verdict.reason(),
                verdict.cycleLength(),
                rounds,
                nowMicros / 1000.0,
                messages,
                lastFrom.containsKey(Role.MARKET) ? settlement() : null,
                List.of(),
                search);
    }

    /** Shed load matters more than how the rounds ended, so it comes first. */
    private String shedding() {
        return lastFrom.get(Role.LEADER) instanceof Content.LeaderReport leader && leader.shedCause() != null
                ? LostLoad.describe(scenario, happening(leader), leader.shedCause()) + " "
                : "";
    }

    private Settlement settlement() {
        Content.MarketReport books = from(Role.MARKET, Content.MarketReport.class);
        Content.LeaderReport leader = from(Role.LEADER, Content.LeaderReport.class);
        Mixture happening = happening(leader);
        Dispatch dispatch = happening.parts().get(0).dispatch();
        List<FollowerOutcome> followers = new ArrayList<>();
        for (Follower follower : scenario.followers()) {
            FollowerOutcome billed =
                    from(follower.name(), Content.FollowerReport.class).follower();
            int r = followers.size();
            followers.add(LostLoad.charge(
                    scenario,
                    follower,
                    billed,
                    dispatch.schedule().loadMw().get(r),
                    LostLoad.expectedMw(happening, r)));
        }
        return new Settlement(
                TotalsFormulas.totals(scenario, happening, followers, books.fairness()),
                dispatch,
                leader.relaxationBound(),
                from(Role.GRID, Content.FlowReport.class).grid(),
                books.carbonFlow(),
                books.shapley(),
                followers,
                jointProof,
                leader.mixture());
    }

    /** What the accounts are made for: the whole mixture, or the schedule that was drawn from it. */
    private static Mixture happening(Content.LeaderReport leader) {
        Integer drawn = leader.drawn();
        return drawn == null
                ? leader.mixture()
                : Mixture.pure(leader.mixture().parts().get(drawn).dispatch());
    }

    private <T extends Content> T from(String party, Class<T> type) {
        Content report = lastFrom.get(party);
        if (report == null) {
            throw new PartyFailureException(party, "made no final report", null);
        }
        return type.cast(report);
    }
}
