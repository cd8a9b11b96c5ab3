package org.fairgrid.analysis.internal.margin;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.internal.stability.ReplyAge;
import org.fairgrid.analysis.internal.batch.GamePool;
import org.fairgrid.analysis.internal.stability.Linearisation;
import org.fairgrid.analysis.internal.stability.NoPredictionException;
import org.fairgrid.scenarios.Scenario;

/** Predicts a margin's thresholds. It linearises once for each equilibrium that the varied keys lead to. */
final class MarginPredictor {
    /** Up to this many loads, which are followers times periods, a linearisation costs less than a run does. */
    private static final int FEW_LOADS = 24;

    private final MarginProblem problem;
    private final Function<Scenario, Outcome> game;
    private final GamePool pool;
    private final Map<List<Double>, Future<Linearisation>> linearised = new HashMap<>();

    MarginPredictor(MarginProblem problem, Function<Scenario, Outcome> game, GamePool pool) {
        this.problem = problem;
        this.game = game;
        this.pool = pool;
    }

    /** The values of those keys that move the equilibrium. Runs that agree in them share a linearisation. */
    static List<Double> equilibriumOf(MarginProblem problem, List<Double> values) {
        List<VariedKey> keys = problem.keys();
        return IntStream.range(0, keys.size())
                .filter(k -> keys.get(k).movesEquilibrium())
                .mapToObj(values::get)
                .toList();
    }

    private Future<Linearisation> begin(List<Double> values) {
        return linearised.computeIfAbsent(
                equilibriumOf(problem, values),
                equilibrium -> pool.submit(() -> Linearisation.of(problem.scenario(values), game)));
    }

    /** @throws NoPredictionException if there is none at these values */
    Linearisation at(List<Double> values) {
        return GamePool.await(begin(values));
    }

    /** @param headline whether the line is worth a linearisation at each value even in a large game */
    PredictedLine along(MarginLine line, boolean headline) {
        Scenario own = problem.file().scenario();
        boolean free = !problem.first().movesEquilibrium();
        if (!free && !headline && own.followers().size() * own.horizon().periods() > FEW_LOADS) {
            return PredictedLine.none("each value would need an equilibrium of its own");
        }
        ThresholdSearch search =
                new ThresholdSearch(problem.first(), free ? ThresholdSearch.EXACT : ThresholdSearch.MEASURED, false);
        SortedMap<Double, Double> contraction = new TreeMap<>();
        try {
            // The scan alone could step over a change that the runs have found.
            List<Double> next = Stream.concat(
                            search.next().stream(),
                            line.thresholds().stream().flatMap(found -> Stream.of(found.low(), found.high())))
                    .distinct()
                    .toList();
            while (!next.isEmpty()) {
                contractions(next, line, contraction);
                next.forEach(value ->
                        search.add(new Tally(value, contraction.getOrDefault(value, 1.0) < 1 ? 1 : 0, 1)));
                next = search.next();
            }
            if (free) {
                contractions(line.tallies().stream().map(Tally::value).toList(), line, contraction);
            }
        } catch (NoPredictionException e) {
            return PredictedLine.none(String.valueOf(e.getMessage()));
        }
        return new PredictedLine(search.thresholds(), contraction, null);
    }

    private void contractions(List<Double> firsts, MarginLine line, Map<Double, Double> into) {
        List<List<Double>> points = firsts.stream()
                .map(first -> MarginProblem.values(first, line.others()))
                .toList();
        List<GameSpeed> speeds =
                points.stream().map(problem::scenario).map(GameSpeed::of).toList();
        List<Future<Linearisation>> begun = points.stream().map(this::begin).toList();
        for (int i = 0; i < points.size(); i++) {
            into.put(
                    firsts.get(i),
                    GamePool.await(begun.get(i))
                            .contraction(speeds.get(i).damping(), speeds.get(i).age()));
        }
    }

    /** The two numbers through which a scenario's network and settings enter the prediction. */
    private record GameSpeed(double damping, int age) {
        static GameSpeed of(Scenario scenario) {
            if (scenario.game().autoDamping()) {
                throw new NoPredictionException("game.damping: auto changes the damping during play");
            }
            int age = ReplyAge.of(scenario)
                    .orElseThrow(() ->
                            new NoPredictionException("the replies are not all equally old, as the formula assumes"));
            return new GameSpeed(scenario.game().damping(), age);
        }
    }
}
