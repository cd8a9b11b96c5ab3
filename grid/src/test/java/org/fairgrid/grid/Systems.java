package org.fairgrid.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Small power systems for tests. */
public final class Systems {
    public static final double UNLIMITED = Double.POSITIVE_INFINITY;

    public int periods = 1;
    public double hours = 1;
    public double baseMva = 100;
    public double lossPrice = 60;
    public double curtailmentPenalty;
    public CarbonTiers carbon = CarbonTiers.FREE;
    public final List<Bus> buses = new ArrayList<>();
    public final List<Branch> branches = new ArrayList<>();
    public final List<Generator> units = new ArrayList<>();
    public final List<Storage> stores = new ArrayList<>();
    public final List<Renewable> renewables = new ArrayList<>();
    public final List<Connection> connections = new ArrayList<>();
    public @Nullable Series reserveMw;
    public final List<Zone> zones = new ArrayList<>();
    public final List<Series> loads = new ArrayList<>();

    /** Bus 1 feeds a follower at bus 2 over one line. */
    public static Systems twoBuses(double r, double x, double ratingMva, double... loadMw) {
        Systems made = new Systems();
        made.periods = loadMw.length;
        made.buses.add(new Bus(1, true, 0, 0, 0, 0, 0.9, 1));
        made.buses.add(new Bus(2, false, 1, 0, 0, 0, 0.9, 1.1));
        made.branches.add(line(1, 2, r, x, ratingMva));
        made.zones.add(new Zone("town", List.of(2)));
        made.loads.add(Series.of(loadMw));
        return made;
    }

    /** A feeder with everything on it. Its costs are in proportion to the size, and nothing else depends on that. */
    public static Systems random(long seed, double size) {
        SplittableRandom random = new SplittableRandom(seed);
        Systems made = new Systems();
        made.periods = 3 + random.nextInt(3);
        made.hours = List.of(0.5, 1.0, 2.0).get(random.nextInt(3));
        made.baseMva = 100 * size;
        made.curtailmentPenalty = random.nextDouble(50);
        made.carbon = new CarbonTiers(50 * size, List.of(40 * size), List.of(20.0, 70.0));
        made.buses.add(new Bus(1, true, 0, 0, 0, 0, 0.95, 1.05));
        for (int id = 2; id <= 6; id++) {
            made.buses.add(new Bus(id, false, size * random.nextDouble(2, 6), size, 0, 0, 0.95, 1.05));
            double rating = random.nextInt(3) == 0 ? size * random.nextDouble(30, 70) : 0;
            made.branches.add(line(1 + random.nextInt(id - 1), id, random.nextDouble(0.005, 0.04), 0.03, rating));
        }
        for (int g = 0; g < 3; g++) {
            boolean on = random.nextInt(3) == 0;
            double ramp = random.nextBoolean() ? UNLIMITED : size * random.nextDouble(5, 50);
            made.units.add(new Generator(
                    "G" + g,
                    1 + random.nextInt(6),
                    size * random.nextDouble(3, 9),
                    size * random.nextDouble(30, 70),
                    -20 * size,
                    40 * size,
                    ramp,
                    ramp,
                    new Generator.Cost(
                            random.nextDouble(0.2) / size,
                            random.nextDouble(30, 80),
                            size * random.nextDouble(400),
                            size * random.nextDouble(600)),
                    random.nextDouble(),
                    random.nextInt(4),
                    random.nextInt(4),
                    new Generator.Initial(on, 1 + random.nextInt(4), on ? 10 * size : 0),
                    null));
        }
        made.stores.add(store(1 + random.nextInt(6), 30 * size, 10 * size, 0.5));
        made.renewables.add(new Renewable(
                "wind",
                1 + random.nextInt(6),
                20 * size,
                Series.generate(made.periods, t -> size * random.nextDouble(10, 90))));
        made.zones.addAll(List.of(new Zone("west", List.of(2, 3)), new Zone("east", List.of(3, 4, 5))));
        made.zones.forEach(zone ->
                made.loads.add(Series.generate(made.periods, t -> size * random.nextDouble(15, 55))));
        return made;
    }

    /**
     * That feeder with a connection, piecewise costs, starts that depend on the time off, stops, a reserve, and followers
     * who export. Two of them share their buses.
     */
    public static Systems district(long seed) {
        Systems made = random(seed, 1);
        SplittableRandom random = new SplittableRandom(~seed);
        for (int g = 0; g < made.units.size(); g++) {
            made.costing(g, realCost(made.units.get(g).cost(), random));
        }
        Series price = Series.generate(made.periods, t -> random.nextInt(8) == 0 ? -200 : random.nextDouble(-10, 160));
        made.connections.add(new Connection(
                "link",
                1 + random.nextInt(2),
                random.nextDouble(10, 60),
                random.nextDouble(30),
                20,
                price,
                price.minus(Series.generate(made.periods, t -> 20 * random.nextInt(2))),
                Series.generate(made.periods, t -> random.nextDouble())));
        made.reserveMw = Series.generate(made.periods, t -> t < 2 || random.nextBoolean() ? 0 : random.nextDouble(40));
        made.zones.add(new Zone("farm", List.of(2, 3)));
        made.loads.add(Series.generate(made.periods, t -> random.nextDouble(-130, 50)));
        return made;
    }

    private static Generator.Cost realCost(Generator.Cost plain, SplittableRandom random) {
        // These starts need not grow dearer with the time off.
        List<Generator.Startup> startups = List.of(
                new Generator.Startup(0.5 * random.nextInt(4), random.nextDouble(300)),
                new Generator.Startup(2 + 0.5 * random.nextInt(6), random.nextDouble(900)));
        double startup = random.nextDouble(50);
        double shutdown = random.nextDouble(200);
        if (random.nextBoolean()) {
            return new Generator.Cost(plain.a(), plain.b(), plain.c(), startup, List.of(), startups, shutdown);
        }
        List<Generator.CostPoint> points = DoubleStream.of(6, 15, 28, 50)
                .mapToObj(mw -> new Generator.CostPoint(mw, plain.c() + (plain.b() + 4 * plain.a() * mw) * mw))
                .toList();
        return new Generator.Cost(0, 0, 0, startup, points, startups, shutdown);
    }

    /** Gives a unit another cost. */
    public Systems costing(int index, Generator.Cost cost) {
        Generator unit = units.get(index);
        units.set(
                index,
                new Generator(
                        unit.name(),
                        unit.bus(),
                        unit.minMw(),
                        unit.maxMw(),
                        unit.minMvar(),
                        unit.maxMvar(),
                        unit.rampUpMwPerHour(),
                        unit.rampDownMwPerHour(),
                        cost,
                        unit.emissionTPerMwh(),
                        unit.minUpHours(),
                        unit.minDownHours(),
                        unit.initial(),
                        unit.schedule()));
        return this;
    }

    /** Adds a connection at bus 1 whose imports emit nothing. */
    public Systems link(double maxImportMw, double maxExportMw, Series importPrice, Series exportPrice) {
        connections.add(new Connection(
                "link", 1, maxImportMw, maxExportMw, 100, importPrice, exportPrice, Series.constant(periods, 0)));
        return this;
    }

    /** The dispatch once the grid approves it, or has corrected it twelve times. */
    public Dispatch corrected() {
        GridCheck grid = new GridCheck(system());
        Dispatcher dispatcher = new Dispatcher(system(), 1e-3, 100_000);
        Corrections corrections = uncorrected();
        Dispatch dispatch = solved(dispatcher.optimise(loads, corrections, null));
        for (int pass = 0; pass < 12 && !grid.check(dispatch.schedule()).approved(); pass++) {
            corrections = grid.correct(corrections, dispatch.schedule(), grid.check(dispatch.schedule()))
                    .orElse(corrections);
            dispatch = solved(dispatcher.optimise(loads, corrections, null));
        }
        return dispatch;
    }

    public static Branch line(int from, int to, double r, double x, double ratingMva) {
        return new Branch(from, to, r, x, 0, ratingMva, 1, 0, 0, 0);
    }

    public static Storage store(int bus, double mwh, double mw, double initialSoc) {
        return new Storage("store", bus, mwh, mw, mw, mw, 0.9, 0.9, 0.001, 0, 1, initialSoc, initialSoc, 0.5, 0, 1);
    }

    /** Adds a unit at bus 1 that has long been off, and pays 100 for each hour online. */
    public Systems unit(
            double minMw, double maxMw, double price, double ramp, double minUpHours, @Nullable String schedule) {
        units.add(new Generator(
                "G" + (units.size() + 1),
                1,
                minMw,
                maxMw,
                -100,
                100,
                ramp,
                ramp,
                new Generator.Cost(0, price, 100, 0),
                1,
                minUpHours,
                0,
                new Generator.Initial(false, 100, 0),
                schedule));
        return this;
    }

    public PowerSystem system() {
        Leader leader = new Leader(
                Series.constant(periods, lossPrice),
                curtailmentPenalty,
                3000,
                carbon,
                units,
                stores,
                renewables,
                connections,
                reserveMw);
        return new PowerSystem(new Horizon(periods, hours), new Network(baseMva, buses, branches), leader, zones);
    }

    public Corrections uncorrected() {
        return Corrections.none(new Horizon(periods, hours));
    }

    public DispatchResult optimise() {
        return new Dispatcher(system(), 1e-4, 100_000).optimise(loads, uncorrected(), null);
    }

    public Dispatch dispatch() {
        return solved(optimise());
    }

    public static Dispatch solved(DispatchResult result) {
        assertThat(result).isInstanceOf(DispatchResult.Solved.class);
        return ((DispatchResult.Solved) result).dispatch();
    }
}
