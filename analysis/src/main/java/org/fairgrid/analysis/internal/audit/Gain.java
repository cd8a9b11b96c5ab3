package org.fairgrid.analysis.internal.audit;

import java.util.List;
import org.fairgrid.analysis.internal.batch.Replay;
import org.jspecify.annotations.Nullable;

/**
 * What a lie saves a group. Commitments that tie in the leader's cost lead to different prices, so the honest game may
 * have several equilibria. Reaching a cheaper one of those is not what the lie earns.
 *
 * @param honest the honest equilibrium that is best for the group
 * @param share of its cost in that equilibrium
 * @param tieEffect how much larger the share would seem against the first honest equilibrium
 * @param tieUnchecked whether the commitments changed, and the honest game was not solved again from the new ones
 */
record Gain(Replay.Result honest, Replay.Result lied, double share, double tieEffect, boolean tieUnchecked) {
    /** @param again the honest equilibrium found from the commitments of the lie's game, if any */
    static Gain of(List<Integer> group, Replay.Result first, Replay.@Nullable Result again, Replay.Result lied) {
        Replay.Result honest = again != null && again.cost(group) < first.cost(group) ? again : first;
        double share = lied.gainOver(honest, group);
        return new Gain(
                honest,
                lied,
                share,
                lied.gainOver(first, group) - share,
                again == null && !lied.commitments().equals(first.commitments()));
    }
}
