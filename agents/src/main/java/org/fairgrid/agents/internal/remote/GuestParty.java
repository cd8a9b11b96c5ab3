package org.fairgrid.agents.internal.remote;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.fairgrid.agents.GameObserver;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.agents.internal.behaviour.BehaviourChain;
import org.fairgrid.agents.internal.game.Parties;
import org.fairgrid.agents.internal.protocol.Json;
import org.fairgrid.agents.platform.Letter;
import org.fairgrid.agents.platform.Note;
import org.fairgrid.agents.platform.Party;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;
import org.jspecify.annotations.Nullable;

/** Plays a follower in a guest's process, on a thread of its own. It answers what the host's {@link RemoteParty} asks. */
public final class GuestParty implements AutoCloseable {
    private record Playing(Scenario scenario, BehaviourChain behaviours) {
        Party newDay() {
            return Parties.of(scenario, List.of(behaviours), new GameObserver() {}, 1).stream()
                    .filter(party -> party.name().equals(behaviours.follower().name()))
                    .findFirst()
                    .orElseThrow();
        }
    }

    private final Follower follower;
    private final Extensions extensions;
    private final Consumer<Note> host;
    private final ExecutorService thread = Executors.newSingleThreadExecutor(work -> {
        Thread worker = new Thread(work, "follower");
        worker.setDaemon(true);
        return worker;
    });
    private final AtomicReference<@Nullable Playing> game = new AtomicReference<>();
    private @Nullable Party party;

    public GuestParty(Follower follower, Extensions extensions, Consumer<Note> host) {
        this.follower = follower;
        this.extensions = extensions;
        this.host = host;
    }

    public Duration patience(Scenario scenario) {
        try (BehaviourChain idle = new BehaviourChain(scenario, follower, extensions)) {
            return new Playing(scenario, idle).newDay().patience();
        }
    }

    /** Sets up a fresh follower. The host has already ended any earlier game, so there is nothing to close. */
    public void begin(Scenario scenario) {
        game.set(new Playing(scenario, new BehaviourChain(scenario, follower, extensions)));
    }

    public void take(Note question) {
        thread.execute(() -> {
            try {
                host.accept(LinkProtocol.ANSWER.note(
                        follower.name(), Json.write(new LinkProtocol.Letters(answer(question)))));
            } catch (RuntimeException | Error e) {
                host.accept(LinkProtocol.FAILED.note(follower.name(), e.toString()));
            }
        });
    }

    @Override
    public void close() {
        thread.shutdownNow();
        try {
            endGame();
        } catch (RuntimeException e) {
            // The game was broken off, and the caller is about to hear why.
            System.getLogger(GuestParty.class.getName()).log(System.Logger.Level.WARNING, follower.name() + ": " + e);
        }
    }

    private List<Letter> answer(Note question) {
        if (LinkProtocol.END.is(question)) {
            endGame();
            return List.of();
        }
        if (LinkProtocol.DAY.is(question)) {
            party = Objects.requireNonNull(game.get()).newDay();
            return party.start();
        }
        LinkProtocol.Delivery delivery = Json.read(question.body(), LinkProtocol.Delivery.class);
        return Objects.requireNonNull(party).receive(delivery.letter(), delivery.nowMicros());
    }

    private void endGame() {
        Playing last = game.getAndSet(null);
        if (last != null) {
            last.behaviours().close();
        }
    }
}
