package org.fairgrid.analysis.rolling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairgrid.agents.Game;
import org.fairgrid.agents.GameObserver;
import org.fairgrid.analysis.RollingReport;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;
import org.fairgrid.scenarios.Seeds;
import org.junit.jupiter.api.Test;

/** Small systems in which everything reaches beyond a short window. {@code -Drolling.days=N} tries more of them. */
class RandomDaysTest {
    private static final int DAYS = Integer.getInteger("rolling.days", 12);
    private static final int PERIODS = 6;

    private static int pick(Random random, int... values) {
        return values[random.nextInt(values.length)];
    }

    private static String series(Random random, int... values) {
        return IntStream.range(0, PERIODS)
                .mapToObj(t -> Integer.toString(pick(random, values)))
                .collect(Collectors.joining(", ", "[", "]"));
    }

    private static String unit(Random random, String name, int price) {
        int minMw = pick(random, 0, 10, 20);
        boolean fixed = random.nextInt(5) == 0;
        int stop = 2 + random.nextInt(PERIODS - 1);
        return "{name: " + name + ", bus: 1, minMw: " + minMw + ", maxMw: " + pick(random, 30, 45, 70)
                + ", rampMwPerHour: " + pick(random, 10, 25, 200) + ", emission: 0.5, cost: {b: " + price + ", c: "
                + pick(random, 0, 200) + ", startup: " + pick(random, 0, 300) + "}"
                + (fixed
                        ? ", schedule: '" + "1".repeat(stop) + "0".repeat(PERIODS - stop) + "'"
                        : ", minUpHours: " + pick(random, 0, 2, 5) + ", minDownHours: " + pick(random, 0, 2, 5))
                + (random.nextBoolean() ? ", initial: {online: true, hours: 1, mw: " + (minMw + 5) + "}" : "") + "}";
    }

    private static List<String> overrides(Random random) {
        List<String> all = new ArrayList<>(List.of(
                "periods=" + PERIODS,
                "leader.generators=[" + unit(random, "coal", 20) + ", " + unit(random, "gas", 70) + "]",
                "leader.renewables=[{name: wind, bus: 1, availableMw: " + series(random, 0, 0, 10, 40) + "}]",
                "followers.town.baseLoadMw=" + series(random, 12, 25, 40, 60)));
        if (random.nextInt(4) > 0) {
            double efficiency = pick(random, 90, 100) / 100.0;
            all.add("leader.storage=[{name: store, bus: 2, capacityMwh: " + pick(random, 15, 50) + ", powerMw: "
                    + pick(random, 5, 20) + ", initialSoc: " + pick(random, 0, 50, 100) / 100.0
                    + ", chargeEfficiency: " + efficiency + ", dischargeEfficiency: " + efficiency + "}]");
        }
        if (random.nextBoolean()) {
            all.addAll(List.of(
                    "market={scheme: fixed, carbon: {prices: [60]}, tariff: " + series(random, 50, 90, 140) + "}",
                    "followers.town.shiftShare=0.2",
                    "followers.town.shiftWindowHours=1",
                    "followers.town.curtailShare=0.1",
                    "followers.town.curtailCost=100",
                    "followers.town.comfort.value=300"));
        }
        return all;
    }

    private static RollingDay roll(List<String> overrides, Random random, double error) {
        Scenario scenario = ScenarioFile.load("src/test/resources/cases/cannot-stop.yaml", overrides)
                .scenario();
        int stepMinutes = pick(random, 30, 60, 60, 120);
        RollingRules rules =
                new RollingRules(stepMinutes, pick(random, 1, 1, 2, 3) * stepMinutes / 60.0, error, error, 6);
        return RollingDay.run(
                new RollingPlan(scenario, rules), game -> Game.play(game, new GameObserver() {}), games -> {});
    }

    private static Series shedMw(Operation operation) {
        return operation.schedule().shedMw().get(0);
    }

    private static void assertNothingIsShedToCharge(Operation rolled, String what) {
        for (Schedule.StoragePlan store : rolled.schedule().storage()) {
            Series bothMw = Series.generate(
                    store.chargeMw().size(),
                    t -> Math.min(store.chargeMw().get(t), shedMw(rolled).get(t)));
            assertThat(bothMw.max()).as(what).isLessThan(1e-2);
        }
    }

    @Test
    void withNoErrorEveryDayThatCanBePlannedIsCompletedAndShedsNoMore() {
        int planned = 0;
        for (int seed = 0; seed < DAYS; seed++) {
            Random random = Seeds.stream(seed, "exact");
            List<String> overrides = overrides(random);
            RollingDay day = roll(overrides, random, 0);
            Operation plan = day.foresight();
            if (plan == null) {
                continue;
            }
            planned++;
            String what = seed + " " + overrides + day.plan().rules() + new RollingReport(day).lines();
            assertThat(day.rolled()).as(what).isNotNull();
            Operation rolled = Objects.requireNonNull(day.rolled());
            assertThat(rolled.faults()).as(what).isEmpty();
            assertThat(shedMw(rolled).sum()).as(what).isLessThan(shedMw(plan).sum() + 1e-2);
            assertNothingIsShedToCharge(rolled, what);
            if (rolled.responseCost() == 0 && plan.responseCost() == 0) {
                // With fixed loads, foresight is the optimum, to within its gap.
                double gap = day.plan().day().game().mipGap();
                assertThat(rolled.jointCost()).as(what).isGreaterThan((1 - 2 * gap) * plan.jointCost());
            }
        }
        assertThat(planned).isGreaterThan(DAYS / 2);
    }

    @Test
    void withErrorsADayObeysEveryRuleOrEndsAtAStepThatHasNoSchedule() {
        int completed = 0;
        for (int seed = 0; seed < DAYS / 2; seed++) {
            Random random = Seeds.stream(seed, "errors");
            List<String> overrides = overrides(random);
            RollingDay day = roll(overrides, random, 0.2);
            String what = seed + " " + overrides + day.plan().rules() + new RollingReport(day).lines();
            Operation rolled = day.rolled();
            RollingDay.Played last = day.games().get(day.games().size() - 1);
            if (rolled == null) {
                assertThat(last.reason()).as(what).isNotBlank();
                assertThat(last.purpose() == RollingDay.Purpose.DAY_AHEAD
                                || last.window().end() == last.window().next())
                        .as(what)
                        .isTrue();
            } else if (day.games().stream().allMatch(game -> game.status().isEquilibrium())) {
                completed++;
                assertThat(rolled.faults()).as(what).isEmpty();
                assertNothingIsShedToCharge(rolled, what);
            }
        }
        assertThat(completed).isGreaterThan(DAYS / 8);
    }
}
