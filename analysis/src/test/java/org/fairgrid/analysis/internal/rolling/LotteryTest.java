package org.fairgrid.analysis.internal.rolling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.LongStream;
import org.fairgrid.agents.Game;
import org.fairgrid.agents.GameObserver;
import org.fairgrid.agents.Outcome;
import org.fairgrid.analysis.Played;
import org.fairgrid.analysis.RollingReport;
import org.fairgrid.analysis.internal.scenario.ScenarioBuilder;
import org.fairgrid.analysis.rolling.Operation;
import org.fairgrid.analysis.rolling.RollingDay;
import org.fairgrid.analysis.rolling.RollingPlan;
import org.fairgrid.analysis.rolling.RollingRules;
import org.fairgrid.scenarios.Scenario;
import org.junit.jupiter.api.Test;

/** In this game coal runs with probability 0.25 and emits 1 t. Otherwise nothing is emitted. */
class LotteryTest {
    private static final Scenario MIXED =
            Played.example("mixed").autoUnlessSet().scenario();
    private static final Outcome OUTCOME = Game.play(MIXED, new GameObserver() {});

    private static Scenario seeded(long seed) {
        return new ScenarioBuilder(MIXED).seed(seed).build();
    }

    @Test
    void eachScheduleIsDrawnAsOftenAsItsProbabilitySays() {
        double meanT = LongStream.range(0, 4000)
                .mapToDouble(seed -> Objects.requireNonNull(
                                Lottery.held(seeded(seed), OUTCOME).settlement())
                        .dispatch()
                        .emissionsT())
                .average()
                .orElseThrow();

        assertThat(meanT).isCloseTo(0.25, within(4 * Math.sqrt(0.25 * 0.75 / 4000)));
    }

    /** The day has one period, so its only window is the same game, but for its seed. */
    @Test
    void aRolledDayCarriesOutWhatItsWindowDrewAndSaysSo() {
        Set<List<Boolean>> coalInForesightAndWindow = new HashSet<>();
        for (long seed = 0; seed < 30; seed++) {
            RollingDay day = RollingDay.run(
                    new RollingPlan(seeded(seed), new RollingRules(60, 1, 0, 0, 6)), game -> OUTCOME, games -> {});
            Operation rolled = Objects.requireNonNull(day.rolled());
            boolean coal = rolled.emissionsT().sum() > 0.5;

            assertThat(day.isSound()).isTrue();
            assertThat(Objects.requireNonNull(day.games().get(2).drawn()).probability())
                    .isCloseTo(coal ? 0.25 : 0.75, within(0.01));
            // Either unit costs 60, and curtailing 22.
            assertThat(rolled.jointCost()).isCloseTo(82, within(0.1));
            assertThat(new RollingReport(day).lines()).anyMatch(line -> line.contains("3 are mixed"));
            coalInForesightAndWindow.add(
                    List.of(Objects.requireNonNull(day.foresight()).emissionsT().sum() > 0.5, coal));
        }
        assertThat(coalInForesightAndWindow).contains(List.of(true, false), List.of(false, true));
    }
}
