package org.fairgrid.agents.internal.search;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.grid.Series;
import org.jspecify.annotations.Nullable;

/**
 * The market's side of the leader's pool: the probabilities, and how they move. A schedule is first tried alone, since a
 * pure equilibrium is preferred. Once that has failed, the probabilities take Newton steps towards a tie in cost, each
 * within a radius that shrinks when they turn back.
 */
final class Mixing {
    private static final double FIRST_RADIUS = 0.5;
    private static final double LEAST_RADIUS = 1e-4;
    /** As a share of the gap; see {@link MixtureModel#balanced}. */
    private static final double RELUCTANCE = 0.1;
    /** A schedule that is this many gaps too dear is not held alone, even before the loads have settled. */
    private static final double HOPELESS = 5;
    /** A smaller probability is a rounding error. */
    private static final double NEVER = 1e-9;
    /** A schedule that has been unused and too dear for this many rounds leaves the pool. */
    private static final int IDLE_ROUNDS = 4;

    /**
     * Where the probabilities should go, and the replies that are expected there.
     *
     * @param smooth whether it follows from the same rule as the last, so that the two may be extrapolated
     */
    record Move(Series probabilities, Series replyMw, boolean smooth) {}

    private static final class Known {
        final CostCuts cuts = new CostCuts();
        double probability;
        boolean triedAlone;
        int idleRounds;
    }

    private final double gap;
    private final double periodHours;
    private final Map<Integer, Known> known = new TreeMap<>();
    /** Each may leave the pool only once, or the proof could bring it back for ever. */
    private final Set<List<String>> dismissed = new HashSet<>();

    private List<Content.Option> options = List.of();
    private boolean alone = true;
    private boolean changed;
    private int lost;
    private double radius = FIRST_RADIUS;
    private @Nullable Series lastStep;

    Mixing(double gap, double periodHours) {
        this.gap = gap;
        this.periodHours = periodHours;
    }

    /** Takes the leader's answer, and returns whether the pool has other schedules than before. */
    boolean update(List<Content.Option> answered, Series loadMw) {
        List<Integer> numbers = answered.stream().map(Content.Option::schedule).toList();
        boolean other = !numbers.equals(List.copyOf(known.keySet()));
        if (known.entrySet().stream()
                .anyMatch(entry -> entry.getValue().probability > 0 && !numbers.contains(entry.getKey()))) {
            // The step has overshot the loads that a schedule can serve. The next approach to them is slower.
            lost++;
        }
        options = answered;
        known.keySet().retainAll(numbers);
        for (Content.Option option : options) {
            known.computeIfAbsent(option.schedule(), number -> new Known())
                    .cuts
                    .add(
                            loadMw,
                            option.objective(),
                            Stacked.of(option.marginalCostPerMwh()).times(periodHours));
        }
        set(Probabilities.among(List.copyOf(known.values()), schedule -> schedule.probability));
        if (other) {
            restart();
        }
        return other;
    }

    List<Content.Option> options() {
        return options;
    }

    Series probabilities() {
        return Series.of(known.values().stream()
                .mapToDouble(schedule -> schedule.probability)
                .toArray());
    }

    List<Content.Chance> chances() {
        return known.entrySet().stream()
                .map(entry -> new Content.Chance(entry.getKey(), entry.getValue().probability))
                .toList();
    }

    /** For each schedule, the probabilities moved a little towards it; none if there is no choice. */
    List<Series> probes() {
        Series now = probabilities();
        return IntStream.range(0, now.size() == 1 ? 0 : now.size())
                .mapToObj(j ->
                        now.plus(Probabilities.only(j, now.size()).minus(now).times(radius)))
                .toList();
    }

    /** How often a schedule in use could not serve the next loads. */
    int schedulesLost() {
        return lost;
    }

    /** Whether one schedule is being tried as a pure equilibrium. */
    boolean isAlone() {
        return alone;
    }

    /** By how much the mixture is dearer than the pool's cheapest schedule, in multiples of the gap allowed. */
    double excess() {
        Series costs = costs();
        return (costs.dot(probabilities()) - costs.min()) / allowance();
    }

    /** Gives all probability to the cheapest schedule. */
    void chooseCheapest() {
        set(Probabilities.only(
                options.indexOf(Collections.min(options, Comparator.comparingDouble(Content.Option::objective))),
                options.size()));
        restart();
    }

    /**
     * Decides between one schedule and a mixture, and works out the next probabilities.
     *
     * @param probedMw the replies to the {@link #probes}
     * @param steady whether the loads have almost settled, so that a schedule can be judged by its cost at them
     * @param refuted whether a proof has just found the mixture to be outside the gap
     */
    Move move(Series replyMw, List<Series> probedMw, boolean steady, boolean refuted) {
        Series now = probabilities();
        MixtureModel model = new MixtureModel(
                now,
                replyMw,
                probedMw.isEmpty()
                        ? List.of(replyMw.times(0))
                        : probedMw.stream()
                                .map(mw -> mw.minus(replyMw).times(1 / radius))
                                .toList(),
                known.values().stream().map(schedule -> schedule.cuts).toList());
        Known likeliest = List.copyOf(known.values()).get(Probabilities.likeliest(now));
        Series pure = Probabilities.only(Probabilities.likeliest(now), now.size());
        double excessAlone = model.excess(pure) / allowance();
        if (alone && now.size() > 1 && (refuted || excessAlone > (steady ? 1 : HOPELESS))) {
            likeliest.triedAlone |= steady;
            alone = false;
            restart();
        } else if (!alone && steady && !likeliest.triedAlone && excessAlone <= 1) {
            // The model may miss a kink on the way there, so it is believed only once.
            likeliest.triedAlone = true;
            alone = true;
            changed |= !pure.equals(now);
        }
        Series next = alone ? pure : model.balanced(radius, RELUCTANCE * allowance());
        boolean limited = !alone && adaptRadius(next.minus(now));
        Move move = new Move(next, model.repliesTo(next), !changed && !limited);
        changed = limited;
        return move;
    }

    /** Adopts the next round's probabilities, and dismisses a schedule that has long been of no use. */
    void advance(Series next) {
        double cost = costs().dot(probabilities());
        set(Probabilities.among(
                IntStream.range(0, next.size()).boxed().toList(), j -> next.get(j) < NEVER ? 0 : next.get(j)));
        for (Content.Option option : options) {
            Known schedule = Objects.requireNonNull(known.get(option.schedule()));
            boolean idle = schedule.probability == 0 && option.objective() > cost + allowance();
            schedule.idleRounds = idle ? schedule.idleRounds + 1 : 0;
            if (schedule.idleRounds >= IDLE_ROUNDS
                    && dismissed.add(option.dispatch().commitment())) {
                known.remove(option.schedule());
                lastStep = null;
            }
        }
    }

    /** Returns whether the step was cut short by the radius. */
    private boolean adaptRadius(Series step) {
        double length = Stacked.largest(step);
        boolean limited = length >= 0.999 * radius;
        boolean turned = lastStep != null && step.dot(lastStep) < 0;
        lastStep = step;
        double afterLimit = turned ? radius / 2 : 1.5 * radius;
        double wanted = limited ? afterLimit : Math.min(radius, Math.max(3 * length, radius / 2));
        radius = Math.max(LEAST_RADIUS, Math.min(1.0 / (1 + lost), wanted));
        return limited;
    }

    private void restart() {
        changed = true;
        radius = Math.max(LEAST_RADIUS, FIRST_RADIUS / (1 + lost));
        lastStep = null;
    }

    private void set(Series probabilities) {
        int j = 0;
        for (Known schedule : known.values()) {
            schedule.probability = probabilities.get(j++);
        }
    }

    private Series costs() {
        return Series.generate(options.size(), j -> options.get(j).objective());
    }

    /** The gap allowed, in money. */
    private double allowance() {
        return gap * options.get(Probabilities.likeliest(probabilities())).scale();
    }
}
