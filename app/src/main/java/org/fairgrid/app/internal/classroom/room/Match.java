package org.fairgrid.app.internal.classroom.room;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.fairgrid.agents.Game;
import org.fairgrid.agents.GameObserver;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Round;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.agents.behaviour.Human;
import org.fairgrid.agents.behaviour.Turn;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Response;
import org.fairgrid.scenarios.HumanPlan;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A room's game, played by the agents on a thread of its own. Each seat's behaviour waits until the script has closed
 * its round. Closed rounds pass at once, so a new match catches up with a saved room by itself.
 */
final class Match {
    private static final Logger LOG = LoggerFactory.getLogger(Match.class);

    private final Town town;
    private final Thread thread = new Thread(this::run, "class-game");
    private final List<Round> rounds = new ArrayList<>();
    private final List<Seat> seats = new ArrayList<>();
    private Script script;
    private @Nullable Debrief debrief;
    private @Nullable String failure;
    private boolean stopped;

    private Match(Town town, Script script) {
        this.town = town;
        this.script = script;
        IntStream.range(0, script.parts().size()).forEach(seat -> seats.add(new Seat(seat)));
    }

    static Match start(Town town, Script script) {
        Match match = new Match(town, script);
        match.thread.setDaemon(true);
        match.thread.start();
        return match;
    }

    synchronized void follow(Script newer) {
        script = newer;
        notifyAll();
    }

    /** The agents leave in the background. */
    synchronized void stop() {
        stopped = true;
        thread.interrupt();
    }

    /** Whether every seat has this round's prices. */
    synchronized boolean hasPosted(int round) {
        return seats.stream().allMatch(seat -> seat.offers.containsKey(round));
    }

    /** The prices of a round that has been posted. */
    synchronized Offer offer(int seat, int round) {
        return Objects.requireNonNull(seats.get(seat).offers.get(round));
    }

    synchronized List<Round> rounds() {
        return List.copyOf(rounds);
    }

    /** A seat's play in each round that has ended. */
    synchronized List<Play> plays(int seat) {
        return List.copyOf(seats.get(seat).plays.headMap(rounds.size(), true).values());
    }

    synchronized @Nullable Debrief debrief() {
        return debrief;
    }

    synchronized @Nullable String failure() {
        return failure;
    }

    private synchronized Script script() {
        return script;
    }

    private void run() {
        try {
            CompletableFuture<Outcome> equilibrium = town.equilibrium();
            Extensions people = Extensions.none();
            for (Seat seat : seats) {
                people = people.with(town.name(seat.number), () -> seat);
            }
            Outcome outcome = Game.play(town.live(script().rounds()), new Listener(), people);
            if (outcome.settlement() == null) {
                fail(outcome.reason(), null);
                return;
            }
            List<List<Play>> plays =
                    IntStream.range(0, seats.size()).mapToObj(this::plays).toList();
            Debrief made = Debrief.of(town, script(), outcome, equilibrium.join(), plays);
            synchronized (this) {
                debrief = made;
            }
        } catch (RuntimeException e) {
            fail(String.valueOf(e.getMessage()), e);
        }
    }

    private synchronized void fail(String reason, @Nullable Throwable cause) {
        if (!stopped) {
            failure = reason;
            LOG.error("A class game failed: {}", reason, cause);
        }
    }

    private synchronized Script awaitClose(int step) {
        try {
            while (script.step() <= step) {
                wait();
            }
            return script;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the room has stopped its game");
        }
    }

    private final class Listener implements GameObserver {
        @Override
        public void roundEnded(Round round) {
            synchronized (Match.this) {
                rounds.add(round);
            }
        }
    }

    /** Every seat is played through this, so that a latecomer can take over from a bot. */
    private final class Seat implements Human {
        private final int number;
        private final Map<Integer, Offer> offers = new HashMap<>();
        private final NavigableMap<Integer, Play> plays = new TreeMap<>();

        Seat(int number) {
            this.number = number;
        }

        @Override
        public double factor() {
            return awaitClose(Ledger.DECLARATIONS).parts().get(number).factor();
        }

        @Override
        public List<HumanPlan> plans(Turn turn) {
            synchronized (Match.this) {
                offers.put(turn.round(), turn.posted());
            }
            return awaitClose(turn.round()).parts().get(number).decisions().stream()
                    .map(decision -> decision.shares().plan())
                    .toList();
        }

        @Override
        public Response deliver(Response plan, Turn turn) {
            Play play = Play.of(turn.self().problem(), turn.posted(), plan);
            synchronized (Match.this) {
                plays.put(turn.round(), play);
            }
            return plan;
        }
    }
}
