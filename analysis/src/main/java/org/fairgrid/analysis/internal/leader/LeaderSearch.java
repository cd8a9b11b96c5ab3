package org.fairgrid.analysis.internal.leader;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fairgrid.agents.AgentFailureException;
import org.fairgrid.agents.Outcome;
import org.fairgrid.analysis.internal.batch.GamePool;
import org.fairgrid.analysis.internal.batch.Replay;
import org.fairgrid.analysis.internal.batch.SharedMethod;
import org.fairgrid.analysis.internal.leader.LeaderProblem.Choice;
import org.fairgrid.analysis.internal.leader.LeaderProblem.Limit;
import org.fairgrid.analysis.internal.measure.Measure;
import org.fairgrid.analysis.internal.measure.Run;
import org.fairgrid.analysis.search.Sample;
import org.fairgrid.analysis.search.SurrogateSearch;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Attribution;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;
import org.fairgrid.scenarios.Seeds;
import org.jspecify.annotations.Nullable;

/** Searches for the leader's best price parameters, by playing a whole game for each choice that it tries. */
public final class LeaderSearch {
    /** A limit counts as kept if it is missed by no more than this share of it, which is the solvers' noise. */
    private static final double SLACK = 1e-7;

    /** One game of the search, with the value that each parameter had in it. */
    record Attempt(Series values, Replay replay, Map<String, Double> measures) {}

    private final LeaderProblem problem;
    private final SharedMethod method;
    private final Function<Scenario, Outcome> game;
    /** The first is the scenario's own game. */
    private final List<Attempt> attempts = new ArrayList<>();

    /** The scenario's own game again, by the commitments from which it was started. */
    private final Map<List<List<String>>, Attempt> ownAgain = new HashMap<>();

    /** The best choice as a run of best.yaml solves it; null unless that could differ from the game that was tried. */
    private @Nullable Attempt bestAfresh;

    private LeaderSearch(LeaderProblem problem, SharedMethod method, Function<Scenario, Outcome> game) {
        this.problem = problem;
        this.method = method;
        this.game = game;
    }

    /** Does the work of {@link org.fairgrid.analysis.Leadership#run}. */
    public static LeaderSearch run(
            LeaderProblem problem, Function<Scenario, Outcome> game, int games, int threads, IntConsumer progress) {
        return SharedMethod.compare(problem.file().scenario(), game, (method, solve) -> {
            LeaderSearch search = new LeaderSearch(problem, method, solve);
            search.explore(games, threads, progress);
            search.checkTies();
            return search;
        });
    }

    private void explore(int games, int threads, IntConsumer progress) {
        Series own = Series.generate(
                problem.choices().size(),
                k -> problem.choices().get(k).parameter().valueIn(problem.rules()));
        attempts.add(attempt(own, method.applyTo(problem.file().scenario(), List.of())));
        progress.accept(1);
        if (!counts(own())) {
            return;
        }
        try (GamePool pool = new GamePool(threads)) {
            SurrogateSearch.run(
                    problem.choices().size(),
                    isInBounds(own()) ? List.of(sample(point(own), own())) : List.of(),
                    games - 1,
                    Seeds.stream(problem.file().scenario().seed(), "leader").nextLong(),
                    points -> playAll(points, pool, progress));
        }
    }

    /**
     * Solves the scenario's own game again from the commitments of the best choice. A tie can only lower a choice's
     * gain, so this goes on until the choice that leads has been checked.
     */
    private void checkTies() {
        if (!method.checksTies()) {
            return;
        }
        Optional<Attempt> leading = best();
        while (leading.isPresent() && !leading.get().equals(own()) && !ownAgain.containsKey(startLike(leading.get()))) {
            List<List<String>> start = startLike(leading.get());
            ownAgain.put(
                    start, play(own().values(), method.applyTo(problem.file().scenario(), start)));
            leading = best();
        }
        bestAfresh = leading.filter(best -> !best.equals(own()))
                .map(best -> play(
                        best.values(),
                        method.applyTo(problem.with(best.values()).scenario(), List.of())))
                .orElse(null);
    }

    private List<List<String>> startLike(Attempt attempt) {
        Replay.Result result = attempt.replay().result();
        return result == null ? List.of() : method.startLike(result);
    }

    /** Each game starts from the commitments of the scenario's own, so that the leader leaves them only for a reason. */
    private List<Sample> playAll(List<Series> points, GamePool pool, IntConsumer progress) {
        List<Future<Attempt>> playing = new ArrayList<>();
        for (Series point : points) {
            Series values =
                    Series.generate(point.size(), k -> problem.choices().get(k).valueAt(point.get(k)));
            Scenario scenario = method.applyTo(problem.with(values).scenario(), startLike(own()));
            playing.add(pool.submit(() -> play(values, scenario)));
        }
        List<Sample> samples = new ArrayList<>();
        for (int i = 0; i < points.size(); i++) {
            Attempt attempt = GamePool.await(playing.get(i));
            attempts.add(attempt);
            samples.add(sample(points.get(i), attempt));
            progress.accept(attempts.size());
        }
        return samples;
    }

    /** Records a choice that makes an agent fail as a failed game, so that the rest of the search can go on. */
    private Attempt play(Series values, Scenario scenario) {
        try {
            return attempt(values, scenario);
        } catch (AgentFailureException e) {
            if (e.getCause() instanceof OutOfMemoryError) {
                throw e;
            }
            return new Attempt(values, Replay.failed(e), Map.of());
        }
    }

    private Attempt attempt(Series values, Scenario scenario) {
        Outcome outcome = game.apply(scenario);
        return new Attempt(
                values, Replay.of(scenario, outcome), problem.measures().row(new Run(scenario, outcome)));
    }

    private Series point(Series values) {
        return Series.generate(values.size(), k -> {
            Choice choice = problem.choices().get(k);
            return (values.get(k) - choice.low()) / (choice.high() - choice.low());
        });
    }

    private boolean isInBounds(Attempt attempt) {
        Series point = point(attempt.values());
        return point.min() >= 0 && point.max() <= 1;
    }

    private Sample sample(Series point, Attempt attempt) {
        if (!counts(attempt)) {
            return Sample.failure(point);
        }
        DoubleStream excess = problem.limits().stream().flatMapToDouble(limit -> excess(limit, attempt));
        return new Sample(point, score(attempt), Series.of(excess.toArray()));
    }

    /**
     * How far a game is beyond a limit. The largest bill has a kink wherever another follower's bill overtakes it, so
     * a limit on it becomes one limit for each follower.
     */
    private DoubleStream excess(Limit limit, Attempt attempt) {
        DoubleStream values = limit.upper() && limit.measure().equals(LeaderProblem.BILL)
                ? Arrays.stream(billRatios(attempt).toArray())
                : DoubleStream.of(value(attempt, limit.measure()));
        double bound = bound(limit);
        return values.map(value -> (limit.upper() ? value - bound : bound - value) - SLACK * Math.abs(bound));
    }

    LeaderProblem problem() {
        return problem;
    }

    SharedMethod method() {
        return method;
    }

    List<Attempt> attempts() {
        return Collections.unmodifiableList(attempts);
    }

    /** The game with the scenario's own parameters. */
    Attempt own() {
        return attempts.get(0);
    }

    double bound(Limit limit) {
        return limit.bound(value(own(), limit.measure()));
    }

    /** NaN where the game has no such value. */
    double value(Attempt attempt, Measure measure) {
        return measure.equals(LeaderProblem.BILL)
                ? billRatios(attempt).max()
                : attempt.measures().getOrDefault(measure.key(), Double.NaN);
    }

    /**
     * Each follower's cost relative to its cost in the scenario's own game. Above 1 always means dearer, even if the
     * cost is negative. A follower whose cost was 0 has no ratio, and gets 1.
     */
    Series billRatios(Attempt attempt) {
        Replay.Result before = own().replay().result();
        Replay.Result after = attempt.replay().result();
        return Series.generate(problem.file().scenario().followers().size(), r -> {
            if (before == null || after == null) {
                return Double.NaN;
            }
            double own = before.cost().get(r);
            return own == 0 ? 1 : 1 + (after.cost().get(r) - own) / Math.abs(own);
        });
    }

    /** Less is better. */
    private double score(Attempt attempt) {
        return (problem.objective().moreIsBetter() ? -1 : 1) * value(attempt, problem.objective());
    }

    /**
     * Whether the game sheds more load than the scenario's own. Such a game does not count: shed load emits nothing, so
     * a blackout would look like progress.
     */
    private boolean shedsMore(Attempt attempt) {
        Replay.Result before = own().replay().result();
        Replay.Result after = attempt.replay().result();
        return before != null
                && after != null
                && after.shedsMoreThan(before, problem.file().scenario().game().tolerance());
    }

    boolean counts(Attempt attempt) {
        return whyNotCounted(attempt).isEmpty();
    }

    String whyNotCounted(Attempt attempt) {
        if (attempt.replay().result() == null) {
            return "has no equilibrium. " + attempt.replay().reason();
        }
        if (shedsMore(attempt)) {
            return "sheds more load";
        }
        return Stream.concat(
                        Stream.of(problem.objective()),
                        problem.limits().stream().map(Limit::measure))
                .filter(measure -> Double.isNaN(value(attempt, measure)))
                .map(measure -> "has no " + measure.key())
                .findFirst()
                .orElse("");
    }

    boolean keeps(Attempt attempt, Limit limit) {
        return excess(limit, attempt).allMatch(beyond -> beyond <= 0);
    }

    /** Why the leader may not choose this game; empty if it may. */
    String whyNotAllowed(Attempt attempt) {
        if (!counts(attempt)) {
            return whyNotCounted(attempt);
        }
        String broken = problem.limits().stream()
                .filter(limit -> !keeps(attempt, limit))
                .map(limit -> limit.measure().key())
                .collect(Collectors.joining(", "));
        if (!broken.isEmpty()) {
            return "breaks the limit on " + broken;
        }
        return isInBounds(attempt) ? "" : "is outside the bounds";
    }

    boolean isAllowed(Attempt attempt) {
        return whyNotAllowed(attempt).isEmpty();
    }

    /**
     * The game that keeps every limit and gains most. The scenario's own parameters stay unless others beat them by more
     * than the {@link #noise} and the effect of a tie.
     */
    Optional<Attempt> best() {
        return attempts.stream()
                .filter(this::isAllowed)
                .min(Comparator.comparingDouble(attempt -> score(attempt) + tieEffect(attempt)))
                .map(best -> isAllowed(own()) && gain(best) <= noise() ? own() : best);
    }

    /** The accuracy of an equilibrium, in the objective's unit. */
    double noise() {
        // If the objective is 0 apart from rounding, a relative tolerance is useless, so there is an absolute floor.
        return Math.max(1e-12, problem.file().scenario().game().tolerance() * Math.abs(score(own())));
    }

    /** How much better than the scenario's own game this one is, in the objective's unit. */
    double seemingGain(Attempt attempt) {
        return score(own()) - score(attempt);
    }

    /** The part of the seeming gain that the parameters earn. */
    double gain(Attempt attempt) {
        return seemingGain(attempt) - tieEffect(attempt);
    }

    /** What the scenario's own parameters gain by merely starting from this game's commitments; 0 if unchecked. */
    double tieEffect(Attempt attempt) {
        return tieCheck(attempt).map(again -> Math.max(0, seemingGain(again))).orElse(0.0);
    }

    /** The equilibrium of the scenario's own game that was found from this game's commitments, if any. */
    Optional<Attempt> tieCheck(Attempt attempt) {
        return attempt.equals(own())
                ? Optional.empty()
                : Optional.ofNullable(ownAgain.get(startLike(attempt))).filter(this::counts);
    }

    Optional<Attempt> bestAfresh() {
        return Optional.ofNullable(bestAfresh);
    }

    /** The scenario with the best parameters that keep every limit, if any game did, and the method that solved it. */
    public Optional<ScenarioFile> bestScenario() {
        return best().map(best -> best.equals(own()) ? problem.file() : problem.with(best.values()))
                .map(file -> file.scenario().game().search().method() == method.method()
                        ? file
                        : file.with(List.of("game.method=" + Attribution.key(method.method()))));
    }
}
