package org.fairgrid.analysis.internal.run;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fairgrid.agents.FollowerOutcome;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Round;
import org.fairgrid.agents.Settlement;
import org.fairgrid.analysis.internal.chart.Chart;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.chart.Figure.Size;
import org.fairgrid.analysis.internal.chart.Palette;
import org.fairgrid.analysis.internal.chart.Points;
import org.fairgrid.analysis.internal.chart.RangeAndMedian;
import org.fairgrid.analysis.internal.chart.Scale;
import org.fairgrid.analysis.internal.format.DisplayUnit;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.PriceFactors;
import org.fairgrid.scenarios.Scenario;

/** Carbon prices, and the Shapley values and factors behind them. */
final class PriceFigures {
    private static final int MOST_NAMED = 8;

    private final List<FollowerOutcome> followers;
    private final List<String> names;
    private final Series shapley;
    private final String shapleyLabel;

    private PriceFigures(List<FollowerOutcome> followers) {
        this.followers = followers;
        names = followers.stream().map(FollowerOutcome::name).toList();
        Series tonnes = each(FollowerOutcome::shapleyT);
        DisplayUnit mass = DisplayUnit.mass(tonnes.max());
        shapley = mass.of(tonnes);
        shapleyLabel = "Shapley value (" + mass.symbol() + " CO₂)";
    }

    static Page.Section section(Scenario scenario, Outcome outcome, Settlement settlement) {
        PriceFigures of = new PriceFigures(settlement.followers());
        List<Figure> figures = new ArrayList<>(List.of(of.byPeriod(scenario)));
        if (!scenario.game().coordination().isCooperative()) {
            figures.add(of.byRound(outcome));
        }
        figures.add(of.shapleyValues(CoalitionTables.method(scenario, settlement)));
        figures.add(of.names.size() <= MOST_NAMED ? of.factorsByName() : of.factorsByValue());
        return new Page.Section("Carbon prices", figures, CoalitionTables.forReport(settlement));
    }

    private Figure byPeriod(Scenario scenario) {
        Horizon horizon = scenario.horizon();
        boolean priced = !followers.get(0).offer().carbonPricesPerT().isEmpty();
        List<Series> prices = followers.stream()
                .map(f -> priced ? f.offer().carbonPricesPerT().get(0) : Series.constant(horizon.periods(), 0))
                .toList();
        Chart chart = new Chart(Scale.hours(horizon), "Price per tonne").including(0);
        return RangeAndMedian.drawEach(chart, "followers", names, prices, series -> Points.steps(horizon, series))
                .figure(
                        Size.HALF,
                        "Carbon price by period",
                        priced
                                ? "The first tier, as last posted; prices.csv holds every tier."
                                : "The scheme " + scenario.market().mechanism() + " puts no price on carbon.");
    }

    private Figure byRound(Outcome outcome) {
        List<Round> rounds = outcome.rounds();
        List<Series> prices = IntStream.range(0, names.size())
                .mapToObj(r -> Series.generate(
                        rounds.size(), k -> rounds.get(k).meanCarbonPricePerT().get(r)))
                .toList();
        return RangeAndMedian.drawEach(
                        ConvergenceFigures.marked(
                                new Chart(Scale.rounds(Math.max(1, rounds.size())), "Price per tonne"), outcome),
                        "followers",
                        names,
                        prices,
                        Points::atPlaces)
                .figure(Size.HALF, "Carbon price by round", "The first tier, averaged over the periods.");
    }

    private Figure shapleyValues(String method) {
        Series zero = shapley.times(0);
        Chart chart;
        if (names.size() <= MOST_NAMED) {
            chart = new Chart(Scale.names(names), shapleyLabel)
                    .sideways()
                    .bars(
                            "Shapley value",
                            Palette.BLUE,
                            Points.atPlaces(shapley),
                            zero,
                            Math.min(0.6, 0.25 * names.size()));
        } else {
            Series ranked = Series.of(
                            Arrays.stream(shapley.times(-1).toArray()).sorted().toArray())
                    .times(-1);
            chart = new Chart(
                            Scale.places("Followers, from the highest value down", names.size(), Integer::toString),
                            shapleyLabel)
                    .band("Shapley value", Palette.BLUE, Points.stepsAtPlaces(zero), Points.stepsAtPlaces(ranked));
        }
        return chart.level("Mean", Palette.INK, shapley.sum() / shapley.size())
                .figure(Size.HALF, "Shapley values", method);
    }

    private Figure factorsByName() {
        Chart chart = new Chart(Scale.names(names), "Factor on the carbon price")
                .sideways()
                .including(0.95, 1.05);
        List<String> labels = List.of("Round", "History", "Scale", "Shapley", "Product");
        List<Color> colors = List.of(Palette.GREY, Palette.ORANGE, Palette.GREEN, Palette.BLUE, Palette.INK);
        List<ToDoubleFunction<PriceFactors>> factors = List.of(
                PriceFactors::round,
                PriceFactors::history,
                PriceFactors::scale,
                PriceFactors::shapley,
                PriceFactors::product);
        for (int k = 0; k < factors.size(); k++) {
            ToDoubleFunction<PriceFactors> factor = factors.get(k);
            double offset = 0.15 * (k - 2);
            Points ends = new Points(
                    Series.generate(names.size(), r -> r + 1 + offset).toArray(),
                    each(f -> factor.applyAsDouble(f.factors())).toArray());
            chart.bars(labels.get(k), colors.get(k), ends, Series.constant(names.size(), 1), 0.13);
        }
        boolean unused = followers.stream().allMatch(f -> f.factors().equals(new PriceFactors(1, 1, 1, 1)));
        return chart.level("", Palette.MUTED, 1)
                .figure(
                        Size.HALF,
                        "Price factors",
                        unused
                                ? "Every factor is 1: all followers pay the same prices."
                                : "Left of 1 is a discount, right of 1 a surcharge.");
    }

    private Figure factorsByValue() {
        double[] values = shapley.toArray();
        return new Chart(Scale.enclosing(shapleyLabel, shapley.min(), shapley.max()), "Factor on the carbon price")
                .level("", Palette.MUTED, 1)
                .dots(
                        "Product of all four factors",
                        Palette.INK,
                        new Points(values, each(f -> f.factors().product()).toArray()))
                .dots(
                        "Shapley factor",
                        Palette.BLUE,
                        new Points(values, each(f -> f.factors().shapley()).toArray()))
                .figure(Size.HALF, "Price factors", "A dot of each colour for every follower. Below 1 is a discount.");
    }

    private Series each(ToDoubleFunction<FollowerOutcome> value) {
        return Series.of(followers.stream().mapToDouble(value).toArray());
    }
}
