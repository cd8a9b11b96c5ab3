package org.fairgrid.analysis.rolling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVRecord;
import org.fairgrid.agents.Game;
import org.fairgrid.agents.GameObserver;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Totals;
import org.fairgrid.analysis.Played;
import org.fairgrid.analysis.ReportFolder;
import org.fairgrid.analysis.RollingReport;
import org.fairgrid.grid.Leader;
import org.fairgrid.grid.Series;
import org.fairgrid.market.hub.Device;
import org.fairgrid.market.hub.Hub;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;
import org.fairgrid.scenarios.Seeds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Rolls small districts, and checks their files against the devices' equations. {@code -Drolling.districts=N} tries more. */
class RollingHubsTest {
    private static final int DISTRICTS = Integer.getInteger("rolling.districts", 3);
    private static final double CLOSE = 2e-4;

    @TempDir
    Path folder;

    private record Rolled(RollingDay day, Played files) {
        Operation done() {
            return Objects.requireNonNull(day.rolled());
        }

        double measure(String key, String column) throws IOException {
            return files.sum("loss.csv", column, row -> row.get("measure").equals(key));
        }

        String words() {
            return String.join("\n", new RollingReport(day).lines());
        }
    }

    private static Outcome play(Scenario game) {
        return Game.play(game, new GameObserver() {});
    }

    private Rolled roll(ScenarioFile file, RollingRules rules, Consumer<Scenario> games) throws IOException {
        RollingDay day = RollingDay.run(
                new RollingPlan(file.scenario(), rules),
                game -> {
                    games.accept(game);
                    return play(game);
                },
                played -> {});
        Path path = Files.createTempDirectory(folder, "roll");
        try (ReportFolder out = ReportFolder.at(path, file, ReportFolder.Use.ROLL)) {
            out.write(day);
        }
        return new Rolled(day, new Played(path));
    }

    private Rolled roll(ScenarioFile file, double stepMinutes, double horizonHours, double error) throws IOException {
        return roll(file, new RollingRules(stepMinutes, horizonHours, error, 2 * error, 6), game -> {});
    }

    @Test
    void withExactForecastsToTheDaysEndTheRollIsTheGame() throws IOException {
        ScenarioFile file = Played.district("market.scheme=fixed", "game.tolerance=1e-6");
        Totals game = Objects.requireNonNull(play(file.scenario()).settlement()).totals();
        for (int stepMinutes : new int[] {720, 240}) {
            Rolled rolled = roll(file, stepMinutes, 12, 0);
            assertThat(rolled.day().isSound()).as(rolled.words()).isTrue();
            assertThat(rolled.measure("jointCost", "rolling"))
                    .isCloseTo(game.jointCost(), within(1e-4 * game.jointCost()));
            assertThat(rolled.measure("emissionsT", "rolling")).isCloseTo(game.emissionsT(), within(1e-3));
            assertThat(rolled.measure("directEmissionsT", "rolling")).isCloseTo(game.directEmissionsT(), within(1e-3));
            assertThat(rolled.measure("trade", "rolling")).isGreaterThan(100);
            checkFiles(rolled);
        }
    }

    /** The boiler must run flat out in both hours. If the second demand was foreseen too low, the tank is left short. */
    @Test
    void demandThatWasNotForeseenIsReportedAndCharged() throws IOException {
        int unmet = 0;
        for (int seed = 1; seed <= 4; seed++) {
            Rolled rolled = roll(single(seed, """
                    demandsMw: {heat: [1, 3]}, devices: [
                      {name: boiler, type: converter, input: gas, maxInputMw: 2, outputs: {heat: 1}},
                      {name: tank, type: store, carrier: heat, capacityMwh: 2, powerMw: 2, initialSoc: 0}]"""), 60, 1, 0.3);
            double lackMwh = 3 - 2 - cell(rows(rolled, "hub", "tank").get(0), "energyMwh");
            assertThat(rolled.day().isSound()).as(rolled.words()).isTrue();
            assertThat(rolled.measure("unmetMwh", "rolling")).isCloseTo(lackMwh, within(CLOSE));
            assertThat(rolled.measure("hubShortfall", "rolling")).isCloseTo(3000 * lackMwh, within(3000 * CLOSE));
            if (lackMwh > CLOSE) {
                unmet++;
                assertThat(rolled.words()).contains("with demand left unmet", "of heat, first in period 2");
            }
            checkFiles(rolled);
        }
        assertThat(unmet).isBetween(1, 3);
    }

    /** Curtailing frees the link to charge in the first hour. A window of that hour cannot reach its end without it. */
    @Test
    void aWindowWithoutABaselineKeepsItsCurtailment() throws IOException {
        Rolled rolled = roll(single(1, """
                maxImportMw: 1, curtailShare: [0.5, 0], curtailCost: 70, comfort: {value: 1},
                devices: [{name: cell, type: store, carrier: power, capacityMwh: 1, powerMw: 1, initialSoc: 0}]"""), 60, 1, 0);
        assertThat(rolled.day().isSound()).as(rolled.words()).isTrue();
        assertThat(rolled.done().responses().get(0).curtailMw().get(0)).isCloseTo(0.5, within(CLOSE));
        assertThat(rolled.done().responses().get(0).netLoadMw().get(1)).isCloseTo(0.5, within(CLOSE));
        checkFiles(rolled);
    }

    /** Charging 1 MW for an hour gives exactly 1 MWh. In two half hours, the first half's charge has begun to leak. */
    @Test
    void aStepAtWhichAHubHasNoPlanIsRefused() {
        Scenario scenario = single(1, """
                devices: [{name: cell, type: store, carrier: power, capacityMwh: 1, powerMw: 1, initialSoc: 0,
                           minSoc: [1, 0], selfDischargePerHour: 0.1}]""").scenario();
        assertThatThrownBy(() -> new RollingPlan(scenario, new RollingRules(30, 1, 0, 0, 6)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("--step", "hub's cell", "falls short");
    }

    /** The link takes no export. The hub expects sun in the second hour, so it stores none of its first surplus of 2 MWh. */
    @Test
    void exportsThatAreCutOffAreNotCalledShedLoad() throws IOException {
        ScenarioFile file = single(3, """
                maxExportMw: 9, devices: [
                  {name: pv, type: source, carrier: power, availableMw: [3, 0.5]},
                  {name: battery, type: store, carrier: power, capacityMwh: 4, powerMw: 2, initialSoc: 0}]""");
        String words =
                roll(file.with(List.of("market.exportTariff=10")), 60, 1, 0.3).words();
        assertThat(words).contains("2 MWh of exports were cut off").doesNotContain("load was shed", "was not made");
    }

    private static ScenarioFile single(int seed, String keys) {
        return Played.district(
                "seed=" + seed,
                "periods=2",
                "periodHours=1",
                "leader={unservedPenalty: 3000, connections: [{name: link, bus: 1, maxImportMw: 9, importPrice: 50}]}",
                "market={scheme: tariff, tariff: [60, 200], fuels: [{name: gas, price: 40, emission: 0.2}]}",
                "followers=[{name: hub, buses: [1], baseLoadMw: 1, " + keys.replace('\n', ' ') + "}]");
    }

    /**
     * The engine runs from hour 4, after 2 hours off before the day and 4 in it: a cold start. The bank holds 0.5 MWh at
     * 2 t/MWh, and stays idle.
     */
    @Test
    void aWindowInheritsHoursOffReserveAndStoredCarbon() throws IOException {
        List<Scenario> games = new ArrayList<>();
        Rolled rolled = roll(
                Played.district(
                        "market.scheme=tariff",
                        "market.tracing=network",
                        "leader.generators.engine.schedule='001100'",
                        "leader.storage.bank.initialCarbon=2",
                        "leader.storage.bank.operatingCost=1000"),
                new RollingRules(240, 4, 0, 0, 6),
                games::add);
        Leader second = games.get(2).leader();
        assertThat(second.generators().get(0).initial().hours()).isEqualTo(6);
        assertThat(second.reserveMw()).isEqualTo(Series.of(0.2, 0.2));
        assertThat(second.storage().get(0).initialCarbon().tonnesPerMwh()).isCloseTo(2, within(1e-3));
        Series mw = rolled.done().schedule().generators().get(0).mw();
        double running = IntStream.of(2, 3)
                .mapToDouble(t -> 2 * Math.max(4 + 80 * mw.get(t), 100 * mw.get(t) - 8))
                .sum();
        assertThat(mw.max()).isLessThan(1 - 0.2 + CLOSE);
        assertThat(rolled.measure("generation", "rolling")).isCloseTo(running + 25 + 3, within(0.01));
    }

    @Test
    void randomDistrictsKeepTheirStatesAndBalances() throws IOException {
        for (int seed = 0; seed < DISTRICTS; seed++) {
            Random random = Seeds.stream(seed, "district");
            double error = seed % 3 * 0.15;
            double stepMinutes = pick(random, 60, 120, 120, 240);
            ScenarioFile file = Played.district(overrides(seed, random));
            Rolled rolled = roll(file, stepMinutes, pick(random, 1, 2, 3) * stepMinutes / 60, error);
            String what = "district " + seed + ": " + rolled.words();
            assertThat(rolled.day().rolled()).as(what).isNotNull();
            assertThat(rolled.done().faults()).as(what).isEmpty();
            assertThat(rolled.day().games())
                    .as(what)
                    .noneMatch(game -> game.reason().contains("solver of"));
            if (error == 0) {
                assertThat(rolled.done().hubShortfallCost()).as(what).isZero();
            }
            checkFiles(rolled);
        }
    }

    private static double pick(Random random, double... values) {
        return values[random.nextInt(values.length)];
    }

    private static String[] overrides(int seed, Random random) {
        String homes = """
                {buses: [1], baseLoadMw: [0.4, 0.5, 0.6, 0.6, 0.8, 0.5], curtailShare: 0.2, curtailCost: 100, shiftShare: 0.2,
                 shiftWindowHours: 2, comfort: {value: 200}, maxExportMw: %s, maxImportMw: %s, demandsMw: {cold: 0.1}, devices: [
                 {name: chiller, type: converter, input: power, maxInputMw: 0.2, outputs: {cold: 3}},
                 {name: rooms, type: building, cooling: cold, capacityMwhPerK: 0.3, lossMwPerK: 0.03,
                  outdoorC: [25, 27, 32, 34, 30, 26], setpointC: 24, bandK: %s, discomfort: 1},
                 {name: sun, type: pv, availableMw: [0, 0.4, 1.2, 1.2, 0.3, 0]},
                 {name: cars, type: vehicles, capacityMwh: 2, powerMw: 0.3, minSoc: 0.2, initialSoc: 0.5,
                  availability: [1, 1, 0, 0, 1, 1], drainMw: [0, 0, 0.15, 0.15, 0, 0]}]}""".formatted(pick(random, 0, 0.4), pick(random, 0.85, 2), pick(random, 0, 2));
        return new String[] {
            "seed=" + seed,
            "game.maxRounds=30",
            "market.scheme=" + List.of("none", "tariff", "fixed", "shapley").get(random.nextInt(4)),
            "market.tracing=" + (random.nextBoolean() ? "network" : "pro-rata"),
            "followers.clinic.maxExportMw=" + pick(random, 0.3, 0.6),
            "followers.clinic.devices.boiler.maxInputMw=" + pick(random, 0.2, 0.3, 1),
            "followers.campus.maxImportMw=" + pick(random, 0.9, 1, 3),
            "followers.homes=" + homes.replace('\n', ' ')
        };
    }

    private static double cell(CSVRecord row, String column) {
        return Double.parseDouble(row.get(column));
    }

    private static List<CSVRecord> rows(Rolled rolled, String follower, String device) throws IOException {
        return rolled.files().table("devices.csv").stream()
                .filter(row -> row.get("follower").equals(follower)
                        && row.get("device").equals(device))
                .toList();
    }

    private static void checkFiles(Rolled rolled) throws IOException {
        Scenario day = rolled.day().plan().day();
        double lackMwh = 0;
        for (Follower follower : day.followers()) {
            Hub hub = follower.flexibility().hub();
            if (hub == null) {
                continue;
            }
            checkBalances(rolled, follower.name(), hub);
            for (Device device : hub.devices()) {
                List<CSVRecord> rows = rows(rolled, follower.name(), device.name());
                if (device instanceof Device.Store store) {
                    lackMwh += Math.max(
                            0,
                            store.initialSoc() * store.capacityMwh()
                                    - lastEnergy(store, rows, day.horizon().periodHours()));
                } else if (device instanceof Device.Building building) {
                    checkTemperature(building, rows, day.horizon().periodHours());
                } else if (device instanceof Device.Source source) {
                    for (int t = 0; t < rows.size(); t++) {
                        assertThat(cell(rows.get(t), "givenMw"))
                                .isBetween(-CLOSE, source.availableMw().get(t) + CLOSE);
                    }
                }
            }
        }
        assertThat(rolled.measure("storeShortfallMwh", "rolling")).isCloseTo(lackMwh, within(5 * CLOSE));
    }

    private static double lastEnergy(Device.Store store, List<CSVRecord> rows, double hours) {
        double mwh = store.initialSoc() * store.capacityMwh();
        for (int t = 0; t < rows.size(); t++) {
            CSVRecord row = rows.get(t);
            mwh = mwh * Math.pow(1 - store.selfDischargePerHour(), hours)
                    + hours
                            * (store.chargeEfficiency() * cell(row, "usedMw")
                                    - cell(row, "givenMw") / store.dischargeEfficiency()
                                    - store.drainMw().get(t));
            assertThat(cell(row, "energyMwh")).isCloseTo(mwh, within(CLOSE));
            assertThat(mwh / store.capacityMwh())
                    .isBetween(store.minSoc().get(t) - CLOSE, store.maxSoc().get(t) + CLOSE);
        }
        return mwh;
    }

    /** Each building here has one carrier. */
    private static void checkTemperature(Device.Building building, List<CSVRecord> rows, double hours) {
        double beforeC = building.initialC();
        for (int t = 0; t < rows.size(); t++) {
            double nowC = cell(rows.get(t), "temperatureC");
            double gainMw = (building.heating() == null ? -1 : 1) * cell(rows.get(t), "usedMw");
            assertThat(building.capacityMwhPerK() * (nowC - beforeC))
                    .isCloseTo(
                            hours
                                    * (gainMw
                                            - building.lossMwPerK()
                                                    * (nowC
                                                            - building.outdoorC()
                                                                    .get(t))),
                            within(CLOSE));
            assertThat(nowC)
                    .isCloseTo(
                            building.setpointC().get(t), within(building.bandK().get(t) + CLOSE));
            beforeC = nowC;
        }
        assertThat(beforeC).isCloseTo(building.setpointC().get(rows.size() - 1), within(CLOSE));
    }

    /** Each balance holds with the real demand, less what is reported as unmet. */
    private static void checkBalances(Rolled rolled, String follower, Hub hub) throws IOException {
        List<CSVRecord> periods = rolled.files().table("periods.csv");
        for (CSVRecord row : rolled.files().table("carriers.csv")) {
            if (!row.get("follower").equals(follower)) {
                continue;
            }
            String carrier = row.get("carrier");
            assertThat(cell(row, "importMw") + cell(row, "boughtMw") + cell(row, "givenMw"))
                    .as(row.toString())
                    .isCloseTo(
                            cell(row, "demandMw") + cell(row, "usedMw") + cell(row, "exportMw") + cell(row, "dumpedMw"),
                            within(CLOSE));
            assertThat(cell(row, "importMw")).isLessThan(hub.maxImportMw() + CLOSE);
            assertThat(cell(row, "exportMw")).isLessThan(hub.maxExportMw() + CLOSE);
            Series demandMw = hub.demandsMw().get(carrier);
            if (demandMw != null) {
                double unmetMw = periods.stream()
                        .filter(other -> other.get("name").equals(follower)
                                && other.get("quantity").equals("unmetMw." + carrier)
                                && other.get("period").equals(row.get("period")))
                        .mapToDouble(other -> cell(other, "rolling"))
                        .sum();
                assertThat(cell(row, "demandMw") + unmetMw)
                        .isCloseTo(demandMw.get(Integer.parseInt(row.get("period")) - 1), within(CLOSE));
            }
        }
    }
}
