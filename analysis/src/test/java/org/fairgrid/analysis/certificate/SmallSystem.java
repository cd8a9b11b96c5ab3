package org.fairgrid.analysis.certificate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairgrid.scenarios.ScenarioFile;

/**
 * A seeded game with few enough commitments to try them all: a line of 1 to 3 buses, 2 or 3 units and 3 or 4 periods.
 * Coal is the cheaper unit for a high load and gas for a low one. The followers answer coal by cutting their load, so many
 * of these games have no pure equilibrium.
 */
final class SmallSystem {
    private final SplittableRandom random;
    private final int buses;
    private final int periods;

    private SmallSystem(long seed) {
        random = new SplittableRandom(seed);
        buses = random.nextInt(1, 4);
        periods = random.nextInt(3, 5);
    }

    /** The lowest four bits of the seed choose storage, the scheme, linear followers and the method. */
    static ScenarioFile write(int seed, Path folder) throws IOException {
        SmallSystem system = new SmallSystem(seed);
        Files.writeString(folder.resolve("line.m"), system.network());
        Path file = Files.writeString(folder.resolve("small.yaml"), system.scenario(seed));
        return ScenarioFile.load(file.toString(), List.of());
    }

    private String network() {
        StringBuilder busRows = new StringBuilder();
        StringBuilder branchRows = new StringBuilder();
        for (int bus = 1; bus <= buses; bus++) {
            busRows.append(text("%d %d 1 0 0 0 1 1 0 20 1 1.05 0.95; ", bus, bus == 1 ? 3 : 1));
            if (bus > 1) {
                branchRows.append(text("%d %d %.4f 0.01 0 0 0 0 0 0 1 -360 360; ", bus - 1, bus, in(0.005, 0.02)));
            }
        }
        return text(
                "function mpc = line\nmpc.baseMVA = 10;\nmpc.bus = [%s];\nmpc.branch = [%s];\n", busRows, branchRows);
    }

    private String scenario(int seed) {
        String storage =
                text("{name: store, bus: %d, capacityMwh: %.2f, powerMw: 0.5, operatingCost: 1}", bus(), in(0.5, 3));
        return text(
                """
                format: 2
                periods: %d
                periodHours: %d
                network: {case: line.m}
                leader:
                  lossPrice: 20
                  carbon: {quota: 10, prices: [5, 8], thresholds: [%.1f]}
                  generators: %s
                  storage: [%s]
                followers: %s
                market:
                  scheme: %s
                  tariff: %s
                  carbon: {prices: [%.0f, 160], thresholds: [%.2f]}
                game: {method: %s}
                """,
                periods,
                random.nextInt(1, 3),
                in(5, 25),
                generators(),
                (seed & 1) == 0 ? "" : storage,
                followers((seed & 4) != 0),
                (seed & 2) == 0 ? "ladder" : "shapley",
                series(50, 90),
                in(80, 130),
                in(0.4, 0.8),
                (seed & 8) == 0 ? "search" : "auto");
    }

    private List<String> generators() {
        List<String> units = new ArrayList<>();
        units.add(unit("coal", 1, 12, in(18, 22), in(150, 210), 1, ""));
        units.add(unit("gas", 1, 12, in(47, 53), in(10, 30), 0.4, ""));
        if (random.nextBoolean()) {
            // Over four periods three free units would have 4,096 commitments.
            String fixed = periods == 4 ? ", schedule: '1111'" : "";
            units.add(unit("small", bus(), in(0.5, 2), in(25, 45), in(0, 15), in(0, 0.6), fixed));
        }
        return units;
    }

    private String unit(
            String name, int bus, double maxMw, double perMwh, double perHour, double emission, String more) {
        return text(
                "{name: %s, bus: %d, minMw: %.2f, maxMw: %.2f, minMvar: -5, maxMvar: 5, emission: %.2f,"
                        + " cost: {a: %.2f, b: %.1f, c: %.1f, startup: %.1f}%s}",
                name, bus, in(0, 0.1) * maxMw, maxMw, emission, in(0, 0.2), perMwh, perHour, in(0, 15), more);
    }

    private List<String> followers(boolean linear) {
        int count = random.nextInt(2, 4);
        List<String> followers = new ArrayList<>();
        for (int r = 0; r < count; r++) {
            followers.add(text(
                    "{name: F%d, buses: [%d], baseLoadMw: %s, curtailShare: %.2f, shiftShare: %.2f, curtailCost: %.0f,"
                            + " shiftCost: %.0f, shiftWindowHours: %d, comfort: {value: %.0f}}",
                    r + 1,
                    1 + r % buses,
                    series(6.0 / count, 11.0 / count),
                    in(0.15, 0.4),
                    in(0, 0.2),
                    linear ? in(120, 180) : in(80, 130),
                    in(5, 30),
                    random.nextInt(2, 5),
                    linear ? 0 : in(150, 500)));
        }
        return followers;
    }

    private int bus() {
        return random.nextInt(1, buses + 1);
    }

    private String series(double least, double most) {
        return IntStream.range(0, periods)
                .mapToObj(t -> text("%.2f", in(least, most)))
                .collect(Collectors.joining(", ", "[", "]"));
    }

    private double in(double least, double most) {
        return random.nextDouble(least, most);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    private static String text(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
