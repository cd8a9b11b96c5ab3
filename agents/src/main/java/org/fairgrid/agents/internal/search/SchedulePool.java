package org.fairgrid.agents.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.fairgrid.agents.Mixture;
import org.fairgrid.agents.internal.equilibrium.Verdicts;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.grid.Corrections;
import org.fairgrid.grid.Dispatch;
import org.fairgrid.grid.DispatchResult;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.internal.dispatch.DispatchSolver;
import org.fairgrid.grid.internal.dispatch.HeldSchedule;
import org.jspecify.annotations.Nullable;

/** The schedules among which the leader may mix, dispatched for the latest loads, and the proof of their mixture. */
final class SchedulePool {
    /** A mixture's proof aims this far inside the gap, since each of its schedules has a scale of its own. */
    private static final double MARGIN = 0.9;
    /** No proof is asked for less than this share of the gap, however dear the mixture is. */
    private static final double TIGHTEST = 0.25;

    record Entry(int number, HeldSchedule schedule) {}

    /**
     * The leader's final strategy.
     *
     * @param drawn the position in the mixture of the schedule that happens, or null
     * @param described that schedule, or else the likeliest
     */
    record Choice(Mixture mixture, @Nullable Integer drawn, Entry described) {}

    private record Task(List<Series> loadMw, Corrections corrections) {}

    private final DispatchSolver solver;
    private final double mipGap;
    private final List<Entry> entries = new ArrayList<>();
    /** What the market is told of each schedule that the grid has seen. */
    private final Map<Integer, Content.Dispatched> checked = new TreeMap<>();

    private final Map<Integer, Double> probabilities = new TreeMap<>();
    private int numbered;
    private @Nullable Task task;
    private double lowerBound = Double.NEGATIVE_INFINITY;
    private @Nullable String cutShort;

    SchedulePool(DispatchSolver solver, double mipGap) {
        this.solver = solver;
        this.mipGap = mipGap;
    }

    /** Dispatches the pool as asked, and returns the reason if no schedule at all can serve the loads. */
    Optional<DispatchResult> serve(Content.PoolRequest request, Corrections corrections) {
        Task asked = new Task(request.loadMw(), corrections);
        probabilities.clear();
        request.probabilities().forEach(chance -> probabilities.put(chance.schedule(), chance.probability()));
        entries.removeIf(entry -> !probabilities.containsKey(entry.number()));
        if (!asked.equals(task)) {
            task = asked;
            checked.clear();
            lowerBound = Double.NEGATIVE_INFINITY;
            cutShort = null;
            List<Entry> before = List.copyOf(entries);
            entries.clear();
            for (Entry entry : before) {
                entry.schedule()
                        .at(asked.loadMw(), corrections)
                        .ifPresent(moved -> entries.add(new Entry(entry.number(), moved)));
            }
        }
        for (List<String> commitment : request.commitments()) {
            HeldSchedule.of(solver, asked.loadMw(), corrections, commitment).ifPresent(this::add);
        }
        return entries.isEmpty() ? open(asked) : Optional.empty();
    }

    private Optional<DispatchResult> open(Task asked) {
        HeldSchedule.Opening opening = HeldSchedule.best(solver, asked.loadMw(), asked.corrections(), mipGap);
        if (opening instanceof HeldSchedule.Opening.Found found) {
            add(found.schedule());
            lowerBound = found.lowerBound();
            return Optional.empty();
        }
        return Optional.of(((HeldSchedule.Opening.Failed) opening).failure());
    }

    private void add(HeldSchedule schedule) {
        if (entries.stream().noneMatch(entry -> entry.schedule().decidesLike(schedule))) {
            entries.add(new Entry(++numbered, schedule));
        }
    }

    Optional<Entry> unchecked() {
        return entries.stream()
                .filter(entry -> !checked.containsKey(entry.number()))
                .findFirst();
    }

    void record(Entry entry, Content.Dispatched description) {
        checked.put(entry.number(), description);
    }

    /** Proves the mixture to be within the gap, or adds the better schedule that shows it is not. */
    void prove() {
        if (isProven()) {
            return;
        }
        HeldSchedule likeliest = support().get(0).schedule();
        double room =
                (mipGap * scale() + likeliest.objective() - expected(HeldSchedule::objective)) / likeliest.scale();
        HeldSchedule.Challenge challenge = likeliest.challenge(
                support().size() == 1 ? mipGap : Math.max(TIGHTEST * mipGap, MARGIN * Math.min(room, mipGap)));
        lowerBound = Math.max(lowerBound, challenge.lowerBound());
        cutShort = isProven() ? null : challenge.cutShort();
        if (!isProven() && challenge.best() != null) {
            add(challenge.best());
        }
    }

    Content.Pool answer(@Nullable Integer adopted) {
        return new Content.Pool(
                entries.stream()
                        .map(entry -> new Content.Option(
                                entry.number(),
                                Objects.requireNonNull(checked.get(entry.number())),
                                entry.schedule().objective(),
                                entry.schedule().scale(),
                                entry.schedule().marginalCostsPerMwh()))
                        .toList(),
                gap(),
                cutShort,
                adopted);
    }

    /** @param draw a random number that picks the schedule that happens, or null */
    Choice choose(@Nullable Double draw) {
        List<Entry> support = support();
        List<Mixture.Part> parts = support.stream()
                .map(entry -> new Mixture.Part(probability(entry), withGap(entry.schedule())))
                .toList();
        Mixture mixture = new Mixture(parts, gap());
        Integer drawn = draw == null
                ? null
                : parts.stream().map(Mixture.Part::dispatch).toList().indexOf(mixture.draw(draw));
        return new Choice(mixture, drawn, support.get(drawn == null ? 0 : drawn));
    }

    private Dispatch withGap(HeldSchedule schedule) {
        Dispatch dispatch = schedule.dispatch();
        return new Dispatch(
                dispatch.schedule(),
                dispatch.costs(),
                dispatch.emissionsT(),
                dispatch.nodalPrices(),
                gapOf(schedule.objective(), schedule.scale()),
                dispatch.gapScale(),
                cutShort);
    }

    private boolean isProven() {
        return Verdicts.isProven(gap(), mipGap);
    }

    private @Nullable Double gap() {
        return gapOf(expected(HeldSchedule::objective), scale());
    }

    private @Nullable Double gapOf(double objective, double scale) {
        return Double.isInfinite(lowerBound) ? null : Math.max(0, objective - lowerBound) / scale;
    }

    /** The least of the schedules' scales is never above that of their expected costs, so the gap errs on the safe side. */
    private double scale() {
        return support().stream()
                .mapToDouble(entry -> entry.schedule().scale())
                .min()
                .orElseThrow();
    }

    private double expected(ToDoubleFunction<HeldSchedule> figure) {
        double sum = 0;
        for (Entry entry : support()) {
            sum += probability(entry) * figure.applyAsDouble(entry.schedule());
        }
        return sum;
    }

    /** The schedules that may happen, the likeliest first. */
    private List<Entry> support() {
        return entries.stream()
                .filter(entry -> probability(entry) > 0)
                .sorted(Comparator.comparingDouble(entry -> -probability(entry)))
                .toList();
    }

    private double probability(Entry entry) {
        return Probabilities.among(
                        entries.stream().map(Entry::number).toList(), number -> probabilities.getOrDefault(number, 0.0))
                .get(entries.indexOf(entry));
    }
}
