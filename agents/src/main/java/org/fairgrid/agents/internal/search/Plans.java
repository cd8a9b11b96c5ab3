package org.fairgrid.agents.internal.search;

import java.util.List;
import org.fairgrid.agents.internal.equilibrium.Observation;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.roles.Sequel;
import org.fairgrid.grid.Series;

/**
 * The followers' latest plans.
 *
 * @param call the number of the request that they answer, or 0 for their baselines
 */
record Plans(List<Content.Reply> replies, long call) {
    static Plans at(Sequel.Handover handover) {
        Observation last = handover.last();
        return last != null
                ? new Plans(last.replies(), handover.lastCall())
                : new Plans(
                        handover.declarations().stream()
                                .map(Content.Declaration::unanswered)
                                .toList(),
                        0);
    }

    List<Series> promisedMw() {
        return replies.stream().map(Content.Reply::netLoadMw).toList();
    }

    List<Series> directT() {
        return replies.stream().map(Content.Reply::directOrZeroT).toList();
    }

    List<Series> deliveredMw() {
        return replies.stream().map(Content.Reply::deliveredMw).toList();
    }
}
