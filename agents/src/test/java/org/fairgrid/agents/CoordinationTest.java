package org.fairgrid.agents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.fairgrid.agents.internal.outcome.TotalsFormulas;
import org.fairgrid.grid.Corrections;
import org.fairgrid.grid.Dispatcher;
import org.fairgrid.grid.FlexibleLoads;
import org.fairgrid.grid.PowerSystem;
import org.fairgrid.grid.Series;
import org.fairgrid.market.AdmmRules;
import org.fairgrid.market.Cooperator;
import org.fairgrid.market.JointLoads;
import org.fairgrid.market.Scheme;
import org.fairgrid.scenarios.Coordination;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(600)
class CoordinationTest {
    /** Of paper-33-fixed, by an independent implementation on ECOS. */
    private static final double JOINT_OPTIMUM = 199_899.7;

    private static final String CENTRAL = "game.coordination=central";
    private static final String ADMM = "game.coordination=admm";

    @TempDir
    Path folder;

    private static Scenario central(Scenario scenario, int nodes) {
        return scenario.withCoordination(new Coordination(Coordination.Mode.CENTRAL, Coordination.GAME.admm(), nodes));
    }

    private static Scenario admm(Scenario scenario, AdmmRules.Variant variant, AdmmRules.Active active) {
        return scenario.withCoordination(
                new Coordination(Coordination.Mode.ADMM, new AdmmRules(variant, active, 1, 1000), 500));
    }

    private static double jointCost(Outcome outcome) {
        assertThat(outcome.status()).as(outcome.reason()).isEqualTo(Status.CONVERGED);
        GameTest.assertBooksBalance(outcome.settlement());
        return outcome.settlement().totals().jointCost();
    }

    @Test
    void centralReachesTheReferenceAndBillsAtLongRunPrices() {
        Outcome outcome = Games.play(Games.load("paper-33-fixed", CENTRAL));

        assertThat(jointCost(outcome)).isCloseTo(JOINT_OPTIMUM, within(0.1));
        assertThat(outcome.settlement().jointProof().lowerBound()).isCloseTo(JOINT_OPTIMUM, within(0.1));
        List<FollowerOutcome> followers = outcome.settlement().followers();
        double meanT = TotalsFormulas.sum(followers, FollowerOutcome::emissionsT) / followers.size();
        for (FollowerOutcome follower : followers) {
            assertThat(follower.factors().round()).isEqualTo(1.1);
            assertThat(follower.factors().history())
                    .isCloseTo(Math.pow(follower.emissionsT() / meanT, 0.2), within(1e-9));
        }
    }

    /** The first three counts are those of the independent implementation, and 25 is the paper's claim. */
    @ParameterizedTest
    @CsvSource({"standard, 59, 59", "adaptive, 40, 40", "paper, 39, 39", "nesterov, 1, 58", "anderson, 1, 25"})
    void everyVariantReachesTheReference(String variant, int fewest, int most) {
        Outcome outcome = Games.play(Games.load("paper-33-fixed", ADMM, "game.admm.variant=" + variant));

        assertThat(jointCost(outcome)).isCloseTo(JOINT_OPTIMUM, withinPercentage(0.1));
        assertThat(outcome.rounds()).hasSizeBetween(fewest, most);
    }

    @ParameterizedTest
    @CsvSource({"0.001, 2", "1, 0.5", "10000, 2"})
    void andersonNeedsNoTuningForKilowattsOrGigawatts(double sizeMw, double periodHours) {
        Scenario game = Games.small(sizeMw, periodHours, 5);

        Outcome outcome = Games.play(admm(game, AdmmRules.Variant.ANDERSON, AdmmRules.Active.ALL));

        assertThat(jointCost(outcome)).isCloseTo(jointCost(Games.play(central(game, 500))), withinPercentage(0.1));
        assertThat(outcome.rounds()).hasSizeLessThanOrEqualTo(25);
    }

    @Test
    void centralsBoundAndAnswerEncloseTheBestOfAllCommitments() {
        Scenario game = Games.small(1, 2, 3);
        List<Follower> followers = game.followers();
        Dispatcher dispatcher = new Dispatcher(
                new PowerSystem(
                        game.horizon(),
                        game.network(),
                        game.leader(),
                        followers.stream().map(Follower::zone).toList()),
                0,
                1);
        JointLoads loads = new JointLoads(followers.stream()
                .map(one -> new Cooperator(game.horizon(), one.flexibility(), one.costs(), Scheme.SHAPLEY))
                .toList());
        List<Series> baseMw =
                followers.stream().map(one -> one.flexibility().baseLoadMw()).toList();
        double least = IntStream.range(256, 512)
                .mapToObj(Integer::toBinaryString)
                .map(bits -> List.of(bits.substring(1, 5), bits.substring(5)))
                .flatMap(online ->
                        dispatcher.chooseLoads(baseMw, loads, Corrections.none(game.horizon()), online).stream())
                .mapToDouble(FlexibleLoads.Optimum::cost)
                .min()
                .orElseThrow();

        Outcome proven = Games.play(central(game, 500));

        assertThat(jointCost(proven)).isBetween(least * (1 - 1e-6), least * 1.001);
        assertThat(proven.settlement().jointProof().lowerBound()).isBetween(least * 0.999, least * (1 + 1e-6));
        assertThat(Anarchy.of(proven, Games.play(game)).price()).isGreaterThan(1);
    }

    /** The commitment of paper-33-fixed is one of those allowed, so no valid bound exceeds its optimum. */
    @Test
    void aSearchCutShortReportsItsGap() {
        Outcome outcome =
                Games.play(Games.load("paper-33", CENTRAL, "game.central.nodeLimit=1", "game.acceptGap=0.005"));

        JointProof proof = outcome.settlement().jointProof();
        assertThat(outcome.status()).isEqualTo(Status.GAP_LIMIT);
        assertThat(proof.lowerBound()).isLessThan(JOINT_OPTIMUM);
        assertThat(proof.gap())
                .isCloseTo(
                        1 - proof.lowerBound() / outcome.settlement().totals().jointCost(), within(1e-12));
    }

    /** One unit and one town on a feeder, whose load of the first period can be raised by shifting. */
    private Outcome town(String unit, String... overrides) throws IOException {
        Path file = Files.writeString(folder.resolve("town.yaml"), """
                periods: 4
                network: {case: ieee33, voltage: {min: 0.85, max: 1.1}}
                leader:
                  generators: [{name: gas, bus: 1, minMvar: -5, maxMvar: 5, cost: {a: 2, b: 60}, schedule: "1111", UNIT}]
                followers:
                  - {name: town, buses: BUSES, baseLoadMw: [2, 4, 4, 4], shiftShare: 0.3, shiftCost: 31.25,
                     shiftInto: [1, 0, 0, 0], comfort: {value: 500}}
                """.replace("UNIT", unit)
                .replace("BUSES", IntStream.rangeClosed(2, 33).boxed().toList().toString()));
        return Games.play(Games.load(file.toString(), overrides));
    }

    @ParameterizedTest
    @ValueSource(strings = {CENTRAL, ADMM})
    void responsesRescueBaseLoadsThatHaveNoDispatch(String mode) throws IOException {
        assertThat(town("minMw: 3, maxMw: 9").status()).isEqualTo(Status.INFEASIBLE);
        assertThat(jointCost(town("minMw: 3, maxMw: 9", mode))).isPositive();
        assertThat(town("minMw: 8, maxMw: 9", mode).status()).isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void admmClimbsToThePriceOfShedding() throws IOException {
        Outcome outcome = town("maxMw: 3.2", ADMM);

        assertThat(jointCost(outcome)).isCloseTo(jointCost(town("maxMw: 3.2", CENTRAL)), withinPercentage(0.1));
        assertThat(outcome.settlement().totals().unservedMwh()).isGreaterThan(1);
    }

    /** The penalty pays the relaxation to burn the surplus as false losses, which the grid refuses. */
    @Test
    void bothGoOnUnderTheGridsCorrections() throws IOException {
        String wind = "leader.renewables=[{name: wind, bus: 2, maxMvar: 3, availableMw: [9, 1, 1, 1]}]";
        String penalty = "leader.curtailmentPenalty=200";

        Outcome planned = town("maxMw: 9", wind, penalty, CENTRAL);
        Outcome agreed = town("maxMw: 9", wind, penalty, ADMM);

        assertThat(planned.rounds()).hasSizeGreaterThan(1);
        assertThat(planned.settlement().jointProof().lowerBound()).isNull();
        assertThat(agreed.rounds()).filteredOn(round -> round.gap() != null).hasSizeGreaterThan(1);
        assertThat(jointCost(agreed)).isCloseTo(jointCost(planned), withinPercentage(0.1));
    }

    @Test
    void theIterationLimitIsNoAgreementAndHasNoPriceOfAnarchy() throws IOException {
        Outcome outcome = town("maxMw: 9", ADMM, "game.admm.maxIterations=2");

        assertThat(outcome.status()).isEqualTo(Status.ROUND_LIMIT);
        assertThat(outcome.rounds()).hasSize(2);
        assertThat(Anarchy.of(outcome, town("maxMw: 9")).price()).isNull();
    }

    @Test
    void costsTravelOnlyUnderCentralCoordination() {
        Scenario game = Games.small(1, 2, 3);

        assertThat(messages(central(game, 500))).anyMatch(sent -> sent.content().contains("curtailCost"));
        assertThat(messages(admm(game, AdmmRules.Variant.ANDERSON, AdmmRules.Active.ALL)))
                .anyMatch(sent -> sent.kind().equals("step"))
                .noneMatch(sent -> sent.content().matches(".*(curtailCost|comfort|curtailMw).*"));
    }

    private static List<Transmission> messages(Scenario scenario) {
        List<Transmission> log = new ArrayList<>();
        Games.silenceJade();
        Game.play(scenario, new GameObserver() {
            @Override
            public void transmitted(Transmission message) {
                log.add(message);
            }
        });
        return log;
    }

    @Test
    void thirtyFaultSchedules() {
        playUnderFaults(30);
    }

    @Test
    @Tag("slow")
    @Timeout(7200)
    void fiveHundredFaultSchedules() {
        playUnderFaults(500);
    }

    /** The size is one for which ρ = 1 suits every variant. */
    private static void playUnderFaults(int schedules) {
        Scenario game = Games.small(400, 2, 5);
        double least = jointCost(Games.play(central(game, 500)));
        List<AdmmRules.Variant> variants = List.of(AdmmRules.Variant.values());
        List<AdmmRules.Active> sets = List.of(AdmmRules.Active.values());
        Map<Status, Integer> endings = new TreeMap<>();
        for (int number = 1; number <= schedules; number++) {
            Scenario faulty = FaultSchedules.draw(game, number);
            Scenario scenario = number % 7 == 0
                    ? central(faulty, 500)
                    : admm(faulty, variants.get(number % 5), sets.get(number % 4));
            Outcome outcome = Games.play(scenario);
            String which = "schedule " + number + ": " + outcome.reason();
            endings.merge(outcome.status(), 1, Integer::sum);
            assertThat(Games.play(scenario)).as(which).isEqualTo(outcome);
            assertThat(outcome.status()).as(which).isIn(Status.CONVERGED, Status.TIMEOUT);
            Settlement settlement = outcome.settlement();
            if (settlement != null) {
                GameTest.assertBooksBalance(settlement);
                assertThat(settlement.followers())
                        .as(which)
                        .map(follower -> follower.response().netLoadMw())
                        .isEqualTo(settlement.dispatch().schedule().loadMw());
            }
            if (outcome.status() == Status.CONVERGED) {
                assertThat(jointCost(outcome)).as(which).isCloseTo(least, withinPercentage(0.1));
                assertThat(outcome.rounds().get(outcome.rounds().size() - 1).staleness())
                        .containsOnly(0);
            }
        }
        System.out.println(endings);
        assertThat(endings).containsKeys(Status.CONVERGED, Status.TIMEOUT);
    }
}
