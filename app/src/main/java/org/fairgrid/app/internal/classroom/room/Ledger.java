package org.fairgrid.app.internal.classroom.room;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairgrid.app.internal.classroom.http.Refusal;
import org.jspecify.annotations.Nullable;

/** Who sits where and what each has decided: the state that a room's events lead to. It has no clock, thread or file. */
public final class Ledger {
    /** A room goes through numbered steps: the lobby, the declarations, and then the rounds from 1. */
    public static final int LOBBY = -1;

    public static final int DECLARATIONS = 0;

    /** A plan that counts in a round. One that was not submitted is the student's last, carried over. */
    record Decision(Shares shares, boolean submitted) {}

    private final int seats;
    private final Map<Integer, Event.Joined> students = new TreeMap<>();
    private final Map<Integer, Double> factors = new TreeMap<>();
    private final List<NavigableMap<Integer, Decision>> decisions;
    private int rounds;
    private int step = LOBBY;

    Ledger(RoomSetup setup) {
        seats = setup.seats();
        rounds = setup.rounds();
        decisions = Stream.<NavigableMap<Integer, Decision>>generate(TreeMap::new)
                .limit(seats)
                .toList();
    }

    /** Whether this decision has already been recorded, as after a double tap or a lost answer. */
    boolean holds(Event event) {
        if (event instanceof Event.Planned planned) {
            return new Decision(planned.plan(), true)
                    .equals(decision(planned.seat(), planned.plan().round()));
        }
        return event instanceof Event.Declared declared
                && Double.valueOf(declared.factor()).equals(factors.get(declared.seat()));
    }

    /** Refuses an event that cannot come next. */
    void check(Event event) {
        require(!isOver(), "This game is over.");
        if (event instanceof Event.Joined joined) {
            require(
                    named(joined.name()).isEmpty(),
                    "Someone here already has that name. If it is you, ask your instructor to let you back in.");
            require(
                    joined.seat() >= 0 && joined.seat() < seats && student(joined.seat()) == null,
                    "This room is full.");
        } else if (event instanceof Event.Rejoined rejoined) {
            requireStudent(rejoined.seat());
        } else if (event instanceof Event.Removed removed) {
            requireStudent(removed.seat());
            require(step == LOBBY, "No seat can be freed once the game has begun.");
        } else if (event instanceof Event.Declared declared) {
            requireStudent(declared.seat());
            require(step <= DECLARATIONS, "Declarations had closed, so that one does not count.");
            require(step == DECLARATIONS, "Declarations are not open.");
        } else if (event instanceof Event.Planned planned) {
            requireStudent(planned.seat());
            int round = planned.plan().round();
            require(round > DECLARATIONS && round <= step, "Round " + round + " is not open.");
            require(round == step, "Round " + round + " had closed, so that plan does not count.");
        } else if (event instanceof Event.Closed closed) {
            require(closed.step() == step, "That step has already closed.");
            require(!students.isEmpty(), "At least one student must join first.");
            require(!closed.last() || step > DECLARATIONS, "A game cannot end before its first round.");
        } else {
            throw Refusal.conflict("The room is open already.");
        }
    }

    /** Adds an event that has been checked. */
    void add(Event event) {
        if (event instanceof Event.Joined joined) {
            students.put(joined.seat(), joined);
        } else if (event instanceof Event.Rejoined rejoined) {
            students.computeIfPresent(
                    rejoined.seat(), (seat, old) -> new Event.Joined(seat, old.name(), rejoined.token()));
        } else if (event instanceof Event.Removed removed) {
            students.remove(removed.seat());
        } else if (event instanceof Event.Declared declared) {
            factors.put(declared.seat(), declared.factor());
        } else if (event instanceof Event.Planned planned) {
            decisions.get(planned.seat()).put(step, new Decision(planned.plan(), true));
        } else if (event instanceof Event.Closed closed) {
            if (step > DECLARATIONS) {
                students.keySet()
                        .forEach(seat -> decisions.get(seat).putIfAbsent(step, new Decision(standing(seat), false)));
            }
            rounds = closed.last() ? step : rounds;
            step++;
        }
    }

    int seats() {
        return seats;
    }

    int step() {
        return step;
    }

    boolean isOver() {
        return step > rounds;
    }

    /** The first seat without a student, or the number of seats if the room is full. */
    int freeSeat() {
        return IntStream.range(0, seats)
                .filter(seat -> student(seat) == null)
                .findFirst()
                .orElse(seats);
    }

    Event.@Nullable Joined student(int seat) {
        return students.get(seat);
    }

    Optional<Event.Joined> named(String name) {
        return students.values().stream()
                .filter(student -> student.name().equalsIgnoreCase(name))
                .findFirst();
    }

    List<Event.Joined> students() {
        return List.copyOf(students.values());
    }

    /** Whoever does not declare tells the truth. */
    double factor(int seat) {
        return factors.getOrDefault(seat, 1.0);
    }

    /** By rising round. A bot played the rounds before the first. */
    List<Decision> decisions(int seat) {
        return List.copyOf(decisions.get(seat).values());
    }

    @Nullable
    Decision decision(int seat, int round) {
        return decisions.get(seat).get(round);
    }

    /** What the seat would play if this round closed now: its newest plan, or else no response. */
    Shares standing(int seat) {
        Map.Entry<Integer, Decision> last = decisions.get(seat).lastEntry();
        return last == null ? Shares.none(step) : last.getValue().shares().in(step);
    }

    boolean hasSubmitted(int seat) {
        return step == DECLARATIONS
                ? factors.containsKey(seat)
                : decisions.get(seat).containsKey(step);
    }

    int waitingFor() {
        return (int)
                students.keySet().stream().filter(seat -> !hasSubmitted(seat)).count();
    }

    ClassDecisions decided() {
        return new ClassDecisions(
                step,
                rounds,
                IntStream.range(0, seats)
                        .mapToObj(seat -> {
                            Event.Joined student = student(seat);
                            return new ClassDecisions.Part(
                                    student == null ? null : student.name(), factor(seat), decisions(seat));
                        })
                        .toList());
    }

    void requireStudent(int seat) {
        require(student(seat) != null, "No student has that seat.");
    }

    private static void require(boolean holds, String reason) {
        if (!holds) {
            throw Refusal.conflict(reason);
        }
    }
}
