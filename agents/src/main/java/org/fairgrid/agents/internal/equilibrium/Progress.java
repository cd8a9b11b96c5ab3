package org.fairgrid.agents.internal.equilibrium;

import java.util.List;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Offer;
import org.fairgrid.scenarios.GameSettings;

/** The course of one game's rounds. It measures each against those before it, and moves the loads on by the update rule. */
public final class Progress {
    private final UpdateRule update;
    private final Convergence convergence;
    private final Staleness staleness;

    public Progress(GameSettings settings, UpdateRule update) {
        this.update = update;
        convergence = new Convergence(settings.tolerance(), settings.window());
        staleness = new Staleness(settings.tolerance());
    }

    /** Notes what a request to the followers was made from, so that a late reply to it can be compared with a later round. */
    public void posted(long requestId, List<Series> loadMw, List<Offer> offers) {
        staleness.called(requestId, loadMw, offers);
    }

    /**
     * Measures a round without ending it, since late replies or a proof may still change it.
     *
     * @param answered for each follower, the newest request that it has answered, or 0
     */
    public Observation observe(
            List<Series> loadMw,
            Content.Dispatched dispatch,
            List<Offer> offers,
            List<Content.Reply> replies,
            List<Long> answered) {
        return new Observation(
                dispatch, replies, convergence.read(loadMw, offers, replies, staleness.allFresh(answered), speed()));
    }

    /**
     * Ends a round, and returns the loads of the next.
     *
     * @param roundsBehind the age of each follower's reply
     */
    public List<Series> advance(Observation round, List<Integer> roundsBehind) {
        FeedbackSpeed before = speed();
        staleness.record(roundsBehind);
        List<Series> nextMw = update.nextLoads(round, staleness.lag());
        convergence.record(round.reading(), round.replies(), before, speed());
        return nextMw;
    }

    private FeedbackSpeed speed() {
        return new FeedbackSpeed(staleness.lag(), 1 - update.damping());
    }
}
