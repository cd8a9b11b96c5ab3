package org.fairgrid.app.internal.classroom.room;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.fairgrid.agents.GameObserver;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Round;
import org.fairgrid.agents.behaviour.Extensions;
import org.fairgrid.agents.behaviour.Human;
import org.fairgrid.agents.behaviour.Turn;
import org.fairgrid.agents.internal.game.GameSession;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Message;
import org.fairgrid.agents.internal.runtime.Simulation;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Response;
import org.fairgrid.scenarios.HumanPlan;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A room's game. It steps a {@link Simulation} until the next messages are the prices of a round that the class has not
 * closed, and shows those prices to the students. Closed rounds pass at once, so a new match catches up with a saved room
 * by itself. The steps run in the background, since catching up may take seconds and no request should wait for that.
 */
final class Match {
    private static final Logger LOG = LoggerFactory.getLogger(Match.class);

    private final Town town;
    private final List<Round> rounds = new ArrayList<>();
    private final List<Seat> seats = new ArrayList<>();
    /** The prices of the latest round that the game has paused at, by follower. */
    private final Map<String, Offer> offers = new HashMap<>();

    private int postedRound;
    private ClassDecisions decided;
    private @Nullable Debrief debrief;
    private @Nullable String failure;
    private boolean stopped;

    /** Background tasks run one after another, in this chain. Only they touch {@link #game}. */
    private CompletableFuture<Void> tasks = CompletableFuture.completedFuture(null);

    private @Nullable LiveGame game;

    private record LiveGame(GameSession session, Simulation day) {}

    private Match(Town town, ClassDecisions decided) {
        this.town = town;
        this.decided = decided;
        IntStream.range(0, decided.parts().size()).forEach(seat -> seats.add(new Seat(seat)));
    }

    static Match start(Town town, ClassDecisions decided) {
        Match match = new Match(town, decided);
        match.inBackground(match::begin);
        match.follow(decided);
        return match;
    }

    /** Plays on as far as these decisions allow. */
    synchronized void follow(ClassDecisions newer) {
        decided = newer;
        inBackground(this::advance);
    }

    synchronized void stop() {
        stopped = true;
        inBackground(this::release);
    }

    /** Whether the game has paused at this round's prices. */
    synchronized boolean hasPosted(int round) {
        return postedRound == round;
    }

    /** A seat's prices in the round that has been posted. */
    synchronized Offer offer(int seat) {
        return Objects.requireNonNull(offers.get(town.name(seat)));
    }

    synchronized List<Round> rounds() {
        return List.copyOf(rounds);
    }

    /** A seat's play in each round that has ended. */
    synchronized List<SeatRound> plays(int seat) {
        return List.copyOf(seats.get(seat).plays.headMap(rounds.size(), true).values());
    }

    synchronized @Nullable Debrief debrief() {
        return debrief;
    }

    synchronized @Nullable String failure() {
        return failure;
    }

    private synchronized ClassDecisions decided() {
        return decided;
    }

    private synchronized void inBackground(Runnable task) {
        tasks = tasks.thenRunAsync(task).exceptionally(wrapped -> {
            Throwable cause = Objects.requireNonNullElse(wrapped.getCause(), wrapped);
            fail(String.valueOf(cause.getMessage()), cause);
            release();
            return null;
        });
    }

    private void begin() {
        // The debrief needs the equilibrium, so it is worked out while the class plays.
        var unused = town.equilibrium();
        Extensions people = Extensions.none();
        for (Seat seat : seats) {
            people = people.with(town.name(seat.number), () -> seat);
        }
        GameSession session = new GameSession(town.live(decided().rounds()), new Listener(), people);
        game = new LiveGame(session, session.beginDay());
    }

    private void advance() {
        while (game != null && mayDeliver(game.day().pending())) {
            game.day().step();
            if (game.day().isOver()) {
                Optional<Outcome> outcome = game.session().endDay();
                if (outcome.isPresent()) {
                    release();
                    conclude(outcome.get());
                } else {
                    game = new LiveGame(game.session(), game.session().beginDay());
                }
            }
        }
    }

    /**
     * Followers declare as soon as they start, and answer prices as soon as they get them. So neither may happen until the
     * class has decided. Prices that must wait are posted to the students instead.
     */
    private synchronized boolean mayDeliver(List<Message> pending) {
        boolean ready = !stopped && decided.step() > Ledger.DECLARATIONS;
        for (Message message : pending) {
            if (message.content() instanceof Content.Prices prices && message.round() >= decided.step()) {
                offers.put(message.receiver(), prices.offer());
                postedRound = message.round();
                ready = false;
            }
        }
        return ready;
    }

    private void conclude(Outcome outcome) {
        if (outcome.settlement() == null) {
            fail(outcome.reason(), null);
            return;
        }
        List<List<SeatRound>> plays =
                IntStream.range(0, seats.size()).mapToObj(this::plays).toList();
        Debrief made = Debrief.of(town, decided(), outcome, town.equilibrium().join(), plays);
        synchronized (this) {
            debrief = made;
        }
    }

    private void release() {
        LiveGame ended = game;
        game = null;
        if (ended != null) {
            ended.session().close();
        }
    }

    private synchronized void fail(String reason, @Nullable Throwable cause) {
        if (!stopped) {
            failure = reason;
            LOG.error("A class game failed: {}", reason, cause);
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

    /** Plays a seat from the class's decisions. Empty seats have one too, so that a latecomer can take over from a bot. */
    private final class Seat implements Human {
        private final int number;
        private final NavigableMap<Integer, SeatRound> plays = new TreeMap<>();

        Seat(int number) {
            this.number = number;
        }

        @Override
        public double factor() {
            return decided().parts().get(number).factor();
        }

        @Override
        public List<HumanPlan> plans(Turn turn) {
            return decided().parts().get(number).decisions().stream()
                    .map(decision -> decision.shares().plan())
                    .toList();
        }

        @Override
        public Response deliver(Response plan, Turn turn) {
            SeatRound play = SeatRound.of(turn.self().problem(), turn.posted(), plan);
            synchronized (Match.this) {
                plays.put(turn.round(), play);
            }
            return plan;
        }
    }
}
