package org.fairgrid.analysis.rolling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.fairgrid.agents.Game;
import org.fairgrid.agents.GameObserver;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.Status;
import org.fairgrid.analysis.RollingReport;
import org.fairgrid.analysis.internal.rolling.Forecasts;
import org.fairgrid.analysis.internal.rolling.OperationReview;
import org.fairgrid.analysis.internal.scenario.ScenarioBuilder;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;
import org.junit.jupiter.api.Test;

class RollingDayTest {
    private static final double ALL_DAY = Double.POSITIVE_INFINITY;

    private static Scenario read(String name, String... overrides) {
        return ScenarioFile.load("src/test/resources/" + name + ".yaml", List.of(overrides))
                .scenario();
    }

    /** Shifts, a store, tiers and Shapley prices all act, and a second unit with minimum times shares the load. */
    private static Scenario busy() {
        return read(
                "small",
                "followers.town.shiftWindowHours=2",
                "game.mipGap=1e-5",
                "leader.carbon.quota=10",
                "leader.generators=[{name: gas, bus: 1, maxMw: 6, minMvar: -5, maxMvar: 5, cost: {a: 8, b: 40}, emission: 0.4, schedule: '1111'},"
                        + " {name: coal, bus: 1, minMw: 0.5, maxMw: 2, rampMwPerHour: 0.6, cost: {a: 4, b: 20, c: 5, startup: 3}, emission: 0.9, minUpHours: 3, minDownHours: 2}]");
    }

    private static RollingDay roll(Scenario scenario, double stepMinutes, double horizonHours, double error) {
        return RollingDay.run(
                new RollingPlan(scenario, new RollingRules(stepMinutes, horizonHours, error, error, 6)),
                game -> Game.play(game, new GameObserver() {}),
                games -> {});
    }

    private static Operation rolled(RollingDay day) {
        assertThat(day.games()).allMatch(game -> game.status().isEquilibrium());
        Operation rolled = Objects.requireNonNull(day.rolled());
        assertThat(rolled.faults()).isEmpty();
        return rolled;
    }

    @Test
    void withNoErrorAndAHorizonToTheDaysEndNothingIsLost() {
        RollingDay day = roll(busy(), 60, ALL_DAY, 0);
        Operation known = Objects.requireNonNull(day.foresight());
        assertThat(known.responses().get(0).shiftOutMw().sum()).isGreaterThan(0.05);
        assertThat(known.responses().get(1).curtailMw().sum()).isGreaterThan(0.05);
        assertThat(day.revisedShifts()).isTrue();
        assertThat(rolled(day).jointCost()).isCloseTo(known.jointCost(), within(1e-4 * known.jointCost()));
        for (int r = 0; r < 2; r++) {
            assertThat(rolled(day).schedule().loadMw().get(r).toArray())
                    .containsExactly(known.schedule().loadMw().get(r).toArray(), within(1e-3));
        }
    }

    /** Seeing one period, a window would empty a store that had no target, and never use one that must end as it began. */
    @Test
    void theShortestWindowsNeitherDrainNorRatchetTheStore() {
        RollingDay day = roll(read("small", "leader.generators.gas.cost.a=20"), 120, 2, 0);
        Series bestMwh = Objects.requireNonNull(day.foresight())
                .schedule()
                .storage()
                .get(0)
                .energyMwh();
        assertThat(bestMwh.max() - bestMwh.min()).isGreaterThan(0.5);
        assertThat(rolled(day).schedule().storage().get(0).energyMwh().toArray())
                .containsExactly(bestMwh.toArray(), within(1e-4));
    }

    /** Foresight idles the unit through the windy hour for 10. A window of an hour stops it, and pays 30 to start it again. */
    @Test
    void shortSightCostsAStart() {
        RollingDay day = roll(read("lull"), 60, 1, 0);
        assertThat(rolled(day).schedule().commitment()).first().isEqualTo("101");
        assertThat(day.loss().orElseThrow()).isCloseTo(30 - 10, within(0.01));
    }

    /** Now it cannot come back: the spare makes 2 MWh at 40 more each, and two hours online at 10 are saved. */
    @Test
    void aMinimumTimeReachesIntoTheNextWindow() {
        RollingDay day = roll(read("lull", "leader.generators.base.minDownHours=2"), 60, 1, 0);
        assertThat(rolled(day).schedule().commitment()).first().isEqualTo("100");
        assertThat(day.loss().orElseThrow()).isCloseTo(2 * 40 - 2 * 10, within(0.1));
    }

    /** Coal cannot run through the 10 MW of the evening, so gas makes all 400 MWh at 70. */
    @Test
    void aUnitThatCouldNotBeStoppedInTimeIsNotStarted() {
        RollingDay day = roll(read("cases/cannot-stop"), 60, 4, 0);
        assertThat(rolled(day).schedule().generators().get(0).mw().max()).isZero();
        assertThat(rolled(day).jointCost()).isCloseTo(28_000, within(0.5));
        assertThat(new RollingReport(day).lines()).anyMatch(line -> line.contains("In 3 of 10 windows the leader"));
    }

    /** A window of an hour would stop the only unit while the wind blows, and have nothing for the hours after. */
    @Test
    void aUnitThatCouldNotComeBackInTimeIsNotStopped() {
        RollingDay day = roll(
                read("lull", "leader.generators.base.minDownHours=2", "leader.generators.spare.schedule='000'"),
                60,
                1,
                0);
        assertThat(rolled(day).schedule().commitment()).first().isEqualTo("111");
        assertThat(day.loss().orElseThrow()).isCloseTo(0, within(0.01));
    }

    /**
     * The last hour needs 4 MWh more than gas can make. Foresight must end with the store full, and sheds them. The rolled
     * day takes them from the store, and is charged the same 4 MWh of shed load for that.
     */
    @Test
    void aStoreServesLoadBeforeItsTargetAndThatIsNoSaving() {
        Scenario scenario = read(
                "cases/cannot-stop",
                "periods=3",
                "leader.unservedPenalty=1000",
                "leader.generators=[{name: gas, bus: 1, maxMw: 50, cost: {b: 70}}]",
                "leader.storage=[{name: store, bus: 2, capacityMwh: 10, powerMw: 10, initialSoc: 1}]",
                "followers.town.baseLoadMw=[40, 40, 54]");
        RollingDay day = roll(scenario, 60, 1, 0);
        assertThat(rolled(day).schedule().shedMw().get(0).sum()).isCloseTo(0, within(1e-3));
        assertThat(rolled(day).schedule().storage().get(0).energyMwh().get(2)).isCloseTo(6, within(1e-3));
        assertThat(rolled(day).costs().storage()).isCloseTo(4 * 1000, within(1.0));
        assertThat(day.loss().orElseThrow()).isCloseTo(0, within(1.0));
        assertThat(new RollingReport(day).lines()).anyMatch(line -> line.contains("Store store ends the day 4"));
    }

    /** Coal comes down by its whole ramp, from 35 to 25 MW, so the last window starts on the very edge of what it can do. */
    @Test
    void aWindowThatNeedsAWholeRampHasItsEquilibrium() {
        Scenario scenario = read(
                "cases/cannot-stop",
                "periods=3",
                "leader.generators.coal={name: coal, bus: 1, maxMw: 100, rampMwPerHour: 10, cost: {b: 20}, schedule: '111', initial: {online: true, mw: 40}}",
                "followers.town.baseLoadMw=[60, 60, 25]");
        assertThat(rolled(roll(scenario, 60, 1, 0))
                        .schedule()
                        .generators()
                        .get(0)
                        .mw()
                        .toArray())
                .containsExactly(new double[] {45, 35, 25}, within(0.01));
    }

    /** The peak unit runs for its hour: 12 periods at 10 MW, and base makes the other 51⅔ MWh. */
    @Test
    void anHourIsTwelvePeriodsOfFiveMinutes() {
        RollingDay day = roll(read("cases/five-minutes"), 15, 0.333333, 0);
        for (Operation operation : List.of(Objects.requireNonNull(day.foresight()), rolled(day))) {
            assertThat(operation.schedule().commitment().get(1).replace("0", ""))
                    .hasSize(12);
            assertThat(operation.jointCost()).isCloseTo(2213.33, within(0.5));
        }
        assertThat(day.plan().window(0)).isEqualTo(new Window(0, 3, 4));
    }

    @Test
    void aShiftReachesAsFarHoweverTenMinutesAreWritten() {
        Scenario scenario = read(
                "cases/five-minutes",
                "periodHours=0.166667",
                "followers.town.shiftShare=0.1",
                "followers.town.shiftWindowHours=0.5");
        Series thirdAhead = Series.generate(18, t -> t == 3 ? 1 : 0);
        assertThat(scenario.followers().get(0).problem(scenario.horizon()).meanAtLanding(0, thirdAhead))
                .isCloseTo(1.0 / 6, within(1e-12));
    }

    /** The hours emit 1, 0 and 1 t of a quota of 10; a window is left what the other two do not use. */
    @Test
    void aWindowsQuotaIsWhatTheRestOfTheDayLeaves() {
        double[] quotaT = roll(read("lull"), 60, 1, 0).games().stream()
                .mapToDouble(RollingDay.Played::quotaT)
                .toArray();
        assertThat(quotaT).containsExactly(new double[] {10, 10, 9, 8, 9}, within(0.01));
    }

    @Test
    void underLargeErrorsEnergyIsConservedAndASeedRepeatsItself() {
        RollingDay day = roll(busy(), 60, 6, 0.2);
        Operation rolled = rolled(day);
        assertThat(day.revisedShifts()).isTrue();
        assertThat(rolled.responses().get(0).shiftOutMw())
                .isNotEqualTo(Objects.requireNonNull(day.foresight())
                        .responses()
                        .get(0)
                        .shiftOutMw());
        // The town curtails nothing, and its base load is 0.5, 0.8, 0.9 and 1.1 MW for two hours each.
        assertThat(rolled.schedule().loadMw().get(0).sum()).isCloseTo(6.6, within(1e-9));
        assertThat(rolled.schedule().storage().get(0).energyMwh().get(7)).isGreaterThan(1 - 1e-5);
        assertThat(rolled(roll(busy(), 60, 6, 0.2))).isEqualTo(rolled);
    }

    @Test
    void theCheckOfTheWholeDayFindsAMinimumTimeBrokenBetweenWindowsAndLoadThatWasLost() {
        Operation done = rolled(roll(read("lull"), 60, 1, 0));
        Scenario stricter =
                read("lull", "leader.generators.base.minDownHours=2", "followers.town.baseLoadMw=[2, 2, 2.5]");
        assertThat(String.join(
                        "\n",
                        OperationReview.of(stricter, done.schedule(), done.responses())
                                .faults()))
                .contains("base, period 3: it switches after only 1.0 hours", "town: its load in period 3");
    }

    /** At 1 MW in a half hour, a unit at 5 MW needs four of them to reach the 1 MW from which it can stop. */
    @Test
    void aScheduledStopIsSeenInTimeAndWaitsForTheRamp() {
        Scenario scenario =
                read("lull", "leader.generators.base.rampMwPerHour=2", "leader.generators.base.schedule='110'");
        RollingRules halfHours = new RollingRules(30, 0.5, 0, 0, 6);
        assertThat(new RollingPlan(scenario, halfHours).window(0)).isEqualTo(new Window(0, 1, 5));
        RollingPlan early = new RollingPlan(
                read("lull", "leader.generators.base.rampMwPerHour=2", "leader.generators.base.schedule='001'"),
                halfHours);
        assertThat(early.day().leader().generators().get(0).schedule()).isEqualTo("100011");
        assertThat(early.notes()).hasSize(1);
    }

    /** With a spread of 0.2 far ahead, that at h hours is about 0.2·√(1 − e^(−2h/6)). */
    @Test
    void forecastsAreUnbiasedExactForThePresentAndWorseWithDistance() {
        Scenario scenario = read("lull", "leader.renewables.wind.availableMw=1");
        List<Series> draws = IntStream.range(0, 4000)
                .mapToObj(seed -> wind(new ScenarioBuilder(scenario).seed(seed).build(), 60, 1))
                .toList();
        for (int hours = 0; hours < 3; hours++) {
            int t = hours;
            double[] values = draws.stream().mapToDouble(draw -> draw.get(t)).toArray();
            double sd = 0.2 * Math.sqrt(1 - Math.exp(-2.0 * hours / 6));
            assertThat(StatUtils.mean(values)).isCloseTo(1, within(4 * sd / Math.sqrt(values.length)));
            assertThat(Math.sqrt(StatUtils.variance(values))).isCloseTo(sd, within(0.05 * sd));
        }
    }

    @Test
    void oneSeedIsTheSameWeatherAtEveryStep() {
        Scenario scenario = read("lull", "leader.renewables.wind.availableMw=1");
        for (int hoursKnown = 0; hoursKnown < 2; hoursKnown++) {
            Series hourly = wind(scenario, 60, hoursKnown);
            Series fine = wind(scenario, 15, 4 * hoursKnown);
            for (int hour = hoursKnown; hour < 3; hour++) {
                assertThat(fine.get(4 * hour + 3)).isNotEqualTo(1).isCloseTo(hourly.get(hour), within(1e-12));
            }
        }
    }

    private static Series wind(Scenario scenario, double stepMinutes, int periodsKnown) {
        return new Forecasts(new RollingPlan(scenario, new RollingRules(stepMinutes, 3, 0, 0.2, 6)))
                .knowing(periodsKnown)
                .leader()
                .renewables()
                .get(0)
                .availableMw();
    }

    @Test
    void whereAWindowHasNoScheduleThePlanIsFollowedAndTheDayIsNotSound() {
        RollingDay day = RollingDay.run(
                new RollingPlan(read("lull"), new RollingRules(60, 1, 0, 0, 6)),
                game -> game.horizon().periods() == 3
                        ? Game.play(game, new GameObserver() {})
                        : new Outcome(
                                Status.INFEASIBLE,
                                "No way.",
                                0,
                                List.of(),
                                0,
                                new Outcome.MessageCounts(0, 0, 0, 0),
                                null,
                                List.of()),
                games -> {});
        assertThat(day.isSound()).isFalse();
        assertThat(day.loss().orElseThrow()).isCloseTo(0, within(0.01));
        assertThat(new RollingReport(day).lines())
                .anyMatch(line -> line.contains("hour 0 ended as infeasible. No way."));
    }

    @Test
    void whatCannotBeCutIntoWindowsIsRefused() {
        assertThatThrownBy(() -> roll(read("lull", "game.coordination=admm"), 60, 1, 0))
                .hasMessageContaining("each window is a game");
        assertThatThrownBy(() -> roll(read("lull"), 25, 4, 0)).hasMessageContainingAll("--step", "60.00 minutes");
        assertThatThrownBy(() -> roll(read("lull"), 60, 0.5, 0)).hasMessageContaining("--horizon");
        assertThatThrownBy(() -> roll(read("lull"), 60, 1, Double.NaN)).hasMessageContaining("--load-error");
    }
}
