package org.fairgrid.grid.internal.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.RoundingMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fairgrid.grid.Generator;
import org.fairgrid.grid.Horizon;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DurationsTest {
    private static double written(int minutes, int decimals, boolean cut) {
        return BigDecimal.valueOf(minutes)
                .divide(BigDecimal.valueOf(60), decimals, cut ? RoundingMode.DOWN : RoundingMode.HALF_UP)
                .doubleValue();
    }

    @Property(seed = "1", tries = 3000)
    void countsAreThoseOfWholeMinutesHoweverTheHoursAreWritten(
            @ForAll @IntRange(min = 1, max = 90) int periodMinutes,
            @ForAll @IntRange(max = 600) int minutes,
            @ForAll @IntRange(max = 600) int minutesSoFar,
            @ForAll @IntRange(min = 3, max = 17) int decimals,
            @ForAll boolean cut) {
        Horizon horizon = new Horizon(1000, written(periodMinutes, decimals, cut));
        double hours = written(minutes, decimals, cut);
        assertThat(horizon.periodsCovering(hours)).isEqualTo((minutes + periodMinutes - 1) / periodMinutes);
        assertThat(Durations.periodsWithin(hours, horizon)).isEqualTo(minutes / periodMinutes);
        assertThat(unit(hours, written(minutesSoFar, decimals, cut)).heldPeriods(horizon))
                .isEqualTo((Math.max(0, minutes - minutesSoFar) + periodMinutes - 1) / periodMinutes);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.001, 0.01, 0.015625, 0.03125, 0.0625, 0.08, 0.1, 0.125, 0.25, 0.33, 1.001, 1.01, 168})
    void otherLengthsStayAsTheyAre(double hours) {
        assertThat(Durations.exactHours(hours)).isEqualTo(hours);
    }

    @Test
    void secondsAndMultiplesOfARoundedLengthAreUnderstood() {
        assertThat(new Horizon(1, 0.008333).periodsCovering(1)).isEqualTo(120);
        assertThat(new Horizon(1, 0.166667).periodsCovering(6 * 0.166667)).isEqualTo(6);
        assertThat(Durations.periodsWithin(12 * 0.083333, new Horizon(1, 0.083333)))
                .isEqualTo(12);
    }

    /** At 5 MW a period, 60 MW fall to the 5 MW from which it stops in 11 periods. */
    @Test
    void aRampToAStopTakesNoExtraPeriod() {
        assertThat(Durations.periodsToStop(unit(0, 0), 60, new Horizon(99, 0.083333)))
                .isEqualTo(11);
    }

    private static Generator unit(double minUpHours, double hoursSoFar) {
        Generator.Initial online = new Generator.Initial(true, hoursSoFar, 60);
        return new Generator(
                "unit", 1, 0, 60, 0, 0, 60, 60, new Generator.Cost(0, 1, 0, 0), 0, minUpHours, 0, online, null);
    }
}
