package org.fairgrid.agents.internal.roles;

import java.util.List;
import org.fairgrid.agents.Status;
import org.fairgrid.agents.internal.equilibrium.CommitmentPolicy;
import org.fairgrid.agents.internal.equilibrium.Verdicts;
import org.fairgrid.agents.internal.outcome.LostLoad;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Message;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.grid.Corrections;
import org.fairgrid.grid.Dispatch;
import org.fairgrid.grid.DispatchResult;
import org.fairgrid.grid.Dispatcher;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.internal.diagnosis.Shedding;
import org.fairgrid.grid.internal.schedule.ScheduleEmissions;
import org.fairgrid.market.CarbonTrace;
import org.fairgrid.market.MeritOrder;
import org.fairgrid.market.Supply;
import org.jspecify.annotations.Nullable;

/** The leader: it dispatches the loads that the market asks for, and answers only after the grid has seen the schedule. */
public final class LeaderRole implements Role {
    static final int MAX_CORRECTIONS = 12;

    private final PowerSystem system;
    private final CommitmentPolicy policy;
    private final boolean drawsMeritOrder;
    /** Kept from round to round: what made one schedule physical is likely to be needed for the next. */
    private Corrections corrections;

    private long lastRequest;
    private long proposals;
    private int correctionsMade;
    private @Nullable Message request;
    private @Nullable Dispatch proposed;

    public LeaderRole(PowerSystem system, CommitmentPolicy policy, boolean drawsMeritOrder) {
        this.drawsMeritOrder = drawsMeritOrder;
        this.system = system;
        this.policy = policy;
        corrections = Corrections.none(system.horizon());
    }

    @Override
    public List<Message> receive(Message message, long nowMicros) {
        Content content = message.content();
        if (content instanceof Content.Loads loads) {
            return message.requestId() > lastRequest ? List.of(begin(message, loads)) : List.of();
        }
        if (content instanceof Content.Approval || content instanceof Content.Rejection) {
            return request != null && proposed != null && message.requestId() == proposals
                    ? List.of(afterCheck(request, proposed, content))
                    : List.of();
        }
        if (content instanceof Content.Silence silence && request != null) {
            return List.of(conclude(request, Verdicts.silent(GRID, silence)));
        }
        if (content instanceof Content.Closed && proposed != null) {
            Double bound = corrections.exact()
                    ? Dispatcher.relaxationBound(system, proposed.schedule().loadMw())
                    : null;
            Schedule schedule = proposed.schedule();
            String shedCause = LostLoad.occursIn(schedule) ? Shedding.explain(system, schedule) : null;
            return List.of(message.report(new Content.LeaderReport(proposed, bound, shedCause)));
        }
        throw message.unexpected();
    }

    private Message begin(Message message, Content.Loads loads) {
        request = message;
        lastRequest = message.requestId();
        if (loads.purpose() != Content.Purpose.PROOF) {
            correctionsMade = 0;
        }
        return propose(message, policy.dispatch(message.round(), loads.purpose(), loads.loadMw(), corrections));
    }

    private Message afterCheck(Message asked, Dispatch dispatch, Content answer) {
        if (!(answer instanceof Content.Rejection rejection)) {
            return conclude(asked, dispatched(dispatch, null, ((Content.Approval) answer).trace()));
        }
        Corrections next = rejection.corrections();
        if (next == null || correctionsMade == MAX_CORRECTIONS) {
            return conclude(asked, dispatched(dispatch, rejection.reason(), rejection.trace()));
        }
        correctionsMade++;
        corrections = next;
        return propose(asked, policy.revise(corrections));
    }

    private Message propose(Message asked, DispatchResult result) {
        if (result instanceof DispatchResult.Infeasible infeasible) {
            return conclude(asked, new Content.NoDispatch(Status.INFEASIBLE, infeasible.reason()));
        }
        if (result instanceof DispatchResult.Exhausted exhausted) {
            return conclude(asked, new Content.NoDispatch(Status.GAP_LIMIT, exhausted.reason()));
        }
        proposed = ((DispatchResult.Solved) result).dispatch();
        return new Message(
                LEADER, GRID, asked.round(), ++proposals, new Content.Proposal(proposed.schedule(), corrections));
    }

    private Message conclude(Message asked, Content answer) {
        request = null;
        return asked.reply(answer);
    }

    private Content dispatched(Dispatch dispatch, @Nullable String violation, @Nullable CarbonTrace trace) {
        Schedule schedule = dispatch.schedule();
        List<Series> emissionsT = ScheduleEmissions.of(system, schedule).bySourceT();
        return new Content.Dispatched(
                new Supply(
                        emissionsT,
                        schedule.loadMw(),
                        schedule.shedMw(),
                        system.otherLoadMw(),
                        drawsMeritOrder ? MeritOrder.curves(system, dispatch) : List.of(),
                        trace),
                schedule.commitment(),
                dispatch.costs().total(),
                dispatch.emissionsT(),
                dispatch.gap(),
                dispatch.gapCause(),
                corrections.exact(),
                policy.cycleLength(),
                violation);
    }
}
