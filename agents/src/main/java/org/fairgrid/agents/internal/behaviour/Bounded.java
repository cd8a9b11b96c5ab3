package org.fairgrid.agents.internal.behaviour;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fairgrid.agents.behaviour.Behaviour;
import org.fairgrid.agents.behaviour.Turn;
import org.fairgrid.agents.internal.guard.Lottery;
import org.fairgrid.grid.Series;
import org.fairgrid.market.DemandResponse;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Response;

/** Followers that mean well, and see or reason imperfectly. docs/behaviours.md gives the formulas and their sources. */
final class Bounded {
    private Bounded() {}

    record Inattentive(double attention) implements Behaviour {
        @Override
        public Offer perceive(Offer offer, Turn turn) {
            return offer.withCarbonPricesTimes(attention);
        }
    }

    record Inertia(double weight) implements Behaviour {
        @Override
        public Response decide(Response plan, Turn turn) {
            return plan.towards(turn.previous(), weight);
        }
    }

    record Satisficing(double threshold) implements Behaviour {
        @Override
        public Response decide(Response plan, Turn turn) {
            double staying = cost(turn.previous(), turn);
            return threshold > 0 && staying - cost(plan, turn) <= threshold * Math.abs(staying)
                    ? turn.previous()
                    : plan;
        }
    }

    /** Weighting the losses up by a factor has the same minimum as weighting the bill down by it. */
    record LossAverse(double aversion) implements Behaviour {
        @Override
        public Offer perceive(Offer offer, Turn turn) {
            return offer.withTariff(offer.tariff().times(1 / aversion)).withCarbonPricesTimes(1 / aversion);
        }
    }

    /**
     * Chooses among 2·steps + 1 different plans. They lie about evenly along a path from no response, through the plan
     * handed in, to the follower's limits.
     */
    record Logit(double temperature, int steps) implements Behaviour {
        /** A part of the path below this share of its length is a solver's noise, and would only repeat a plan. */
        private static final double NO_LENGTH = 1e-6;

        @Override
        public Response decide(Response plan, Turn turn) {
            if (temperature == 0) {
                return plan;
            }
            List<Response> options = options(plan, turn.self().problem());
            double[] costs =
                    options.stream().mapToDouble(option -> cost(option, turn)).toArray();
            double least = Arrays.stream(costs).min().orElseThrow();
            double size = Math.abs(cost(plan, turn));
            // A plan that costs nothing gives the temperature no scale, so the spread of the costs stands in.
            double scale =
                    temperature * (size > 0 ? size : Arrays.stream(costs).max().orElseThrow() - least);
            double[] weights = Arrays.stream(costs)
                    .map(cost -> cost == least ? 1 : StrictMath.exp((least - cost) / scale))
                    .toArray();
            return options.get(Lottery.draw(weights, turn.random()));
        }

        private List<Response> options(Response plan, DemandResponse problem) {
            Response none = problem.none();
            Response most = problem.response(problem.maxCurtailMw(), problem.maxShiftMw());
            double belowMw = distanceMw(none, plan);
            double lengthMw = belowMw + distanceMw(plan, most);
            if (lengthMw == 0) {
                return List.of(plan);
            }
            int intervals = 2 * steps;
            double share = belowMw / lengthMw;
            int fewest = share > NO_LENGTH ? 1 : 0;
            int mostBelow = share < 1 - NO_LENGTH ? intervals - 1 : intervals;
            int below = Math.max(fewest, Math.min(mostBelow, (int) Math.round(share * intervals)));
            return IntStream.rangeClosed(-below, intervals - below)
                    .mapToObj(j -> j < 0
                            ? plan.towards(none, (double) -j / below)
                            : j > 0 ? plan.towards(most, (double) j / (intervals - below)) : plan)
                    .toList();
        }

        /** All curtailing and shifting between two plans, of which the second has more of each. */
        private static double distanceMw(Response less, Response more) {
            return Math.max(
                    0,
                    more.curtailMw().sum()
                            + more.shiftOutMw().sum()
                            - less.curtailMw().sum()
                            - less.shiftOutMw().sum());
        }
    }

    /** A log-normal factor with a mean of 1 on each period's prices, whose logarithm is autoregressive. */
    record ForecastError(double sigma, double correlation) implements Behaviour {
        @Override
        public Offer perceive(Offer offer, Turn turn) {
            if (sigma == 0) {
                return offer;
            }
            double[] factor = new double[offer.tariff().size()];
            double z = turn.random().nextGaussian();
            for (int t = 0; t < factor.length; t++) {
                factor[t] = StrictMath.exp(sigma * z - sigma * sigma / 2);
                z = correlation * z
                        + Math.sqrt(1 - correlation * correlation)
                                * turn.random().nextGaussian();
            }
            UnaryOperator<Series> blur = price -> Series.generate(factor.length, t -> factor[t] * price.get(t));
            return new Offer(
                    blur.apply(offer.tariff()),
                    offer.intensityTPerMwh(),
                    offer.carbonPricesPerT().stream().map(blur).toList(),
                    offer.thresholdsT());
        }
    }

    private static double cost(Response plan, Turn turn) {
        return turn.self().problem().costs(plan, turn.seen()).total();
    }
}
