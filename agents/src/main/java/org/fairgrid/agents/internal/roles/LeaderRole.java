package org.fairgrid.agents.internal.roles;

import java.util.List;
import org.fairgrid.agents.Mixture;
import org.fairgrid.agents.internal.equilibrium.CommitmentPolicy;
import org.fairgrid.agents.internal.equilibrium.Verdicts;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Message;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.grid.Dispatch;
import org.fairgrid.grid.DispatchResult;
import org.jspecify.annotations.Nullable;

/** The leader: it dispatches the loads that the market asks for, and answers only after the grid has seen the schedule. */
public final class LeaderRole implements Role {
    private final GridDialogue grid;
    private final CommitmentPolicy policy;

    private long lastRequest;
    private @Nullable Message request;
    private @Nullable Dispatch proposed;

    public LeaderRole(GridDialogue grid, CommitmentPolicy policy) {
        this.grid = grid;
        this.policy = policy;
    }

    @Override
    public List<Message> receive(Message message, long nowMicros) {
        Content content = message.content();
        if (content instanceof Content.Loads loads) {
            return message.requestId() > lastRequest ? List.of(begin(message, loads)) : List.of();
        }
        if (content instanceof Content.Approval || content instanceof Content.Rejection) {
            return request != null && proposed != null && grid.answersLastProposal(message)
                    ? List.of(afterCheck(request, proposed, content))
                    : List.of();
        }
        if (content instanceof Content.Silence silence && request != null) {
            return List.of(conclude(request, Verdicts.silent(GRID, silence)));
        }
        if (content instanceof Content.Closed && proposed != null) {
            return List.of(message.report(grid.report(Mixture.pure(proposed), null)));
        }
        throw message.unexpected();
    }

    private Message begin(Message message, Content.Loads loads) {
        request = message;
        lastRequest = message.requestId();
        if (loads.purpose() != Content.Purpose.PROOF) {
            grid.renewAllowance();
        }
        return propose(message, policy.dispatch(message.round(), loads.purpose(), loads.loadMw(), grid.corrections()));
    }

    private Message afterCheck(Message asked, Dispatch dispatch, Content answer) {
        return grid.correct(answer)
                ? propose(asked, policy.revise(grid.corrections()))
                : conclude(asked, grid.describe(dispatch, answer, policy.cycleLength()));
    }

    private Message propose(Message asked, DispatchResult result) {
        if (!(result instanceof DispatchResult.Solved solved)) {
            return conclude(asked, GridDialogue.failure(result));
        }
        proposed = solved.dispatch();
        return grid.propose(asked.round(), proposed.schedule());
    }

    private Message conclude(Message asked, Content answer) {
        request = null;
        return asked.reply(answer);
    }
}
