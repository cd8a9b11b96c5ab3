package org.fairgrid.agents.internal.search;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.fairgrid.agents.internal.equilibrium.Verdicts;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Message;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.agents.internal.roles.GridDialogue;
import org.fairgrid.grid.DispatchResult;
import org.fairgrid.grid.internal.dispatch.DispatchSolver;
import org.jspecify.annotations.Nullable;

/**
 * The leader in the search. It dispatches each schedule of its pool, and answers only when the grid has seen them all. If
 * the grid corrects one, all are dispatched again, so that their costs and the lower bound belong to one problem.
 */
public final class SearchLeader implements Role {
    private final Role inPlay;
    private final GridDialogue grid;
    private final SchedulePool pool;

    private boolean searching;
    private @Nullable Message request;
    private SchedulePool.@Nullable Entry proposed;
    private boolean challenged;
    private SchedulePool.@Nullable Choice choice;

    /** @param inPlay gets every message until the market starts a search */
    public SearchLeader(Role inPlay, GridDialogue grid, DispatchSolver solver, double mipGap) {
        this.inPlay = inPlay;
        this.grid = grid;
        pool = new SchedulePool(solver, mipGap);
    }

    @Override
    public List<Message> receive(Message message, long nowMicros) {
        Content content = message.content();
        if (content instanceof Content.PoolRequest asked) {
            searching = true;
            request = message;
            if (asked.aim() != Content.Aim.ADOPTION) {
                grid.renewAllowance();
            }
            return List.of(dispatch(message));
        }
        if (!searching) {
            return inPlay.receive(message, nowMicros);
        }
        if (content instanceof Content.Approval || content instanceof Content.Rejection) {
            return request != null && grid.answersLastProposal(message)
                    ? List.of(afterCheck(request, content))
                    : List.of();
        }
        if (content instanceof Content.Silence silence && request != null) {
            return List.of(conclude(request, Verdicts.silent(GRID, silence)));
        }
        if (content instanceof Content.Closed && choice != null) {
            return List.of(message.report(grid.report(choice.mixture(), choice.drawn())));
        }
        throw message.unexpected();
    }

    private Message dispatch(Message asked) {
        challenged = false;
        Optional<DispatchResult> failure = pool.serve((Content.PoolRequest) asked.content(), grid.corrections());
        return failure.isPresent() ? conclude(asked, GridDialogue.failure(failure.get())) : advance(asked);
    }

    private Message afterCheck(Message asked, Content answer) {
        if (choice != null) {
            // The grid has judged this schedule before. It saw it again only to report on its flows.
            return conclude(asked, pool.answer(choice.described().number()));
        }
        if (grid.correct(answer)) {
            return dispatch(asked);
        }
        SchedulePool.Entry checked = Objects.requireNonNull(proposed);
        pool.record(checked, grid.describe(checked.schedule().dispatch(), answer, 0));
        return advance(asked);
    }

    /** Takes the next step towards an answer: a check, the proof, or the answer itself. */
    private Message advance(Message asked) {
        Content.PoolRequest task = (Content.PoolRequest) asked.content();
        Optional<SchedulePool.Entry> unchecked = pool.unchecked();
        if (unchecked.isPresent()) {
            return propose(asked, unchecked.get());
        }
        if (task.aim() == Content.Aim.PROOF && !challenged) {
            challenged = true;
            pool.prove();
            return advance(asked);
        }
        if (task.aim() == Content.Aim.ADOPTION) {
            choice = pool.choose(task.draw());
            return propose(asked, choice.described());
        }
        return conclude(asked, pool.answer(null));
    }

    private Message propose(Message asked, SchedulePool.Entry entry) {
        proposed = entry;
        return grid.propose(asked.round(), entry.schedule().dispatch().schedule());
    }

    private Message conclude(Message asked, Content answer) {
        request = null;
        return asked.reply(answer);
    }
}
