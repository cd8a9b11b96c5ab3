package org.fairgrid.scenarios.internal.series;

import java.util.Collection;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.fairgrid.scenarios.internal.table.CsvTable.Row;
import org.fairgrid.scenarios.internal.time.Dates;

/**
 * How a table numbers the equal parts of each day, as RTS-GMLC and the British settlement periods do, or of each hour.
 *
 * @param first the number of the first part: 0 or 1
 */
record PeriodNumbering(int first, long seconds) {
    /**
     * Finds the length of a period from the numbers of each day. The majority of days decides, since a day on which
     * clocks change has an hour more or less.
     */
    static PeriodNumbering ofDays(Collection<IntSummaryStatistics> days, Optional<Long> givenSeconds, Row header) {
        int first = first(days);
        if (givenSeconds.isPresent()) {
            return new PeriodNumbering(first, givenSeconds.get());
        }
        Map<Integer, Integer> daysByParts = new TreeMap<>();
        int highest = 0;
        for (IntSummaryStatistics day : days) {
            int count = day.getMax() + 1 - first;
            highest = Math.max(highest, day.getMax());
            for (int hours : new int[] {24, 23, 25}) {
                if (count > 0 && count % hours == 0 && Dates.HOUR % (count / hours) == 0) {
                    daysByParts.merge(count / hours, 1, Integer::sum);
                    break;
                }
            }
        }
        // One day of 24 numbers beside one of 30 may be half a day of half hours.
        if (daysByParts.equals(Map.of(1, 1)) && highest > 25) {
            daysByParts.clear();
        }
        if (daysByParts.isEmpty() && highest + 1 - first > 24) {
            throw header.refusal("Period runs to " + highest
                    + ", which does not divide a day's hours evenly; give the series rowHours");
        }
        return new PeriodNumbering(first, Dates.HOUR / commonest(daysByParts));
    }

    /** Empty unless the numbers start again each hour and divide it evenly. */
    static Optional<PeriodNumbering> ofHours(Collection<IntSummaryStatistics> hours) {
        int first = first(hours);
        Map<Integer, Integer> hoursByParts = new TreeMap<>();
        hours.forEach(hour -> hoursByParts.merge(hour.getMax() + 1 - first, 1, Integer::sum));
        int parts = commonest(hoursByParts);
        boolean restart =
                2 * hours.stream().filter(hour -> hour.getMin() == first).count() > hours.size();
        return restart && parts > 1 && Dates.HOUR % parts == 0
                ? Optional.of(new PeriodNumbering(first, Dates.HOUR / parts))
                : Optional.empty();
    }

    /** The seconds from the beginning of the day or hour to the beginning of the part with this number. */
    long secondsBefore(int number) {
        return (number - first) * seconds;
    }

    private static int first(Collection<IntSummaryStatistics> groups) {
        return 2 * groups.stream().filter(group -> group.getMin() == 0).count() >= groups.size() ? 0 : 1;
    }

    private static int commonest(Map<Integer, Integer> counts) {
        return counts.entrySet().stream()
                .max(Map.Entry.<Integer, Integer>comparingByValue()
                        .thenComparing(Map.Entry::getKey, Comparator.naturalOrder()))
                .map(Map.Entry::getKey)
                .orElse(1);
    }
}
