package org.fairgrid.grid.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.fairgrid.grid.Schedule;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Systems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScheduleAuditTest {
    @ParameterizedTest
    @CsvSource({
        "111, 30, 70, 70, 'G1, period 2: its ramp'",
        "111, 20, 5, 20, 'G1, period 2: its output'",
        "100, 20, 0, 0, 'G1, period 2: it switches after only 1.0 hours'",
        "011, 4, 20, 20, 'G1, period 1: its output'"
    })
    void namesTheRuleThatAUnitBreaks(String online, double first, double second, double third, String fault) {
        Systems made = Systems.twoBuses(0.01, 0.01, 0, 20, 20, 20).unit(10, 100, 40, 30, 2, null);
        Series zero = Series.constant(3, 0);
        Schedule.GeneratorPlan plan = new Schedule.GeneratorPlan(online, Series.of(first, second, third), zero);
        Schedule schedule =
                new Schedule(made.loads, List.of(zero), List.of(plan), List.of(), List.of(), List.of(zero), zero);

        assertThat(ScheduleAudit.faults(made.system(), schedule))
                .singleElement()
                .asString()
                .startsWith(fault);
    }

    @Test
    void namesAStoreThatDoesBothAndEndsBelowItsStart() {
        Systems made = Systems.twoBuses(0.01, 0.01, 0, 20);
        made.stores.add(Systems.store(1, 40, 10, 0.5));
        Series zero = Series.of(0);
        Schedule.StoragePlan plan =
                new Schedule.StoragePlan(Series.of(9), Series.of(9), zero, Series.of(19.98 + 8.1 - 10));
        Schedule schedule =
                new Schedule(made.loads, List.of(zero), List.of(), List.of(plan), List.of(), List.of(zero), zero);

        assertThat(ScheduleAudit.faults(made.system(), schedule))
                .hasSize(2)
                .first()
                .asString()
                .contains("at once");
    }
}
