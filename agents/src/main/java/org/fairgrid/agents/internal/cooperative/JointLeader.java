package org.fairgrid.agents.internal.cooperative;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.fairgrid.agents.Status;
import org.fairgrid.agents.internal.equilibrium.CommitmentPolicy;
import org.fairgrid.agents.internal.equilibrium.UnionCommitment;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Message;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.agents.internal.roles.GridDialogue;
import org.fairgrid.agents.internal.roles.LeaderRole;
import org.fairgrid.grid.Corrections;
import org.fairgrid.grid.Dispatch;
import org.fairgrid.grid.DispatchResult;
import org.fairgrid.grid.Dispatcher;
import org.fairgrid.grid.FlexibleLoads;
import org.fairgrid.grid.JointDispatch;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.GameSettings;
import org.jspecify.annotations.Nullable;

/**
 * The leader where the parties cooperate. It chooses loads with its commitment held. Once they are agreed on, it proves
 * the commitment and asks the grid just as in the game, and tells the market whether that has changed anything.
 */
abstract class JointLeader implements Role {
    final PowerSystem system;
    final GameSettings settings;

    private final Dispatcher dispatcher;
    private final LeaderRole dispatching;
    private Corrections corrections;
    private @Nullable Dispatch proven;
    private @Nullable List<String> commitment;
    /** The commitment and the corrections under which loads were last chosen. */
    private @Nullable Terms chosenUnder;

    private record Terms(@Nullable List<String> commitment, Corrections corrections) {}

    JointLeader(PowerSystem system, Dispatcher dispatcher, GameSettings settings, boolean drawsMeritOrder) {
        this.system = system;
        this.settings = settings;
        this.dispatcher = dispatcher;
        corrections = Corrections.none(system.horizon());
        dispatching = new LeaderRole(
                new GridDialogue(system, drawsMeritOrder),
                new CommitmentPolicy(
                        (method, loadMw, asked, held) -> {
                            corrections = asked;
                            return prove(loadMw);
                        },
                        UnionCommitment.NONE));
    }

    /** The answer to a request to choose loads; empty for any other message. */
    abstract Optional<Content> choose(Content request);

    /**
     * Decides whether the agreed loads stand, given their dispatch and whether the commitment or the corrections have
     * changed.
     */
    abstract Content.Review review(Content.Dispatched summary, Dispatch dispatch, boolean changed);

    @Override
    public final List<Message> receive(Message message, long nowMicros) {
        return choose(message.content())
                .map(answer -> List.of(message.reply(answer)))
                .orElseGet(() -> dispatching.receive(message, nowMicros).stream()
                        .map(this::reviewed)
                        .toList());
    }

    private Message reviewed(Message message) {
        if (!(message.content() instanceof Content.Dispatched summary)) {
            return message;
        }
        boolean changed = !new Terms(commitment, corrections).equals(chosenUnder);
        Content review = review(summary, Objects.requireNonNull(proven), changed);
        return new Message(message.sender(), message.receiver(), message.round(), message.requestId(), review);
    }

    final Corrections corrections() {
        return corrections;
    }

    final @Nullable List<String> commitment() {
        return commitment;
    }

    /** Dispatches fixed loads, and keeps the commitment unless another is better for them by more than the gap. */
    final DispatchResult prove(List<Series> loadMw) {
        DispatchResult result = dispatcher.optimise(loadMw, corrections, commitment);
        if (result instanceof DispatchResult.Solved solved) {
            proven = solved.dispatch();
            commitment = solved.dispatch().schedule().commitment();
        }
        return result;
    }

    /** Searches the commitments with the loads free, and takes the best that it meets. */
    final JointDispatch.Search search(List<Series> baseMw, FlexibleLoads loads) {
        JointDispatch.Search search = JointDispatch.search(
                system,
                baseMw,
                loads,
                corrections,
                commitment,
                settings.mipGap(),
                Math.min(settings.nodeLimit(), settings.coordination().centralNodeLimit()));
        search.best().ifPresent(best -> commitment = best.commitment());
        return search;
    }

    /** Chooses loads with the commitment held; empty if that fails. */
    final Optional<FlexibleLoads.Optimum> hold(List<Series> baseMw, FlexibleLoads loads) {
        chosenUnder = new Terms(commitment, corrections);
        return dispatcher.chooseLoads(baseMw, loads, corrections, Objects.requireNonNull(commitment));
    }

    /** The answer when the base loads had no dispatch, and no better ones were found. */
    static Content.NoDispatch failure(DispatchResult atBase, boolean searchEnded) {
        if (atBase instanceof DispatchResult.Infeasible infeasible && searchEnded) {
            return new Content.NoDispatch(
                    Status.INFEASIBLE,
                    "No response of the followers was found to help. At their base loads: " + infeasible.reason());
        }
        return new Content.NoDispatch(
                Status.GAP_LIMIT, "The leader found no schedule; raise game.nodeLimit and game.central.nodeLimit.");
    }
}
