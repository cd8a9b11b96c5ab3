package org.fairgrid.analysis.internal.rolling;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.fairgrid.analysis.internal.scenario.Copies;
import org.fairgrid.analysis.internal.scenario.ScenarioBuilder;
import org.fairgrid.analysis.rolling.RollingPlan;
import org.fairgrid.analysis.rolling.RollingRules;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.Renewable;
import org.fairgrid.grid.Series;
import org.fairgrid.market.hub.Hub;
import org.fairgrid.market.internal.follower.Flexibilities;
import org.fairgrid.market.internal.follower.Named;
import org.fairgrid.market.internal.hub.DeviceCopies;
import org.fairgrid.market.internal.hub.HubGaps;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.Seeds;

/**
 * Forecasts of load and renewables, among them a hub's fixed demands and sources. The error of each series follows its own stationary AR(1) process z, and a forecast
 * misses whatever is new in z since the last measured period. So a forecast is exact for that period, worsens with
 * distance, and is revised smoothly. The process moves minute by minute, so that one seed gives the same weather
 * whatever the length of a step.
 */
public final class Forecasts {
    private final Scenario day;
    private final RollingRules rules;
    private final Map<List<String>, Series> newsBySeries = new HashMap<>();

    public Forecasts(RollingPlan plan) {
        day = plan.day();
        rules = plan.rules();
    }

    /** The forecast of the whole day once this many periods have been measured. With 0 it is the day-ahead forecast. */
    public Scenario knowing(int periods) {
        Leader leader = day.leader();
        List<Renewable> plants = leader.renewables().stream()
                .map(plant -> foreseen(plant, periods))
                .toList();
        return new ScenarioBuilder(day)
                .renewables(plants)
                .build()
                .withFollowers(day.followers().stream()
                        .map(follower -> foreseen(follower, periods))
                        .toList());
    }

    private Renewable foreseen(Renewable plant, int known) {
        Series factor = factor("renewable", plant.name(), rules.renewableError(), known);
        return Copies.withAvailableMw(plant, factor.times(plant.availableMw()));
    }

    private Follower foreseen(Follower follower, int known) {
        Series factor = factor("load", follower.name(), rules.loadError(), known);
        Follower foreseen =
                Copies.withFlexibility(follower, Flexibilities.forecast(follower.flexibility(), factor), null);
        return Copies.withHub(foreseen, hub -> foreseen(follower.name(), hub, known));
    }

    private Hub foreseen(String follower, Hub hub, int known) {
        Map<String, Series> demandsMw = Named.map(
                hub.demandsMw(),
                (carrier, mw) -> mw.times(factor("demand of " + follower, carrier, rules.loadError(), known)));
        return DeviceCopies.withSources(
                DeviceCopies.withDemands(hub, demandsMw),
                source -> source.availableMw()
                        .times(factor("source of " + follower, source.name(), rules.renewableError(), known)));
    }

    /** The forecast before the day begins. A demand that a hub could not meet if it came true is left out of it. */
    Scenario dayAhead() {
        Scenario forecast = knowing(0);
        return forecast.withFollowers(forecast.followers().stream()
                .map(follower -> Copies.withHub(
                        follower,
                        hub -> HubGaps.playable(
                                day.horizon(), hub, follower.flexibility().baseLoadMw())))
                .toList());
    }

    /** The forecast over the true value, in each period. It is lognormal with mean 1. */
    private Series factor(String kind, String name, double sd, int known) {
        Series news = newsBySeries.computeIfAbsent(List.of(kind, name), unused -> news(kind, name));
        double memory = StrictMath.exp(-day.horizon().periodHours() / rules.errorHours());
        double sigma = Math.sqrt(StrictMath.log1p(sd * sd));
        double[] factor = new double[day.horizon().periods()];
        double error = 0;
        double variance = 0;
        for (int t = 0; t < factor.length; t++) {
            if (t >= known) {
                error = memory * error + news.get(t);
                variance = memory * memory * variance + (t == 0 ? 1 : 1 - memory * memory);
            }
            factor[t] = StrictMath.exp(sigma * error - sigma * sigma * variance / 2);
        }
        return Series.of(factor);
    }

    /**
     * The innovations of z: for each period, the part of z at its end that could not be known at its start. For the
     * first period that is all of z.
     */
    private Series news(String kind, String name) {
        Random random = Seeds.stream(day.seed(), "forecast", kind, name);
        double hours = day.horizon().periodHours();
        long ticks = Math.max(1, Math.round(60 * hours));
        double memory = StrictMath.exp(-hours / ticks / rules.errorHours());
        double[] news = new double[day.horizon().periods()];
        news[0] = random.nextGaussian();
        for (int t = 0; t < news.length; t++) {
            for (long tick = 0; tick < ticks; tick++) {
                news[t] = memory * news[t] + Math.sqrt(1 - memory * memory) * random.nextGaussian();
            }
        }
        return Series.of(news);
    }
}
