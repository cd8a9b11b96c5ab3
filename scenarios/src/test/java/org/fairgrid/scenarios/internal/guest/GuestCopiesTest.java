package org.fairgrid.scenarios.internal.guest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;
import org.junit.jupiter.api.Test;

class GuestCopiesTest {
    /** All that is private to others begins with 777. */
    private static final String SCENARIO = """
            periods: 2
            network: {case: ieee69, powerScale: 1.777}
            leader: {generators: [{name: g777, bus: 1, maxMw: 9, cost: {b: 7771}}]}
            followers:
              - {name: partner, buses: [3], baseLoadMw: 7772, curtailCost: 7773, behaviour: [{type: cartel, weight: 0.777}]}
              - {name: rival777, buses: [4], baseLoadMw: 1, shiftCost: 7774, behaviour: {type: cartel, name: B777}}
              - name: 'M"ühle: 1'
                buses: [60]
                baseLoadMw: [1, 2]
                curtailCost: 55
                behaviour: [cartel, {type: program, command: [mine, "null", "a, b"], parameters: {a: 1}}]
            communication: {links: {rival777: {delayMs: 7775}}}
            """;

    private static Scenario copy(ScenarioFile file, String follower) {
        return ScenarioFile.received(GuestCopies.of(file).filesFor(List.of(follower)))
                .scenario();
    }

    private static void assertSameToTheFollower(Scenario copy, Scenario whole, Follower own) {
        assertThat(copy.followers())
                .filteredOn(follower -> follower.name().equals(own.name()))
                .singleElement()
                .extracting(Follower::flexibility, Follower::costs, Follower::behaviour)
                .containsExactly(own.flexibility(), own.costs(), own.behaviour());
        assertThat(copy)
                .extracting(Scenario::name, Scenario::seed, Scenario::horizon, Scenario::market, Scenario::game)
                .containsExactly(whole.name(), whole.seed(), whole.horizon(), whole.market(), whole.game());
    }

    @Test
    void aGuestGetsItsOwnFollowerAndOfTheOthersOnlyAPartnersName() {
        ScenarioFile file = ScenarioFile.received(Map.of("scenario.yaml", SCENARIO));
        Follower own = file.scenario().followers().get(2);
        assertThat(GuestCopies.of(file).filesFor(List.of(own.name())).toString())
                .doesNotContain("777", "ieee69", "folder");
        Scenario copy = copy(file, own.name());
        assertSameToTheFollower(copy, file.scenario(), own);
        assertThat(copy.followers()).extracting(Follower::name).containsExactly("partner", own.name());
        assertThat(copy.followers().get(0).cartel()).isEqualTo(own.cartel());
    }

    @Test
    void aHubGetsItsDevicesAndTheFuelsAndTheLeadersFirstPriceOnlyIfItCooperates() {
        for (String coordination : List.of("game", "admm")) {
            ScenarioFile file = ScenarioFile.load(
                    "district-33",
                    List.of(
                            "game.coordination=" + coordination,
                            "leader.carbon.prices=[61, 777, 777]",
                            "followers.homes.devices.cars.cost=777"));
            Follower own = file.scenario().followers().get(0);
            assertThat(GuestCopies.of(file).filesFor(List.of(own.name())).toString())
                    .doesNotContain("777", "cars", "upstream");
            Scenario copy = copy(file, own.name());
            assertSameToTheFollower(copy, file.scenario(), own);
            assertThat(copy.leader().carbon().pricesPerT())
                    .isEqualTo(coordination.equals("game") ? List.of() : List.of(61.0));
        }
    }

    @Test
    void everyFollowerKeepsWhatThePopulationDrewForIt() {
        String population = "population=[{share: 0.34, behaviour: q-learning}, {share: 0.33, behaviour: cartel}]";
        for (String name : List.of("paper-33", "town")) {
            for (int seed = 1; seed <= 3; seed++) {
                ScenarioFile file = ScenarioFile.load(name, List.of(population, "seed=" + seed));
                for (Follower own : file.scenario().followers()) {
                    assertSameToTheFollower(copy(file, own.name()), file.scenario(), own);
                }
            }
        }
    }
}
