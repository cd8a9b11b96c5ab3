package org.fairgrid.agents;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.fairgrid.grid.Branch;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.CarbonTiers;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.Network;
import org.fairgrid.grid.Renewable;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Zone;
import org.fairgrid.market.Flexibility;
import org.fairgrid.market.MarketRules;
import org.fairgrid.market.ResponseCosts;
import org.fairgrid.scenarios.Communication;
import org.fairgrid.scenarios.Coordination;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.GameSettings;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;

/** Scenarios for tests, and a quiet way to play them. */
public final class Games {
    /** Held, since a logger that nobody holds forgets its level. */
    private static final Logger JADE = Logger.getLogger("");

    private Games() {}

    static void silenceJade() {
        JADE.setLevel(Level.WARNING);
    }

    public static Scenario load(String name, String... overrides) {
        return ScenarioFile.load(name, List.of(overrides)).scenario();
    }

    public static Outcome play(Scenario scenario) {
        silenceJade();
        return Game.play(scenario, new GameObserver() {});
    }

    /**
     * Eight hours on three buses, with a coal unit, a gas unit and wind. Every quantity follows the size, so that sizes
     * differ only in their units, and periods only in how finely they cut the same two-hour steps.
     */
    static Scenario small(double sizeMw, double periodHours, int followers) {
        Horizon horizon = new Horizon((int) (8 / periodHours), periodHours);
        Function<double[], Series> steps =
                values -> Series.generate(horizon.periods(), t -> values[(int) (t * periodHours / 2)]);
        Network network = new Network(
                sizeMw,
                List.of(
                        new Bus(1, true, 0, 0, 0, 0, 0.9, 1.05),
                        new Bus(2, false, 0.1 * sizeMw, 0.02 * sizeMw, 0, 0, 0.9, 1.05),
                        new Bus(3, false, sizeMw, 0.2 * sizeMw, 0, 0, 0.9, 1.05)),
                List.of(
                        new Branch(1, 2, 0.01, 0.02, 0, 0, 1, 0, 0, 0),
                        new Branch(2, 3, 0.01, 0.02, 0, 0, 1, 0, 0, 0)));
        Leader leader = new Leader(
                Series.constant(horizon.periods(), 60),
                20,
                3000,
                new CarbonTiers(sizeMw, List.of(sizeMw), List.of(40.0, 60.0)),
                List.of(unit("coal", 1, sizeMw, 30, 0.9), unit("gas", 2, sizeMw, 62, 0.4)),
                List.of(),
                List.of(new Renewable(
                        "wind",
                        2,
                        0,
                        steps.apply(new double[] {0.4, 0.3, 0.1, 0.2}).times(sizeMw))));
        List<Follower> all = IntStream.range(0, followers)
                .mapToObj(r -> new Follower(
                        new Zone("follower " + r, List.of(3)),
                        new Flexibility(
                                steps.apply(new double[] {0.6, 0.8, 1, 0.7 + 0.1 * (r % 3)})
                                        .times(sizeMw / followers),
                                Series.constant(horizon.periods(), 0.1 + 0.05 * (r % 4)),
                                Series.constant(horizon.periods(), 0.15),
                                8,
                                steps.apply(new double[] {1, 0, 0, 0})),
                        new ResponseCosts(120, 15, 500, 0.5, 0.3)))
                .toList();
        return new Scenario(
                "small",
                1,
                horizon,
                network,
                leader,
                all,
                usualMarket(steps.apply(new double[] {60, 90, 130, 100})),
                new GameSettings(1e-4, 50, 1e-3, 0.01, 0, false, 10_000, 10, 1, Coordination.GAME),
                Communication.PERFECT);
    }

    /** Two tiers of prices, and the reader's defaults for the rest. */
    private static MarketRules usualMarket(Series tariff) {
        return load(
                        "town",
                        "periods=" + tariff.size(),
                        "leader={generators: [{name: g, bus: 1, maxMw: 1}]}",
                        "followers=[{name: f, buses: [2], baseLoadMw: 1}]",
                        "market={carbon: {prices: [40, 60], thresholds: [0.4]}}",
                        "market.tariff=" + Arrays.toString(tariff.toArray()))
                .market();
    }

    private static Generator unit(String name, int bus, double sizeMw, double price, double emission) {
        return new Generator(
                name,
                bus,
                0,
                sizeMw,
                -sizeMw,
                sizeMw,
                Double.POSITIVE_INFINITY,
                Double.POSITIVE_INFINITY,
                new Generator.Cost(20 / sizeMw, price, 0.1 * sizeMw, sizeMw),
                emission,
                0,
                0,
                new Generator.Initial(true, 8, 0.3 * sizeMw),
                null);
    }
}
