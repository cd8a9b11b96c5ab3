package org.fairgrid.agents.internal.roles;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.fairgrid.agents.Status;
import org.fairgrid.agents.internal.equilibrium.CommitmentPolicy;
import org.fairgrid.agents.internal.equilibrium.CommitmentPolicy.Method;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Content.Purpose;
import org.fairgrid.agents.internal.protocol.Message;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.grid.CarbonTiers;
import org.fairgrid.grid.Corrections;
import org.fairgrid.grid.Dispatch;
import org.fairgrid.grid.DispatchResult;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.LeaderCosts;
import org.fairgrid.grid.Network;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.junit.jupiter.api.Test;

/** Scripts for the leader, with a dispatcher that looks up what each commitment costs. */
class LeaderRoleTest {
    private static final Horizon HORIZON = new Horizon(1, 1);

    private final Map<String, Double> cost = new TreeMap<>(Map.of("A", 100.0, "B", 101.0));
    private final Set<String> shedding = new HashSet<>();
    private final List<Method> calls = new ArrayList<>();
    private final LeaderRole leader = new LeaderRole(
            new GridDialogue(
                    new PowerSystem(
                            HORIZON,
                            new Network(1, List.of(), List.of()),
                            new Leader(Series.of(0), 0, 0, CarbonTiers.FREE, List.of(), List.of(), List.of()),
                            List.of()),
                    false),
            new CommitmentPolicy(
                    this::solve, (cycle, gap) -> gap > 0.01 ? Optional.of(List.of("U")) : Optional.empty()));
    private int requests;

    @Test
    void provesInTheOpeningRoundsAndAtTheEndAndCarriesTheGapIntoSettlement() {
        play(1, Purpose.ROUND, 1);
        play(2, Purpose.ROUND, 2);
        assertThat(play(3, Purpose.ROUND, 3).gap()).isNull();
        play(3, Purpose.PROOF, 3);

        assertThat(play(3, Purpose.SETTLEMENT, 3.0001).gap()).isZero();
        assertThat(calls).containsExactly(Method.OPTIMISE, Method.OPTIMISE, Method.HOLD, Method.OPTIMISE, Method.HOLD);
    }

    @Test
    void inACycleKeepsTheCommitmentWithTheSmallestGap() {
        play(1, Purpose.ROUND, 1);
        cost.put("B", 99.5);
        play(3, Purpose.ROUND, 2);
        assertThat(play(3, Purpose.PROOF, 2).commitment()).containsExactly("B");
        cost.put("B", 102.0);
        play(4, Purpose.ROUND, 3);
        assertThat(play(4, Purpose.PROOF, 3).gap()).isNull();
        cost.put("B", 99.5);
        play(5, Purpose.ROUND, 2);

        Content.Dispatched last = play(5, Purpose.PROOF, 2);

        assertThat(last.commitment()).containsExactly("A");
        assertThat(last.gap()).isEqualTo(0.005);
        assertThat(last.commitmentCycle()).isEqualTo(2);
    }

    @Test
    void aCycleOfWideGapsGivesTheCompromiseOneTrial() {
        cost.put("U", 103.0);
        play(1, Purpose.ROUND, 1);
        cost.put("A", 150.0);
        play(3, Purpose.ROUND, 2);
        assertThat(play(3, Purpose.PROOF, 2).commitment()).containsExactly("B");
        cost.putAll(Map.of("A", 100.0, "B", 140.0));
        play(4, Purpose.ROUND, 3);
        assertThat(play(4, Purpose.PROOF, 3).commitment()).containsExactly("U");
        play(5, Purpose.ROUND, 4);

        Content.Dispatched last = play(5, Purpose.PROOF, 4);

        assertThat(last.commitment()).containsExactly("U");
        assertThat(last.gap()).isEqualTo(3.0 / 103);
        assertThat(last.commitmentCycle()).isEqualTo(2);
    }

    @Test
    void aCompromiseThatCannotBeDispatchedLeavesTheBestOfTheCycle() {
        play(1, Purpose.ROUND, 1);
        cost.put("A", 150.0);
        play(3, Purpose.ROUND, 2);
        play(3, Purpose.PROOF, 2);
        cost.putAll(Map.of("A", 100.0, "B", 140.0));
        play(4, Purpose.ROUND, 3);

        Content.Dispatched last = play(4, Purpose.PROOF, 3);

        assertThat(last.commitment()).containsExactly("B");
        assertThat(last.gap()).isEqualTo(40.0 / 140);
    }

    @Test
    void aHeldCommitmentThatFailsIsReplaced() {
        play(1, Purpose.ROUND, 1);
        cost.remove("A");

        assertThat(play(3, Purpose.ROUND, 2).commitment()).containsExactly("B");
    }

    @Test
    void aHeldCommitmentThatShedsIsReviewedOnce() {
        play(1, Purpose.ROUND, 1);
        shedding.add("A");
        play(3, Purpose.ROUND, 2);
        play(4, Purpose.ROUND, 3);

        assertThat(calls).containsExactly(Method.OPTIMISE, Method.HOLD, Method.OPTIMISE, Method.HOLD);
    }

    @Test
    void givesUpAfterTwelveCorrectionsAndPassesOnTheViolation() {
        Message sent = only(request(1, Purpose.ROUND, 1));
        int proposals = 0;
        while (sent.receiver().equals(Role.GRID)) {
            assertThat(((Content.Proposal) sent.content()).corrections().lossSurcharge())
                    .isEqualTo(Series.of(proposals++));
            sent = only(
                    sent.reply(new Content.Rejection("too hot", new Corrections(Series.of(proposals), true), null)));
        }

        assertThat(proposals).isEqualTo(13);
        assertThat(((Content.Dispatched) sent.content()).violation()).isEqualTo("too hot");
    }

    @Test
    void ignoresRepeatedRequestsAndOldApprovals() {
        Message request = request(1, Purpose.ROUND, 1);
        Message approval = only(request).reply(new Content.Approval(null));
        only(approval);
        only(request(2, Purpose.ROUND, 2));

        assertThat(leader.receive(request, 0)).isEmpty();
        assertThat(leader.receive(approval, 0)).isEmpty();
    }

    @Test
    void reportsLoadsThatNoCommitmentCanServe() {
        cost.clear();

        assertThat(only(request(1, Purpose.ROUND, 1)).content())
                .isEqualTo(new Content.NoDispatch(Status.INFEASIBLE, "no way"));
    }

    private Content.Dispatched play(int round, Purpose purpose, double loadMw) {
        Message proposal = only(request(round, purpose, loadMw));
        assertThat(proposal.receiver()).isEqualTo(Role.GRID);
        return (Content.Dispatched)
                only(proposal.reply(new Content.Approval(null))).content();
    }

    private Message request(int round, Purpose purpose, double loadMw) {
        return new Message(
                Role.MARKET, Role.LEADER, round, ++requests, new Content.Loads(purpose, List.of(Series.of(loadMw))));
    }

    private Message only(Message message) {
        List<Message> sent = leader.receive(message, 0);
        assertThat(sent).hasSize(1);
        return sent.get(0);
    }

    private DispatchResult solve(Method method, List<Series> loadMw, Corrections corrections, List<String> commitment) {
        calls.add(method);
        String best =
                cost.keySet().stream().min(Comparator.comparing(cost::get)).orElse("");
        String chosen = method == Method.OPTIMISE ? best : commitment.get(0);
        if (!cost.containsKey(chosen)) {
            return new DispatchResult.Infeasible("no way");
        }
        Series zero = Series.of(0);
        Schedule schedule = new Schedule(
                loadMw,
                List.of(Series.of(shedding.contains(chosen) ? 0.1 : 0)),
                List.of(new Schedule.GeneratorPlan(chosen, zero, zero)),
                List.of(),
                List.of(),
                List.of(),
                corrections.lossSurcharge());
        Double gap = method == Method.HOLD ? null : (Double) ((cost.get(chosen) - cost.get(best)) / cost.get(chosen));
        return new DispatchResult.Solved(
                new Dispatch(schedule, new LeaderCosts(cost.get(chosen), 0, 0, 0, 0, 0), 0, List.of(), gap));
    }
}
