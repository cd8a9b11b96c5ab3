package org.fairgrid.agents.internal.runtime;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.fairgrid.agents.platform.Carrier;
import org.fairgrid.agents.platform.Failure;
import org.fairgrid.agents.platform.Party;

/**
 * Runs the parties of one day of a game. Every runtime gives the same outcome if it keeps these rules:
 *
 * <ol>
 *   <li>It starts every party, and hands the letters that a party returns to the network, in that party's order.
 *   <li>Only when all parties are idle does it call {@link Carrier#advance}. It gives each party its arrivals in order.
 *   <li>It never makes two calls at once to one party, or to the network. Different parties may work at once.
 * </ol>
 *
 * {@link Simulation} keeps them for a runtime that loops over it, and {@link Watchdog} finds a party that is stuck.
 */
public interface AgentRuntime {
    /** Returns when no letter is left, or with the first failure. After that it calls no party, nor the network. */
    Optional<Failure> run(List<Party> parties, Carrier network) throws InterruptedException;

    /**
     * As {@link #run}, but a failure becomes an exception, which is the same under every runtime. The network calls the
     * game's observer, so an exception from the network is passed on as it is.
     *
     * @throws PartyFailureException if a party throws, dies or stops answering
     * @throws CancellationException if the calling thread is interrupted; it stays interrupted
     */
    default void runOrThrow(List<Party> parties, Carrier network) {
        Failure failure;
        try {
            failure = run(parties, network).orElse(null);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the game was interrupted");
        }
        if (failure == null) {
            return;
        }
        if (failure.party() == null && failure.cause() instanceof RuntimeException fromObserver) {
            throw fromObserver;
        }
        throw new PartyFailureException(
                Objects.requireNonNullElse(failure.party(), "network"), failure.problem(), failure.cause());
    }
}
