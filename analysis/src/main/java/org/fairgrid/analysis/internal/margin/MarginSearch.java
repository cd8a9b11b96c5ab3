package org.fairgrid.analysis.internal.margin;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.internal.stability.Settling;
import org.fairgrid.analysis.internal.batch.GamePool;
import org.fairgrid.analysis.internal.stability.ModeReport;
import org.fairgrid.analysis.internal.stability.NoPredictionException;
import org.fairgrid.scenarios.Scenario;
import org.jspecify.annotations.Nullable;

/** Plays the runs of a margin, and holds what they and the prediction show. */
public final class MarginSearch {
    /** Told after each run how many have been played, and how many are planned so far. */
    public interface Progress {
        void played(int runs, int planned);
    }

    /** The runs at one value, while they are being played. */
    private record Batch(ThresholdSearch search, double value, List<Future<MarginRun>> runs) {}

    private final MarginProblem problem;
    private final List<MarginRun> runs = new ArrayList<>();
    private final List<MarginLine> lines;
    private final List<PredictedLine> predicted;
    private final List<Double> linearisedAt;
    private @Nullable ModeReport modes;
    private String whyNoModes = "";

    /** The result does not depend on the number of threads. */
    public MarginSearch(MarginProblem problem, Function<Scenario, Outcome> game, int threads, Progress progress) {
        this.problem = problem;
        try (GamePool pool = new GamePool(threads)) {
            lines = measure(game, pool, progress);
            MarginLine headline = headline(lines);
            MarginPredictor predictor = new MarginPredictor(problem, game, pool);
            predicted = lines.stream()
                    .map(line -> predictor.along(line, line.equals(headline)))
                    .toList();
            linearisedAt = MarginProblem.values(headline.settledValue(), headline.others());
            try {
                modes = new ModeReport(
                        predictor.at(linearisedAt),
                        movesEquilibrium()
                                ? problem.scenario(linearisedAt)
                                : problem.file().scenario());
            } catch (NoPredictionException e) {
                whyNoModes = String.valueOf(e.getMessage());
            }
        }
    }

    /** All lines advance together, so that the threads have work while each is bisected. */
    private List<MarginLine> measure(Function<Scenario, Outcome> game, GamePool pool, Progress progress) {
        List<List<Double>> others = problem.lines();
        boolean sampled = problem.isRandom() && problem.seeds() > 1;
        List<ThresholdSearch> searches = others.stream()
                .map(line -> new ThresholdSearch(problem.first(), ThresholdSearch.MEASURED, sampled))
                .toList();
        int planned = 0;
        List<Batch> batches = new ArrayList<>();
        do {
            batches.clear();
            for (int k = 0; k < others.size(); k++) {
                for (double value : searches.get(k).next()) {
                    List<Double> values = MarginProblem.values(value, others.get(k));
                    batches.add(new Batch(searches.get(k), value, begin(values, planned, game, pool)));
                    planned += problem.seeds();
                }
            }
            for (Batch batch : batches) {
                int settled = 0;
                for (Future<MarginRun> begun : batch.runs()) {
                    MarginRun run = GamePool.await(begun);
                    runs.add(run);
                    settled += run.settles() ? 1 : 0;
                    progress.played(runs.size(), planned);
                }
                batch.search().add(new Tally(batch.value(), settled, problem.seeds()));
            }
        } while (!batches.isEmpty());
        return IntStream.range(0, others.size())
                .mapToObj(k -> new MarginLine(
                        others.get(k),
                        searches.get(k).tallies(),
                        searches.get(k).isSampled(),
                        searches.get(k).thresholds()))
                .toList();
    }

    /**
     * With several seeds, every run has one of its own. The interval pools the runs of neighbouring values, and would be
     * too narrow if they shared their luck.
     */
    private List<Future<MarginRun>> begin(
            List<Double> values, int earlier, Function<Scenario, Outcome> game, GamePool pool) {
        long first = problem.file().scenario().seed() + (problem.seeds() == 1 ? 0 : earlier);
        return IntStream.range(0, problem.seeds())
                .mapToObj(i -> pool.submit(() -> MarginRun.play(problem, values, first + i, game)))
                .toList();
    }

    private static MarginLine headline(List<MarginLine> lines) {
        return lines.stream()
                .filter(line -> line.threshold().isPresent())
                .findFirst()
                .orElse(lines.get(0));
    }

    MarginProblem problem() {
        return problem;
    }

    /** In the order in which they were planned. */
    List<MarginRun> runs() {
        return Collections.unmodifiableList(runs);
    }

    List<MarginRun> runs(List<Double> values) {
        return runs.stream().filter(run -> run.values().equals(values)).toList();
    }

    List<MarginLine> lines() {
        return lines;
    }

    /** The only line or, with two keys, the first that has a threshold. */
    MarginLine headline() {
        return headline(lines);
    }

    PredictedLine predicted(MarginLine line) {
        return predicted.get(lines.indexOf(line));
    }

    /** Of the scenario as it was given or, if a varied key moves the equilibrium, at {@link #linearisedAt}. */
    Optional<ModeReport> modes() {
        return Optional.ofNullable(modes);
    }

    String whyNoModes() {
        return whyNoModes;
    }

    boolean movesEquilibrium() {
        return problem.keys().stream().anyMatch(VariedKey::movesEquilibrium);
    }

    List<Double> linearisedAt() {
        return linearisedAt;
    }

    /** Whether any run got far enough to show how play goes. */
    public boolean isComplete() {
        return runs.stream()
                .anyMatch(run -> run.kind() != Settling.Kind.NO_DISPATCH && run.kind() != Settling.Kind.UNDECIDED);
    }
}
