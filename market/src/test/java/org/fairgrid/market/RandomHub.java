package org.fairgrid.market;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.hub.Device;
import org.fairgrid.market.hub.DeviceCosts;
import org.fairgrid.market.hub.Hub;
import org.fairgrid.market.hub.HubCosts;
import org.fairgrid.market.internal.follower.Named;

/**
 * A seeded hub with every kind of device and the awkward cases: negative prices, exports, no wear, a fuel that is also made
 * on site, a limit that stands for "none", any size and any length of period.
 */
record RandomHub(RandomFollower load, Flexibility flexibility, ResponseCosts costs, Offer offer) {

    static RandomHub of(long seed, int periods) {
        return new Draw(seed, periods).hub();
    }

    Horizon horizon() {
        return load.horizon();
    }

    DemandResponse problem() {
        return new DemandResponse(horizon(), flexibility, costs);
    }

    private static final class Draw {
        private final SplittableRandom random;
        private final int periods;
        private final RandomFollower load;
        private final double mw;
        private final List<Device> devices = new ArrayList<>();

        Draw(long seed, int periods) {
            this.periods = periods;
            random = new SplittableRandom(~seed);
            load = RandomFollower.of(seed, periods);
            mw = Math.max(1e-3, load.flexibility().baseLoadMw().max());
        }

        RandomHub hub() {
            devices.add(converter("boiler", "gas", random.nextBoolean() ? 3 : 1e4, "heat", 0.9));
            devices.add(converter("chiller", "power", 1, "cooling", 3));
            maybe(converter("pump", "power", 0.3, "heat", 3));
            maybe(converter("methaniser", "power", 2, "gas", 0.6));
            maybe(new Device.Converter(
                    "chp", "gas", 2 * mw, Named.of(List.of("power", "heat"), name -> name, name -> series(0.3, 0.45))));
            Series sunMw = series(0, 2 * mw);
            maybe(new Device.Source("sun", "power", sunMw, sunMw.max()));
            maybe(store("tank", "heat", series(1, 1), series(0, 0)));
            maybe(store("cars", "power", series(0.5, 1), series(0, 0.1 * mw)));
            Series setpointC = series(20, 21);
            maybe(new Device.Building(
                    "hall",
                    "heat",
                    "cooling",
                    0.2 * mw,
                    0.03 * mw,
                    series(5, 35),
                    setpointC,
                    series(1, 2),
                    setpointC.get(0),
                    setpointC.get(periods - 1)));
            double wear = random.nextBoolean() ? 0 : 8;
            Map<String, DeviceCosts> costs = Named.of(devices, Device::name, device -> costs(device, wear));
            Series tariff = series(-40, 140);
            Hub hub = new Hub(
                    random.nextBoolean() ? Double.POSITIVE_INFINITY : 2.5 * mw,
                    random.nextInt(3) * mw / 4,
                    Map.of("heat", series(0, mw)),
                    devices,
                    Map.of("gas", series(0.2, 0.25)),
                    null);
            return new RandomHub(
                    load,
                    load.flexibility().withHub(hub),
                    load.costs()
                            .withHub(new HubCosts(
                                    costs, tariff, tariff.minus(series(0, 30)), Map.of("gas", series(20, 50)))),
                    load.offer().withTariff(tariff));
        }

        private DeviceCosts costs(Device device, double wear) {
            boolean building = device instanceof Device.Building;
            return new DeviceCosts(
                    series(0, building || device instanceof Device.Source ? 0 : 5),
                    building ? 0 : wear,
                    series(0, building ? wear * mw : 0));
        }

        private Device converter(String name, String input, double size, String output, double rate) {
            return new Device.Converter(name, input, size * mw, Map.of(output, series(0.9 * rate, rate)));
        }

        private Device store(String name, String carrier, Series availability, Series drainMw) {
            return new Device.Store(
                    name,
                    carrier,
                    2 * mw,
                    0.5 * mw,
                    0.3 * mw,
                    0.9,
                    0.95,
                    0.02,
                    series(0, 0.4),
                    series(0.9, 0.9),
                    0.5,
                    0.5,
                    availability,
                    drainMw);
        }

        private void maybe(Device device) {
            if (random.nextInt(3) > 0) {
                devices.add(device);
            }
        }

        private Series series(double least, double most) {
            return Series.generate(periods, t -> least + (most - least) * random.nextDouble());
        }
    }
}
