package org.fairgrid.agents.internal.roles;

import static org.fairgrid.agents.internal.protocol.Role.GRID;
import static org.fairgrid.agents.internal.protocol.Role.LEADER;

import java.util.List;
import org.fairgrid.agents.Mixture;
import org.fairgrid.agents.Status;
import org.fairgrid.agents.internal.outcome.LostLoad;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Message;
import org.fairgrid.grid.Corrections;
import org.fairgrid.grid.Dispatch;
import org.fairgrid.grid.DispatchResult;
import org.fairgrid.grid.Dispatcher;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.internal.diagnosis.Shedding;
import org.fairgrid.market.CarbonTrace;
import org.fairgrid.market.MeritOrder;
import org.fairgrid.market.internal.carbon.Supplies;
import org.jspecify.annotations.Nullable;

/**
 * The leader's dealings with the grid, in play and in the search. It numbers the proposals, keeps the corrections, and
 * writes what the market and the recorder are told of a schedule that the grid has seen.
 */
public final class GridDialogue {
    static final int MAX_CORRECTIONS = 12;

    private final PowerSystem system;
    private final boolean drawsMeritOrder;
    /** Kept from round to round: what made one schedule physical is likely to be needed for the next. */
    private Corrections corrections;

    private long proposals;
    private int correctionsMade;

    public GridDialogue(PowerSystem system, boolean drawsMeritOrder) {
        this.system = system;
        this.drawsMeritOrder = drawsMeritOrder;
        corrections = Corrections.none(system.horizon());
    }

    public Corrections corrections() {
        return corrections;
    }

    /** New loads may be corrected as often as the first were. */
    public void renewAllowance() {
        correctionsMade = 0;
    }

    public Message propose(int round, Schedule schedule) {
        return new Message(LEADER, GRID, round, ++proposals, new Content.Proposal(schedule, corrections));
    }

    public boolean answersLastProposal(Message message) {
        return message.requestId() == proposals;
    }

    /** Takes over the corrections in the grid's answer, if it has any and may still make them. Returns whether it did. */
    public boolean correct(Content answer) {
        Corrections next = answer instanceof Content.Rejection rejection ? rejection.corrections() : null;
        if (next == null || correctionsMade == MAX_CORRECTIONS) {
            return false;
        }
        correctionsMade++;
        corrections = next;
        return true;
    }

    /** What the market is told of a dispatch, given the grid's last word on it. */
    public Content.Dispatched describe(Dispatch dispatch, Content answer, int commitmentCycle) {
        Schedule schedule = dispatch.schedule();
        CarbonTrace trace =
                answer instanceof Content.Rejection rejection ? rejection.trace() : ((Content.Approval) answer).trace();
        return new Content.Dispatched(
                Supplies.of(system, schedule, drawsMeritOrder ? MeritOrder.curves(system, dispatch) : List.of(), trace),
                schedule.commitment(),
                dispatch.costs().total(),
                dispatch.emissionsT(),
                dispatch.gap(),
                dispatch.gapCause(),
                corrections.exact(),
                commitmentCycle,
                answer instanceof Content.Rejection rejection ? rejection.reason() : null);
    }

    /** What the market is told when a solve has found no schedule. */
    public static Content.NoDispatch failure(DispatchResult result) {
        return result instanceof DispatchResult.Infeasible infeasible
                ? new Content.NoDispatch(Status.INFEASIBLE, infeasible.reason())
                : new Content.NoDispatch(Status.GAP_LIMIT, ((DispatchResult.Exhausted) result).reason());
    }

    /** The final report, with the position of the schedule that happens if one was drawn. */
    public Content.LeaderReport report(Mixture mixture, @Nullable Integer drawn) {
        List<Schedule> schedules =
                mixture.parts().stream().map(part -> part.dispatch().schedule()).toList();
        return new Content.LeaderReport(
                mixture,
                drawn,
                corrections.exact()
                        ? Dispatcher.relaxationBound(system, schedules.get(0).loadMw())
                        : null,
                (drawn == null ? schedules : List.of(schedules.get(drawn)))
                        .stream()
                                .filter(LostLoad::occursIn)
                                .findFirst()
                                .map(schedule -> Shedding.explain(system, schedule))
                                .orElse(null));
    }
}
