package org.fairgrid.agents.internal.roles;

import java.util.List;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Message;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.grid.GridCheck;
import org.fairgrid.grid.GridReport;
import org.fairgrid.market.CarbonTrace;
import org.fairgrid.market.NetworkTracing;
import org.jspecify.annotations.Nullable;

/** The grid operator: it checks each schedule with an AC power flow, and approves it or asks for corrections. */
public final class GridRole implements Role {
    private final GridCheck check;
    private final @Nullable NetworkTracing tracing;
    private long lastRequest;
    private @Nullable GridReport last;

    /** There is no tracing where the market attributes carbon pro rata. */
    public GridRole(GridCheck check, @Nullable NetworkTracing tracing) {
        this.tracing = tracing;
        this.check = check;
    }

    @Override
    public List<Message> receive(Message message, long nowMicros) {
        if (message.content() instanceof Content.Proposal proposal) {
            if (message.requestId() <= lastRequest) {
                return List.of();
            }
            lastRequest = message.requestId();
            last = check.check(proposal.schedule());
            CarbonTrace trace = tracing == null ? null : tracing.trace(proposal.schedule(), last);
            return List.of(
                    message.reply(last.approved() ? new Content.Approval(trace) : rejection(proposal, last, trace)));
        }
        if (message.content() instanceof Content.Closed && last != null) {
            return List.of(message.report(new Content.FlowReport(last)));
        }
        throw message.unexpected();
    }

    private Content rejection(Content.Proposal proposal, GridReport report, @Nullable CarbonTrace trace) {
        int others = report.violations().size() - 1;
        return new Content.Rejection(
                report.violations().get(0).describe() + (others > 0 ? ", and " + others + " more" : ""),
                check.correct(proposal.corrections(), proposal.schedule(), report)
                        .orElse(null),
                trace);
    }
}
