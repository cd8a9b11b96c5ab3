package org.fairgrid.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fairgrid.agents.AgentFailureException;
import org.fairgrid.agents.Outcome;
import org.fairgrid.analysis.LeaderPlan.Choice;
import org.fairgrid.analysis.LeaderPlan.Limit;
import org.fairgrid.analysis.internal.audit.TrialPlayer;
import org.fairgrid.analysis.internal.batch.Replay;
import org.fairgrid.analysis.internal.leader.LeaderReport;
import org.fairgrid.analysis.internal.measure.Measure;
import org.fairgrid.analysis.search.Sample;
import org.fairgrid.analysis.search.SurrogateSearch;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;
import org.fairgrid.scenarios.Seeds;

/** A true Stackelberg leader: it chooses price parameters, knowing the equilibrium to which each choice leads. */
public final class Leadership {
    /** A limit is kept if it is missed by no more than this share: the noise of the solvers. */
    private static final double SLACK = 1e-7;

    /** One game, with a value for each of the plan's choices. */
    public record Attempt(Series values, Replay replay, Map<String, Double> measures) {}

    public final LeaderPlan plan;
    /** The first is the scenario's own game. */
    public final List<Attempt> attempts = new ArrayList<>();

    private Leadership(LeaderPlan plan) {
        this.plan = plan;
    }

    /**
     * Searches. The result does not depend on the number of threads.
     *
     * @param games the most to play, the scenario's own included
     * @param progress hears the number of games played after each one
     */
    public static Leadership run(
            LeaderPlan plan, Function<Scenario, Outcome> game, int games, int threads, IntConsumer progress) {
        Leadership search = new Leadership(plan);
        Series own = Series.generate(
                plan.choices.size(), k -> plan.choices.get(k).parameter().valueIn(plan.rules()));
        search.attempts.add(attempt(own, game.apply(plan.file.scenario())));
        progress.accept(1);
        if (!search.counts(search.own())) {
            return search;
        }
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            SurrogateSearch.run(
                    plan.choices.size(),
                    search.isInBounds(search.own())
                            ? List.of(search.sample(search.point(own), search.own()))
                            : List.of(),
                    games - 1,
                    Seeds.stream(plan.file.scenario().seed(), "leader").nextLong(),
                    points -> search.playAll(points, game, pool, progress));
        } finally {
            TrialPlayer.stop(pool);
        }
        return search;
    }

    private List<Sample> playAll(
            List<Series> points, Function<Scenario, Outcome> game, ExecutorService pool, IntConsumer progress) {
        List<Future<Attempt>> playing = new ArrayList<>();
        for (Series point : points) {
            Series values =
                    Series.generate(point.size(), k -> plan.choices.get(k).valueAt(point.get(k)));
            Scenario scenario = plan.with(values).scenario();
            playing.add(pool.submit(() -> play(values, scenario, game)));
        }
        List<Sample> samples = new ArrayList<>();
        for (int i = 0; i < points.size(); i++) {
            Attempt attempt = TrialPlayer.await(playing.get(i));
            attempts.add(attempt);
            samples.add(sample(points.get(i), attempt));
            progress.accept(attempts.size());
        }
        return samples;
    }

    /** One choice that breaks an agent must not cost the whole search. */
    private static Attempt play(Series values, Scenario scenario, Function<Scenario, Outcome> game) {
        try {
            return attempt(values, game.apply(scenario));
        } catch (AgentFailureException e) {
            if (e.getCause() instanceof OutOfMemoryError) {
                throw e;
            }
            return new Attempt(values, new Replay(Replay.FAILED, String.valueOf(e.getMessage()), 0, null), Map.of());
        }
    }

    private static Attempt attempt(Series values, Outcome outcome) {
        return new Attempt(values, Replay.of(outcome), Measure.values(outcome));
    }

    private Series point(Series values) {
        return Series.generate(values.size(), k -> {
            Choice choice = plan.choices.get(k);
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
        DoubleStream excess = plan.limits.stream().flatMapToDouble(limit -> excess(limit, attempt));
        return new Sample(point, score(attempt), Series.of(excess.toArray()));
    }

    /** The largest bill has a kink wherever another follower's takes over, so each follower's is a limit of its own. */
    private DoubleStream excess(Limit limit, Attempt attempt) {
        DoubleStream values = limit.upper() && limit.measure().equals(LeaderPlan.BILL)
                ? Arrays.stream(billRatios(attempt).toArray())
                : DoubleStream.of(value(attempt, limit.measure()));
        double bound = bound(limit);
        return values.map(value -> (limit.upper() ? value - bound : bound - value) - SLACK * Math.abs(bound));
    }

    public Attempt own() {
        return attempts.get(0);
    }

    public double bound(Limit limit) {
        return limit.bound(value(own(), limit.measure()));
    }

    /** NaN where the game has no such value. */
    public double value(Attempt attempt, Measure measure) {
        return measure.equals(LeaderPlan.BILL)
                ? billRatios(attempt).max()
                : attempt.measures().getOrDefault(measure.key(), Double.NaN);
    }

    /** Above 1 is dearer, even for a follower whose cost is negative. One that had no cost has no ratio to keep. */
    Series billRatios(Attempt attempt) {
        Replay.Result before = own().replay().result();
        Replay.Result after = attempt.replay().result();
        return Series.generate(plan.file.scenario().followers().size(), r -> {
            if (before == null || after == null) {
                return Double.NaN;
            }
            double own = before.cost().get(r);
            return own == 0 ? 1 : 1 + (after.cost().get(r) - own) / Math.abs(own);
        });
    }

    /** Less is better. */
    private double score(Attempt attempt) {
        return (plan.objective.moreIsBetter() ? -1 : 1) * value(attempt, plan.objective);
    }

    /** Shed load emits nothing, so a blackout would pass for progress. */
    private boolean shedsMore(Attempt attempt) {
        Replay.Result before = own().replay().result();
        Replay.Result after = attempt.replay().result();
        return before != null && after != null && after.shedsMoreThan(before);
    }

    public boolean counts(Attempt attempt) {
        return whyNotCounted(attempt).isEmpty();
    }

    public String whyNotCounted(Attempt attempt) {
        if (attempt.replay().result() == null) {
            return "has no equilibrium. " + attempt.replay().reason();
        }
        if (shedsMore(attempt)) {
            return "sheds more load";
        }
        return Stream.concat(Stream.of(plan.objective), plan.limits.stream().map(Limit::measure))
                .filter(measure -> Double.isNaN(value(attempt, measure)))
                .map(measure -> "has no " + measure.key())
                .findFirst()
                .orElse("");
    }

    public boolean keeps(Attempt attempt, Limit limit) {
        return excess(limit, attempt).allMatch(beyond -> beyond <= 0);
    }

    /** Empty for a game that may be chosen. */
    public String whyNotAllowed(Attempt attempt) {
        if (!counts(attempt)) {
            return whyNotCounted(attempt);
        }
        String broken = plan.limits.stream()
                .filter(limit -> !keeps(attempt, limit))
                .map(limit -> limit.measure().key())
                .collect(Collectors.joining(", "));
        if (!broken.isEmpty()) {
            return "breaks the limit on " + broken;
        }
        return isInBounds(attempt) ? "" : "is outside the bounds";
    }

    public boolean isAllowed(Attempt attempt) {
        return whyNotAllowed(attempt).isEmpty();
    }

    /** The scenario's own parameters stay unless others beat them by more than the accuracy of an equilibrium. */
    public Optional<Attempt> best() {
        // An objective that is 0 but for rounding has no size to measure a gain against.
        double noise = Math.max(1e-12, plan.file.scenario().game().tolerance() * Math.abs(score(own())));
        return attempts.stream()
                .filter(this::isAllowed)
                .min(Comparator.comparingDouble(this::score))
                .map(best -> isAllowed(own()) && score(own()) - score(best) <= noise ? own() : best);
    }

    /** How much better than the scenario's own game this one is, in the objective's unit. */
    public double gain(Attempt attempt) {
        return score(own()) - score(attempt);
    }

    /** The scenario with the best parameters that keep every limit, if any game did. */
    public Optional<ScenarioFile> bestScenario() {
        return best().map(best -> best.equals(own()) ? plan.file : plan.with(best.values()));
    }

    /** The verdict and the main numbers, for a terminal. */
    public List<String> summary() {
        return new LeaderReport(this).lines();
    }
}
