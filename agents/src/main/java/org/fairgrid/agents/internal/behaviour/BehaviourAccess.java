package org.fairgrid.agents.internal.behaviour;

import java.lang.invoke.MethodHandles;
import java.util.Objects;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.agents.behaviour.Self;
import org.fairgrid.agents.behaviour.Turn;
import org.fairgrid.agents.internal.plugin.UserCode;
import org.fairgrid.grid.Horizon;
import org.fairgrid.market.Bulletin;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Response;
import org.fairgrid.scenarios.Follower;
import org.jspecify.annotations.Nullable;

/**
 * Lets this package use the members of {@link Self}, {@link Turn} and {@link Extensions} that users must not see. Java
 * has no visibility between a package's and everyone's, so their package hands over the one instance of this class.
 */
public abstract class BehaviourAccess {
    private static volatile @Nullable BehaviourAccess instance;

    /** Called when {@link Self} is initialised. */
    public static void install(BehaviourAccess access) {
        instance = access;
    }

    static BehaviourAccess get() {
        if (instance == null) {
            try {
                MethodHandles.lookup().ensureInitialized(Self.class);
            } catch (IllegalAccessException e) {
                throw new IllegalStateException("Self must be public", e);
            }
        }
        return Objects.requireNonNull(instance);
    }

    /** What the behaviour at this position in its follower's list knows on one day. */
    protected abstract Self newSelf(Follower follower, Horizon horizon, long seed, int position, int day);

    protected abstract Turn newTurn(Self self, int round, Offer posted, @Nullable Bulletin bulletin, Response previous);

    /** Sets what {@link Turn#seen()} returns. */
    protected abstract void see(Turn turn, Offer seen);

    /** Tells {@link Self#problem()} which plan the behaviour is about to be handed. */
    protected abstract void hand(Self self, Response plan);

    /** Whether the behaviour has asked for {@link Turn#random()}. */
    protected abstract boolean drew(Turn turn);

    /** What the market sent with its prices, if anything. */
    protected abstract @Nullable Bulletin bulletin(Turn turn);

    protected abstract UserCode userCode(Extensions extensions);
}
