package org.fairgrid.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairgrid.grid.Branch;
import org.fairgrid.grid.Bus;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.Network;
import org.fairgrid.grid.Renewable;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;
import org.fairgrid.scenarios.SplitFollowers;

/** A built-in scenario, grown in one direction by overrides. */
record Workload(String name, String base, List<String> overrides) {
    private static final String FIXED = "paper-33-fixed";
    private static final double PEAK_MW = 300;

    static Workload of(String base, String... overrides) {
        return new Workload(Path.of(base).getFileName().toString().replace(".yaml", ""), base, List.of(overrides));
    }

    static Workload scheme(String scheme) {
        return new Workload("paper-33 " + scheme, "paper-33", List.of("market.scheme=" + scheme));
    }

    static Workload followers(int count) {
        return new Workload(
                count + " followers",
                FIXED,
                List.of("followers=" + SplitFollowers.yaml(of(FIXED).scenario(), count)));
    }

    /** The same day in shorter periods. */
    static Workload periods(int periods) {
        Scenario scenario = of(FIXED).scenario();
        List<String> overrides = new ArrayList<>(List.of(
                "periods=" + periods,
                "periodHours=" + 24.0 / periods,
                "market.tariff=" + held(scenario.market().tariff(), periods)));
        for (Generator unit : scenario.leader().generators()) {
            String schedule = Objects.requireNonNull(unit.schedule());
            // A unit that is off in period 1 starts at its minimum, so that it can ramp down in a shorter period.
            if (unit.initial().online() && schedule.charAt(0) == '0') {
                overrides.add("leader.generators." + unit.name() + ".initial.mw=" + unit.minMw());
            }
            overrides.add("leader.generators." + unit.name() + ".schedule='"
                    + IntStream.range(0, periods)
                            .mapToObj(t -> schedule.substring(t * 24 / periods).substring(0, 1))
                            .collect(Collectors.joining())
                    + "'");
        }
        for (Renewable source : scenario.leader().renewables()) {
            overrides.add("leader.renewables." + source.name() + ".availableMw=" + held(source.availableMw(), periods));
        }
        for (Follower follower : scenario.followers()) {
            String path = "followers." + follower.name();
            overrides.add(path + ".baseLoadMw=" + held(follower.flexibility().baseLoadMw(), periods));
            overrides.add(path + ".shiftInto=" + held(follower.flexibility().shiftInto(), periods));
        }
        return new Workload(periods + " periods", FIXED, overrides);
    }

    /** The same plant and loads on another feeder, scaled to their peak. */
    static Workload feeder(String caseFile) {
        List<String> overrides = new ArrayList<>(List.of("network={case: '" + caseFile + "'}"));
        Network network = new Workload("", FIXED, overrides).scenario().network();
        double caseMw = network.buses().stream().mapToDouble(Bus::loadMw).sum();
        overrides.add("network.powerScale=" + PEAK_MW / caseMw);
        overrides.add("network.voltage={min: 0.9, max: 1.1}");
        List<Integer> buses = network.buses().stream().map(Bus::id).toList();
        for (int r = 0; r < 3; r++) {
            overrides.add("followers.RIES" + (r + 1) + ".buses=" + share(buses, r, 3));
        }
        return new Workload(buses.size() + " buses", FIXED, overrides);
    }

    /**
     * The plant moved to the buses that feed the most load. By number alone it can land on a thin lateral, whose rating
     * lets little of its power out.
     */
    Workload onTrunk() {
        Scenario scenario = scenario();
        Iterator<Integer> trunk = byLoadFed(scenario.network()).iterator();
        List<String> moved = new ArrayList<>(overrides);
        Leader leader = scenario.leader();
        leader.generators().forEach(unit -> moved.add("leader.generators." + unit.name() + ".bus=" + trunk.next()));
        leader.renewables().forEach(source -> moved.add("leader.renewables." + source.name() + ".bus=" + trunk.next()));
        leader.storage().forEach(store -> moved.add("leader.storage." + store.name() + ".bus=" + trunk.next()));
        return new Workload(name, base, moved);
    }

    /** Free units of seeded sizes and costs in place of the three, spread over the feeder. */
    Workload withUnits(int count, long seed) {
        List<Bus> buses = scenario().network().buses();
        SplittableRandom random = new SplittableRandom(seed);
        List<String> units = new ArrayList<>();
        for (int g = 0; g < count; g++) {
            double maxMw = 1.2 * PEAK_MW / count * random.nextDouble(0.5, 1.5);
            double clean = random.nextDouble();
            boolean online = g % 3 == 0;
            units.add(String.format(
                    Locale.ROOT,
                    "{name: G%d, bus: %d, minMw: %.1f, maxMw: %.1f, minMvar: %.1f, maxMvar: %.1f, rampMwPerHour: %.1f,"
                            + " cost: {a: %.3f, b: %.1f, c: %.0f, startup: %.0f}, emission: %.2f, minUpHours: %d, minDownHours: %d,"
                            + " initial: {online: %b, hours: 8, mw: %.1f}}",
                    g + 1,
                    buses.get(g * buses.size() / count).id(),
                    0.25 * maxMw,
                    maxMw,
                    -0.5 * maxMw,
                    0.8 * maxMw,
                    (0.4 + 0.5 * clean) * maxMw,
                    random.nextDouble(4, 9) / maxMw,
                    44 + 24 * clean + random.nextDouble(4),
                    random.nextDouble(2.5, 4.5) * maxMw,
                    (16 - 9 * clean) * maxMw,
                    0.95 - 0.57 * clean,
                    4 - (int) (3 * clean),
                    4 - (int) (4 * clean),
                    online,
                    online ? 0.4 * maxMw : 0));
        }
        List<String> grown = new ArrayList<>(overrides);
        grown.add("leader.generators=" + units);
        return new Workload(count + " units, " + name, base, grown);
    }

    /** The same game, stopped after one round. */
    Workload firstRound() {
        List<String> shortened = new ArrayList<>(overrides);
        shortened.add("game.maxRounds=1");
        return new Workload("one round of " + name, base, shortened);
    }

    ScenarioFile file() {
        return ScenarioFile.load(base, overrides);
    }

    Scenario scenario() {
        return file().scenario();
    }

    /** The buses of a radial network, by the load at and below each, the greatest first. */
    private static List<Integer> byLoadFed(Network network) {
        Map<Integer, Double> fedMw = new TreeMap<>();
        network.buses().forEach(bus -> fedMw.put(bus.id(), bus.loadMw()));
        gather(
                network,
                network.buses().stream()
                        .filter(Bus::reference)
                        .findFirst()
                        .orElseThrow()
                        .id(),
                -1,
                fedMw);
        return fedMw.entrySet().stream()
                .sorted(Map.Entry.<Integer, Double>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
    }

    private static double gather(Network network, int bus, int parent, Map<Integer, Double> fedMw) {
        double belowMw = 0;
        for (Branch branch : network.branches()) {
            int other = branch.from() == bus ? branch.to() : branch.from();
            if ((branch.from() == bus || branch.to() == bus) && other != parent) {
                belowMw += gather(network, other, bus, fedMw);
            }
        }
        return fedMw.merge(bus, belowMw, Double::sum);
    }

    private static List<Integer> share(List<Integer> buses, int part, int parts) {
        return buses.subList(part * buses.size() / parts, (part + 1) * buses.size() / parts);
    }

    private static Series held(Series hourly, int periods) {
        return Series.generate(periods, t -> hourly.get(t * 24 / periods));
    }
}
