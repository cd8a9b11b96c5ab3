package org.fairgrid.agents.behaviour;

import java.util.Random;
import org.fairgrid.market.Bulletin;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Response;
import org.jspecify.annotations.Nullable;

/** What a behaviour knows in one round. */
public final class Turn {
    private final Self self;
    private final int round;
    private final Offer posted;
    private final @Nullable Bulletin bulletin;
    private final Response previous;
    private Offer seen;
    private @Nullable Random random;

    Turn(Self self, int round, Offer posted, @Nullable Bulletin bulletin, Response previous) {
        this.self = self;
        this.round = round;
        this.posted = posted;
        this.bulletin = bulletin;
        this.previous = previous;
        seen = posted;
    }

    public Self self() {
        return self;
    }

    /** Counted from 1 on each day. */
    public int round() {
        return round;
    }

    /** The true prices. */
    public Offer posted() {
        return posted;
    }

    /** The prices after every behaviour has perceived them; until then, the true ones. */
    public Offer seen() {
        return seen;
    }

    /** The plan promised in the round before, or at the end of the day before; at first, no response. */
    public Response previous() {
        return previous;
    }

    /**
     * This behaviour's seeded stream for the round. Asking for it tells the market that this follower's plans are random
     * and will never stop moving. The game then ends when the loads are stationary, not when they converge.
     */
    public Random random() {
        if (random == null) {
            random = self.stream(round);
        }
        return random;
    }

    @Nullable
    Bulletin bulletin() {
        return bulletin;
    }

    void see(Offer offer) {
        seen = offer;
    }

    boolean drew() {
        return random != null;
    }
}
