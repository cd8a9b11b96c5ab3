package org.fairgrid.app.internal.classroom.room;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairgrid.agents.Round;
import org.fairgrid.agents.behaviour.Human;
import org.fairgrid.app.internal.classroom.http.Refusal;
import org.fairgrid.grid.Series;
import org.fairgrid.market.DemandResponse;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.FollowerCosts;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Response;
import org.fairgrid.market.ResponseCosts;
import org.fairgrid.scenarios.Follower;
import org.jspecify.annotations.Nullable;

/** What the instructor and each student are told of a room. A student's view holds nothing of another seat. */
final class Views {
    /**
     * What everyone sees.
     *
     * @param phase lobby, declare, play, resolve, debrief or failed
     */
    record Status(
            String code,
            String phase,
            int step,
            @Nullable Integer secondsLeft,
            boolean paused,
            int students,
            int waitingFor,
            List<String> periods,
            @Nullable String failure) {}

    record Instructor(
            Status status,
            RoomSetup setup,
            List<Place> seats,
            Series baseLoadMw,
            List<Progress> rounds,
            @Nullable Debrief debrief) {}

    record Place(int seat, String follower, @Nullable String student, boolean submitted) {}

    /** The emissions behind a round's prices, and the class's load in reply. */
    record Progress(double emissionsT, Series loadMw) {}

    /** A student's view. It leaves out the number of rounds, so that to the student any round may be the last. */
    record Student(
            Status status,
            String name,
            Profile profile,
            boolean submitted,
            double factor,
            @Nullable Offer offer,
            Shares plan,
            @Nullable Feedback previous,
            Debrief.@Nullable Overview overview,
            Debrief.@Nullable Player own) {}

    record Profile(
            String follower,
            Flexibility flexibility,
            ResponseCosts costs,
            Series maxCurtailMw,
            Series maxShiftMw,
            double periodHours,
            String scheme,
            String basis) {}

    /** @param submitted false if an earlier plan was carried over */
    record Feedback(boolean submitted, double cost, double missed, double regret, double priceFactor) {}

    /** A plan's bill at this round's prices, beside the cost of no response. */
    record Preview(FollowerCosts costs, double total, double idleTotal, Series netLoadMw) {}

    private final Event.Opened opened;
    private final Town town;
    private final Ledger ledger;
    private final Countdown timer;
    private final @Nullable Match match;
    private final boolean open;
    private final @Nullable Debrief debrief;
    private final List<Round> rounds;

    Views(Event.Opened opened, Town town, Ledger ledger, Countdown timer, @Nullable Match match, boolean open) {
        this.opened = opened;
        this.town = town;
        this.ledger = ledger;
        this.timer = timer;
        this.match = match;
        this.open = open;
        debrief = match == null ? null : match.debrief();
        rounds = match == null ? List.of() : match.rounds();
    }

    Status status() {
        String failure = match == null ? null : match.failure();
        return new Status(
                opened.code(),
                failure == null ? phase() : "failed",
                ledger.step(),
                open ? timer.secondsLeft() : null,
                timer.isPaused(),
                ledger.students().size(),
                ledger.waitingFor(),
                Town.PERIODS,
                failure);
    }

    private String phase() {
        if (ledger.step() == Ledger.LOBBY) {
            return "lobby";
        }
        if (open) {
            return ledger.step() == Ledger.DECLARATIONS ? "declare" : "play";
        }
        return debrief == null ? "resolve" : "debrief";
    }

    Instructor instructor() {
        List<Place> seats = IntStream.range(0, ledger.seats())
                .mapToObj(seat -> {
                    Event.Joined student = ledger.student(seat);
                    return new Place(
                            seat, town.name(seat), student == null ? null : student.name(), ledger.hasSubmitted(seat));
                })
                .toList();
        List<List<SeatRound>> plays =
                seats.stream().map(place -> plays(place.seat())).toList();
        List<Progress> progress = IntStream.range(0, rounds.size())
                .mapToObj(k -> new Progress(
                        rounds.get(k).emissionsT(),
                        total(plays.stream().map(own -> own.get(k).response().netLoadMw()))))
                .toList();
        Series baseMw = total(town.scenario().followers().stream()
                .map(follower -> follower.flexibility().baseLoadMw()));
        return new Instructor(status(), opened.setup(), seats, baseMw, progress, debrief);
    }

    Student student(int seat) {
        Follower follower = town.scenario().followers().get(seat);
        DemandResponse problem = problem(seat);
        return new Student(
                status(),
                Refusal.present("This seat's student", ledger.student(seat)).name(),
                new Profile(
                        follower.name(),
                        follower.flexibility(),
                        follower.costs(),
                        problem.maxCurtailMw(),
                        problem.maxShiftMw(),
                        town.scenario().horizon().periodHours(),
                        opened.setup().scheme(),
                        opened.setup().basis()),
                ledger.hasSubmitted(seat),
                ledger.factor(seat),
                offer(seat),
                ledger.standing(seat),
                feedback(seat),
                debrief == null ? null : debrief.overview(),
                debrief == null ? null : debrief.players().get(seat));
    }

    Preview preview(int seat, Shares plan) {
        Offer offer = offer(seat);
        if (offer == null || plan.round() != ledger.step()) {
            throw Refusal.conflict("Round " + plan.round() + " is not open.");
        }
        DemandResponse problem = problem(seat);
        Response response = Human.response(plan.plan(), problem);
        FollowerCosts costs = problem.costs(response, offer);
        return new Preview(
                costs, costs.total(), problem.costs(problem.none(), offer).total(), response.netLoadMw());
    }

    String decisions() {
        try {
            return DecisionTable.of(town, ledger.decided(), finished(), Objects.requireNonNull(debrief));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String replay() {
        finished();
        return """
                # A class game. `fairgrid run` replays it to the same bills. It stops at the class's last round and not at
                # an equilibrium, so it ends with the status round-limit and the exit code 3.
                """ + Town.yaml(town.replay(ledger.decided()));
    }

    private Match finished() {
        if (match == null || debrief == null) {
            throw Refusal.conflict("The game has not ended yet.");
        }
        return match;
    }

    private @Nullable Offer offer(int seat) {
        return match != null && open && ledger.step() > Ledger.DECLARATIONS ? match.offer(seat) : null;
    }

    /** Feedback on the last round that ended; null if a bot played it. */
    private @Nullable Feedback feedback(int seat) {
        int last = rounds.size();
        Ledger.Decision decision = ledger.decision(seat, last);
        if (decision == null) {
            return null;
        }
        SeatRound play = plays(seat).get(last - 1);
        return new Feedback(
                decision.submitted(),
                play.cost(),
                play.missed(),
                play.regret(),
                rounds.get(last - 1).priceFactor().get(seat));
    }

    private List<SeatRound> plays(int seat) {
        return match == null ? List.of() : match.plays(seat);
    }

    private DemandResponse problem(int seat) {
        Follower follower = town.scenario().followers().get(seat);
        return new DemandResponse(town.scenario().horizon(), follower.flexibility(), follower.costs());
    }

    private static Series total(Stream<Series> parts) {
        return Series.total(Town.PERIODS.size(), parts.toList());
    }
}
