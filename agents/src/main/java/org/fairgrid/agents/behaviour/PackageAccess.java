package org.fairgrid.agents.behaviour;

import org.fairgrid.agents.internal.behaviour.BehaviourAccess;
import org.fairgrid.agents.internal.plugin.UserCode;
import org.fairgrid.grid.Horizon;
import org.fairgrid.market.Bulletin;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Response;
import org.fairgrid.scenarios.Follower;
import org.jspecify.annotations.Nullable;

/** Opens this package's hidden members to the code that runs behaviours. */
final class PackageAccess extends BehaviourAccess {
    @Override
    protected Self newSelf(Follower follower, Horizon horizon, long seed, int position, int day) {
        return new Self(follower, horizon, seed, position, day);
    }

    @Override
    protected Turn newTurn(Self self, int round, Offer posted, @Nullable Bulletin bulletin, Response previous) {
        return new Turn(self, round, posted, bulletin, previous);
    }

    @Override
    protected void see(Turn turn, Offer seen) {
        turn.see(seen);
    }

    @Override
    protected void hand(Self self, Response plan) {
        self.hand(plan);
    }

    @Override
    protected boolean drew(Turn turn) {
        return turn.drew();
    }

    @Override
    protected @Nullable Bulletin bulletin(Turn turn) {
        return turn.bulletin();
    }

    @Override
    protected UserCode userCode(Extensions extensions) {
        return extensions.code();
    }
}
