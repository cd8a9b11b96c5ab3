package org.fairgrid.analysis.internal.leader;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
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
import org.fairgrid.analysis.internal.leader.LeaderProblem.Choice;
import org.fairgrid.analysis.internal.leader.LeaderProblem.Limit;
import org.fairgrid.analysis.internal.measure.Measure;
import org.fairgrid.analysis.internal.measure.Run;
import org.fairgrid.analysis.search.Sample;
import org.fairgrid.analysis.search.SurrogateSearch;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;
import org.fairgrid.scenarios.Seeds;

/** Searches for the leader's best price parameters, by playing a whole game for each choice that it tries. */
public final class LeaderSearch {
    /** A limit counts as kept if it is missed by no more than this share of it, which is the solvers' noise. */
    private static final double SLACK = 1e-7;

    /** One game of the search, with the value that each parameter had in it. */
    record Attempt(Series values, Replay replay, Map<String, Double> measures) {}

    private final LeaderProblem problem;
    /** The first is the scenario's own game. */
    private final List<Attempt> attempts = new ArrayList<>();

    private LeaderSearch(LeaderProblem problem) {
        this.problem = problem;
    }

    /** Does the work of {@link org.fairgrid.analysis.Leadership#run}. */
    public static LeaderSearch run(
            LeaderProblem problem, Function<Scenario, Outcome> game, int games, int threads, IntConsumer progress) {
        LeaderSearch search = new LeaderSearch(problem);
        Series own = Series.generate(
                problem.choices().size(),
                k -> problem.choices().get(k).parameter().valueIn(problem.rules()));
        search.attempts.add(search.attempt(own, problem.file().scenario(), game));
        progress.accept(1);
        if (!search.counts(search.own())) {
            return search;
        }
        try (GamePool pool = new GamePool(threads)) {
            SurrogateSearch.run(
                    problem.choices().size(),
                    search.isInBounds(search.own())
                            ? List.of(search.sample(search.point(own), search.own()))
                            : List.of(),
                    games - 1,
                    Seeds.stream(problem.file().scenario().seed(), "leader").nextLong(),
                    points -> search.playAll(points, game, pool, progress));
        }
        return search;
    }

    private List<Sample> playAll(
            List<Series> points, Function<Scenario, Outcome> game, GamePool pool, IntConsumer progress) {
        List<Future<Attempt>> playing = new ArrayList<>();
        for (Series point : points) {
            Series values =
                    Series.generate(point.size(), k -> problem.choices().get(k).valueAt(point.get(k)));
            Scenario scenario = problem.with(values).scenario();
            playing.add(pool.submit(() -> play(values, scenario, game)));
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
    private Attempt play(Series values, Scenario scenario, Function<Scenario, Outcome> game) {
        try {
            return attempt(values, scenario, game);
        } catch (AgentFailureException e) {
            if (e.getCause() instanceof OutOfMemoryError) {
                throw e;
            }
            return new Attempt(values, Replay.failed(e), Map.of());
        }
    }

    private Attempt attempt(Series values, Scenario scenario, Function<Scenario, Outcome> game) {
        Outcome outcome = game.apply(scenario);
        return new Attempt(values, Replay.of(outcome), problem.measures().row(new Run(scenario, outcome)));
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
        return before != null && after != null && after.shedsMoreThan(before);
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
     * The best game that keeps every limit. The scenario's own parameters stay unless others beat them by more than the
     * tolerance of an equilibrium.
     */
    Optional<Attempt> best() {
        // If the objective is 0 apart from rounding, a relative tolerance is useless, so there is an absolute floor.
        double noise = Math.max(1e-12, problem.file().scenario().game().tolerance() * Math.abs(score(own())));
        return attempts.stream()
                .filter(this::isAllowed)
                .min(Comparator.comparingDouble(this::score))
                .map(best -> isAllowed(own()) && score(own()) - score(best) <= noise ? own() : best);
    }

    /** How much better than the scenario's own game this one is, in the objective's unit. */
    double gain(Attempt attempt) {
        return score(own()) - score(attempt);
    }

    /** The scenario with the best parameters that keep every limit, if any game did. */
    public Optional<ScenarioFile> bestScenario() {
        return best().map(best -> best.equals(own()) ? problem.file() : problem.with(best.values()));
    }
}
