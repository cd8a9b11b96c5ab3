package org.fairgrid.agents.internal.search;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fairgrid.grid.Series;

/**
 * A local model of one round: how the followers' replies, and so each schedule's cost, would change with the leader's
 * probabilities. The replies are taken as linear in them, with slopes from the followers' answers to the probes.
 */
final class MixtureModel {
    private static final int MOST_EXCHANGES = 100;
    private static final int BISECTIONS = 40;

    /** One tangent of a cost: its value at the replies, and its slope in each probability. */
    private record Line(double value, Series slope) {}

    private final Series probabilities;
    private final Series replyMw;
    private final List<Series> slopesMw;
    private final List<List<Line>> lines;

    /** @param slopesMw for each schedule, the change of the replies per unit of its probability */
    MixtureModel(Series probabilities, Series replyMw, List<Series> slopesMw, List<CostCuts> costs) {
        this.probabilities = probabilities;
        this.replyMw = replyMw;
        this.slopesMw = slopesMw;
        lines = costs.stream()
                .map(cost -> cost.all().stream()
                        .map(cut -> new Line(
                                cut.at(replyMw),
                                Series.generate(
                                        slopesMw.size(), j -> cut.slopePerMw().dot(slopesMw.get(j)))))
                        .toList())
                .toList();
    }

    Series repliesTo(Series mixture) {
        Series change = mixture.minus(probabilities);
        Series loadMw = replyMw;
        for (int j = 0; j < change.size(); j++) {
            loadMw = loadMw.plus(slopesMw.get(j).times(change.get(j)));
        }
        return loadMw;
    }

    /** By how much a mixture would be dearer than the cheapest schedule, at the replies to it. */
    double excess(Series mixture) {
        Series costs = costs(mixture);
        return costs.dot(mixture) - costs.min();
    }

    /**
     * The mixture under which the schedules in use would tie, and no other would be cheaper. Probability goes from the
     * dearest schedule to the cheapest until the two tie, again and again.
     *
     * @param radius the most by which a probability may change
     * @param reluctance a cost per unit of change, so that schedules which hardly differ do not trade places for nothing
     */
    Series balanced(double radius, double reluctance) {
        UnaryOperator<Series> felt =
                mixture -> costs(mixture).plus(mixture.minus(probabilities).times(reluctance));
        Series least = Series.generate(probabilities.size(), j -> Math.max(0, probabilities.get(j) - radius));
        Series most = Series.generate(probabilities.size(), j -> probabilities.get(j) + radius);
        Series mixture = probabilities;
        for (int exchange = 0; exchange < MOST_EXCHANGES; exchange++) {
            Series costs = felt.apply(mixture);
            Series spare = mixture.minus(least);
            Series room = most.minus(mixture);
            int from = highest(costs, spare);
            int to = highest(costs.times(-1), room);
            if (from < 0 || to < 0 || costs.get(from) - costs.get(to) <= 1e-6 * reluctance) {
                break;
            }
            mixture = untilTied(mixture, from, to, Math.min(spare.get(from), room.get(to)), felt);
        }
        return mixture;
    }

    private static Series untilTied(Series mixture, int from, int to, double limit, UnaryOperator<Series> costs) {
        Series direction = Probabilities.only(to, mixture.size()).minus(Probabilities.only(from, mixture.size()));
        DoublePredicate stillCheaper =
                amount -> costs.apply(mixture.plus(direction.times(amount))).dot(direction) < 0;
        double low = stillCheaper.test(limit) ? limit : 0;
        double high = limit;
        for (int step = 0; step < BISECTIONS && low < high; step++) {
            double middle = (low + high) / 2;
            if (stillCheaper.test(middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return mixture.plus(direction.times(low));
    }

    /** The position of the highest value among those with some leeway, or −1. */
    private static int highest(Series values, Series leeway) {
        return IntStream.range(0, values.size())
                .filter(j -> leeway.get(j) > 1e-14)
                .boxed()
                .max(Comparator.comparingDouble(values::get))
                .orElse(-1);
    }

    private Series costs(Series mixture) {
        Series change = mixture.minus(probabilities);
        return Series.generate(
                lines.size(),
                j -> lines.get(j).stream()
                        .mapToDouble(line -> line.value() + line.slope().dot(change))
                        .max()
                        .orElseThrow());
    }
}
