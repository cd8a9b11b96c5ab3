package org.fairgrid.agents.internal.equilibrium;

import java.util.List;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.grid.Series;

/**
 * A round as the update rule and the stopping rule see it.
 *
 * @param dispatch from which the round's prices were made
 * @param replies each follower's newest, which may answer an earlier round
 * @param reading the round's loads and residuals, and any pattern in them
 */
public record Observation(Content.Dispatched dispatch, List<Content.Reply> replies, Convergence.Reading reading) {
    /** The loads that the leader was asked to serve. */
    public List<Series> loadMw() {
        return reading.loadMw();
    }

    /** The loads that the followers promise. */
    public List<Series> replyMw() {
        return replies.stream().map(Content.Reply::netLoadMw).toList();
    }

    /** What their meters will read if play ends here. */
    public List<Series> deliveredMw() {
        return replies.stream().map(Content.Reply::deliveredMw).toList();
    }

    /** What they will then have emitted on site. */
    public List<Series> directT() {
        return replies.stream().map(Content.Reply::directOrZeroT).toList();
    }

    /** Whether the leader has proven how near its commitment is to the best. */
    public boolean proven() {
        return dispatch.gap() != null;
    }
}
