package org.fairgrid.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fairgrid.grid.Series;
import org.fairgrid.market.DemandResponse;
import org.fairgrid.market.Offer;
import org.fairgrid.market.hub.Device;
import org.fairgrid.market.hub.Hub;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HubKeysTest {
    private static final String DISTRICT = """
            periods: 3
            periodHours: 2
            network: {case: ieee33}
            leader:
              generators: [{name: G1, bus: 1, maxMw: 10}]
            followers:
              - name: site
                buses: [2]
                baseLoadMw: 1
                demandsMw: {heat: [0.5, 0.9, 0.6]}
                devices:
                  - {name: boiler, type: boiler, maxInputMw: 1}
            market:
              scheme: tariff
              tariff: 100
              fuels: [{name: gas, price: 40, emission: 0.2}]
            """;

    @TempDir
    Path folder;

    private static String with(String... devices) {
        return DISTRICT.replace(
                "market:",
                Stream.of(devices).map(device -> "      - " + device + "\n").reduce("", String::concat) + "market:");
    }

    private Hub hub(String... devices) {
        return Inputs.load(folder, with(devices))
                .scenario()
                .followers()
                .get(0)
                .flexibility()
                .hub();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {name: x, type: chp, maxInputMw: 2} | {name: x, type: converter, input: gas, maxInputMw: 2, outputs: {power: 0.36, heat: 0.46}}
            {name: x, type: boiler, input: power, efficiency: 1, maxInputMw: 2} | {name: x, type: converter, input: power, maxInputMw: 2, outputs: {heat: 1}}
            {name: x, type: pv, availableMw: [0, 1, 0]} | {name: x, type: source, carrier: power, availableMw: [0, 1, 0]}
            {name: x, type: battery, capacityMwh: 2, powerMw: 1} | {name: x, type: store, carrier: power, capacityMwh: 2, powerMw: 1, chargeEfficiency: 0.95, dischargeEfficiency: 0.95}
            {name: x, type: vehicles, capacityMwh: 2, powerMw: 1, drainMw: 0.1} | {name: x, type: store, carrier: power, capacityMwh: 2, powerMw: 1, dischargeMw: 0, drainMw: 0.1, chargeEfficiency: 0.92, dischargeEfficiency: 0.92}
            """)
    void aShorthandIsOneOfTheFourKinds(String shorthand, String inFull) {
        assertThat(hub(shorthand)).isEqualTo(hub(inFull));
    }

    /** Half of Carnot's rate: 0.5 · 300 K / 50 K, then the cap, then the floor. */
    @Test
    void aHeatPumpsRateFollowsFromItsTemperatures() {
        Device pump =
                hub("{name: x, type: heat-pump, maxInputMw: 1, outdoorC: [-23.15, 30, -200], supplyC: 26.85, carnotShare: 0.5}")
                        .devices()
                        .get(1);

        assertThat(((Device.Converter) pump).outputs().get("heat").toArray())
                .containsExactly(new double[] {3, 7, 1}, within(1e-12));
    }

    @Test
    void theResolvedScenarioGivesTheSameHub() throws IOException {
        ScenarioFile file = Inputs.load(
                folder,
                with(
                        "{name: pump, type: heat-pump, maxInputMw: 1, outdoorC: 3}",
                        "{name: cars, type: vehicles, capacityMwh: 2, powerMw: 1, minSoc: [0, 0.8, 0]}",
                        "{name: hall, type: building, heating: heat, capacityMwhPerK: 1, lossMwPerK: 0.01, outdoorC: 3, setpointC: 20, bandK: 1}"),
                "market.exportTariff=30",
                "followers.site.maxExportMw=.inf");

        assertThat(Inputs.reloaded(file, folder).scenario()).isEqualTo(file.scenario());
    }

    @Test
    void aHubsBaselineFollowsItsScenariosMarket() {
        Scenario dear = Inputs.load(folder, with("{name: rod, type: boiler, input: power, maxInputMw: 1}"))
                .scenario();
        Scenario cheap = dear.withMarket(dear.market().over(Series.constant(3, 1), null));

        assertThat(Stream.of(dear, cheap)
                        .map(each -> each.followers()
                                .get(0)
                                .problem(each.horizon())
                                .none()
                                .devicesMw()
                                .get("rod.inputMw")
                                .max()))
                .containsExactly(0.0, 1.0);
    }

    private DemandResponse problem(String device, String... overrides) {
        Scenario scenario = Inputs.load(folder, with(device), overrides).scenario();
        return scenario.followers().get(0).problem(scenario.horizon());
    }

    /** Its power costs 80 and sells at 90, so it exports all that its link can carry. */
    @Test
    void aHugeLimitDoesNotHideAHubWithoutDemands() {
        DemandResponse problem = problem(
                "{name: x, type: converter, input: gas, maxInputMw: 1e9, outputs: {power: 0.5}}",
                "followers.site.baseLoadMw=0",
                "followers.site.demandsMw.heat=0",
                "followers.site.devices.boiler.maxInputMw=0",
                "followers.site.maxExportMw=2",
                "market.exportTariff=90");

        assertThat(problem.none().netLoadMw().toArray()).containsExactly(new double[] {-2, -2, -2}, within(1e-5));
    }

    /** It serves the dear period, and buys that energy in equal parts in the other two. */
    @Test
    void aStoreMayHoldFarMoreThanADayMoves() {
        DemandResponse problem = problem(
                "{name: x, type: store, carrier: power, capacityMwh: 1e9, powerMw: 2}", "market.tariff=[50, 100, 50]");

        assertThat(problem.none().netLoadMw().toArray()).containsExactly(new double[] {1.5, 0, 1.5}, within(1e-4));
    }

    /** Importing 0.3 W is all that the first plan costs; the second imports 100 kW. */
    @Test
    void aHubThatCostsNothingHasNoRegretFromNoise() {
        DemandResponse problem = problem("{name: x, type: pv, availableMw: 1}", "followers.site.demandsMw.heat=0");
        Series zero = Series.constant(3, 0);
        Offer offer = new Offer(Series.constant(3, 100), zero, List.of(), List.of());

        assertThat(Stream.of(3e-7, 0.1)
                        .map(mw -> problem.response(zero, zero, Map.of("x.unusedMw", Series.constant(3, mw))))
                        .map(plan -> Math.round(100 * problem.regret(plan, offer))))
                .containsExactly(0L, 100L);
    }

    @Test
    void anOffsetIsAddedAfterTheScaleAndADemandIsAPower() {
        Inputs.write(folder, "data.csv", "heat (kW),price\n100,-3\n200,1\n300,2\n");
        Scenario scenario = Inputs.load(
                        folder,
                        "format: 2\n" + DISTRICT,
                        "market.tariff={file: data.csv, column: price, rowHours: 2, scale: 10, offset: 5}",
                        "followers.site.demandsMw.heat={file: data.csv, column: heat (kW), rowHours: 2}")
                .scenario();

        assertThat(scenario.market().tariff()).isEqualTo(Series.of(-25, 15, 25));
        assertThat(scenario.followers()
                        .get(0)
                        .flexibility()
                        .hub()
                        .demandsMw()
                        .get("heat")
                        .toArray())
                .containsExactly(new double[] {0.1, 0.2, 0.3}, within(1e-12));
    }

    /** The boiler gives 0.9 MW, and the tank can take 0.1 MW in the first period for use in the second. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            followers.site.demandsMw.heat=[0.5, 1.2, 0.6] |  | devices | the demand for heat: it falls short by 0.3 MW in period 2
            followers.site.demandsMw.heat=[0.8, 1.2, 1] | {name: t, type: store, carrier: heat, capacityMwh: 9, powerMw: 1, initialSoc: 0} | devices | by 0.2 MW in period 2, and by 0.6 MWh over 2 periods
            followers.site.demandsMw.heat=[0.5, 0.90000003, 0.6] |  | devices | the demand for heat: it falls short by 0.0000000
            followers.site.demandsMw.heat=3 | {name: x, type: chp, maxInputMw: 5} | devices | more power than it can use or export; raise maxExportMw
            followers.site.maxImportMw=0.75 |  | devices | the demand for power: it falls short by 0.25 MW in period 1
            followers.site.demandsMw={haet: 1} |  | demandsMw | makes 'haet', and market.fuels does not sell it; did you mean 'heat'?
            market.fuels=[] |  | devices.boiler | makes 'gas', and market.fuels does not sell it
            seed=1 | {name: x, type: converter, input: gas, maxInputMw: 1, outputs: {power: 0.3, haet: 0.5}} | devices.x | nothing uses the 'haet' that it makes; did you mean 'heat'?
            seed=1 | {name: x, type: source, carrier: electricity, availableMw: 1} | devices.x | did you mean 'power'?
            seed=1 | {name: x, type: store, carrier: Heat, capacityMwh: 1, powerMw: 1} | devices.x | did you mean 'heat'?
            seed=1 | {name: x, type: converter, input: heat, maxInputMw: 1, outputs: {heat: [1, 1, 1.1]}} | devices | makes energy from nothing in period 3: x (heat to heat)
            seed=1 | {name: x, type: vehicles, capacityMwh: 2, powerMw: 1, availability: 0, drainMw: 0.3} | devices.x | at least 0 MWh after period 2, and falls short by 0.2 MWh
            seed=1 | {name: x, type: building, heating: heat, capacityMwhPerK: 1, lossMwPerK: 0.5, outdoorC: 30, setpointC: 20, bandK: 2} | devices.x | at most 22 °C after period 1, and exceeds that by 3 °C: the building has no cooling
            seed=1 | {name: x, type: battery, capacityMwh: 1, powerMw: 1, minSoc: [0, 0.9, 0], maxSoc: 0.8} | devices.x.minSoc | at most maxSoc (0.8); found 0.9 in period 2
            seed=1 | {name: x, type: boiler, maxInputMw: 1, efficiency: 90} | devices.x.efficiency | from 0 to 1.2
            seed=1 | {name: x, type: heat-pump, maxInputMw: 1, outdoorC: 275} | devices.x.outdoorC | to 200
            seed=1 | {name: x, type: heatpump} | devices.x.type | did you mean 'heat-pump'?
            seed=1 | {name: Boiler, type: pv, availableMw: 1} | devices.Boiler.name | already names
            market.exportTariff=[0, 101, 0] |  | exportTariff | at most tariff (100); found 101 in period 2
            market.fuels.gas.name=power |  | name | power is bought from the grid
            """)
    void whatCannotBePlayedIsRefusedWithItsPlaceAndCause(String override, String device, String key, String cause) {
        InvalidInputException.Problem problem =
                Inputs.onlyProblem(folder, device == null ? DISTRICT : with(device), override);

        assertThat(problem.key())
                .endsWith(key)
                .startsWith(override.startsWith("market.e") || key.equals("name") ? "market" : "followers.site");
        assertThat(problem.message()).contains(cause);
    }

    /** A heat pump with a rate of 3 feeds a turbine. */
    @Test
    void aLoopIsRefusedOnlyIfItGains() {
        String pump = "{name: pump, type: converter, input: power, maxInputMw: 1, outputs: {heat: 3}}";
        String turbine = "{name: turbine, type: converter, input: heat, maxInputMw: 1, outputs: {power: %s}}";

        assertThat(hub(pump, turbine.formatted(1.0 / 3)).devices()).hasSize(3);
        assertThat(Inputs.onlyProblem(folder, with(pump, turbine.formatted(0.34)))
                        .message())
                .contains("pump (power to heat), turbine (heat to power)")
                .doesNotContain("boiler");
    }

    @Test
    void oneOverrideReachesEveryDeviceAndPassesOverFollowersWithout() {
        String mixed = DISTRICT.replace("market:", "  - {name: plain, buses: [3], baseLoadMw: 1}\nmarket:");

        List<Follower> followers = Inputs.load(folder, mixed, "followers.*.devices.*.wear=0")
                .scenario()
                .followers();

        assertThat(followers.get(0).costs().hub().devices().get("boiler").wear())
                .isZero();
        assertThat(followers.get(1).costs().hub()).isNull();
        assertThat(Inputs.onlyProblem(folder, mixed, "followers.plain.devices.*.wear=0")
                        .message())
                .contains("has none");
    }

    @Test
    void aCarrierThatIsOnlyDumpedIsNoted() {
        assertThat(Inputs.load(folder, with("{name: x, type: chp, maxInputMw: 1, output: steam}"))
                        .notes())
                .containsExactly("followers.site has no use for the 'steam' that it makes, so all of it is dumped.");
    }
}
