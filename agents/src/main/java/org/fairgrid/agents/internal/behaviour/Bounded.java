package org.fairgrid.agents.internal.behaviour;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fairgrid.agents.behaviour.Behaviour;
import org.fairgrid.agents.behaviour.Turn;
import org.fairgrid.agents.internal.learning.WeightedDraw;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Response;
import org.fairgrid.market.internal.follower.FollowerModel;
import org.fairgrid.market.internal.follower.Named;

/** Boundedly rational followers: they are honest, but see or reason imperfectly. docs/behaviours.md gives the formulas and their sources. */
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

    record Satisficing(FollowerModel model, double threshold) implements Behaviour {
        @Override
        public Response decide(Response plan, Turn turn) {
            double staying = cost(model, turn.previous(), turn);
            return threshold > 0 && staying - cost(model, plan, turn) <= threshold * Math.abs(staying)
                    ? turn.previous()
                    : plan;
        }
    }

    /** Weighting the losses up by a factor has the same minimum as weighting the bill down by it. */
    record LossAverse(double aversion) implements Behaviour {
        @Override
        public Offer perceive(Offer offer, Turn turn) {
            Offer seen =
                    withPowerPricesTimes(offer, Series.constant(offer.tariff().size(), 1 / aversion));
            return seen.withHubPrices(
                    seen.exportTariff(), Named.map(offer.fuelPrices(), (fuel, price) -> price.times(1 / aversion)));
        }
    }

    /**
     * Chooses among 2·steps + 1 different plans. They lie about evenly along a path from no response, through the plan
     * handed in, to the follower's limits.
     */
    record Logit(FollowerModel model, double temperature, int steps) implements Behaviour {
        /** A part of the path below this share of its length is a solver's noise, and would only repeat a plan. */
        private static final double NO_LENGTH = 1e-6;

        @Override
        public Response decide(Response plan, Turn turn) {
            if (temperature == 0) {
                return plan;
            }
            List<Response> options = options(plan);
            double[] costs = options.stream()
                    .mapToDouble(option -> cost(model, option, turn))
                    .toArray();
            double least = Arrays.stream(costs).min().orElseThrow();
            double size = Math.abs(cost(model, plan, turn));
            // A plan that costs nothing gives the temperature no scale, so the spread of the costs stands in.
            double scale =
                    temperature * (size > 0 ? size : Arrays.stream(costs).max().orElseThrow() - least);
            double[] weights = Arrays.stream(costs)
                    .map(cost -> cost == least ? 1 : StrictMath.exp((least - cost) / scale))
                    .toArray();
            return options.get(WeightedDraw.index(weights, turn.random()));
        }

        private List<Response> options(Response plan) {
            Response none = model.baseline();
            Response most = model.nearest(lever -> lever.beyondMw(none, plan));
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

        /** The difference in all settings between two plans. */
        private double distanceMw(Response one, Response other) {
            return model.levers().stream()
                    .flatMapToDouble(lever -> Arrays.stream(
                            lever.settingMw(other).minus(lever.settingMw(one)).toArray()))
                    .reduce(0, (sum, mw) -> sum + Math.abs(mw));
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
            return withPowerPricesTimes(offer, Series.of(factor));
        }
    }

    /** Scales the tariff, the export tariff and the carbon prices. */
    private static Offer withPowerPricesTimes(Offer offer, Series factor) {
        Series exportTariff = offer.exportTariff();
        return offer.withTariff(factor.times(offer.tariff()))
                .withCarbonPrices(
                        offer.carbonPricesPerT().stream().map(factor::times).toList())
                .withHubPrices(exportTariff == null ? null : factor.times(exportTariff), offer.fuelPrices());
    }

    private static double cost(FollowerModel model, Response plan, Turn turn) {
        return model.costs(plan, turn.seen()).total();
    }
}
