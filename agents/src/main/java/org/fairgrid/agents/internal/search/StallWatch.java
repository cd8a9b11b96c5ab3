package org.fairgrid.agents.internal.search;

import org.fairgrid.grid.Series;
import org.jspecify.annotations.Nullable;

/** Notices when a search's residual has stopped falling, and whether the loads then swing or creep. */
final class StallWatch {
    /** The search has stalled if this many rounds have not halved the residual. */
    private static final int PATIENCE = 8;
    /** The loads swing if they turned back in this many of those rounds. */
    private static final int TURNS = 3;

    enum State {
        PROGRESSING,
        SWINGING,
        CREEPING
    }

    private double markedResidual = Double.POSITIVE_INFINITY;
    private int rounds;
    private int turns;
    private @Nullable Series lastMw;

    /** The residual may rise for a good reason, such as a new schedule. */
    void restart() {
        markedResidual = Double.POSITIVE_INFINITY;
    }

    /** Takes one more round. After a stall it starts to count again. */
    State observe(double residual, Series residualMw) {
        rounds++;
        turns += lastMw != null && residualMw.dot(lastMw) < 0 ? 1 : 0;
        lastMw = residualMw;
        boolean halved = residual < markedResidual / 2;
        if (!halved && rounds < PATIENCE) {
            return State.PROGRESSING;
        }
        State state = halved ? State.PROGRESSING : turns >= TURNS ? State.SWINGING : State.CREEPING;
        markedResidual = residual;
        rounds = 0;
        turns = 0;
        return state;
    }
}
