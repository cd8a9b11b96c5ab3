package org.fairgrid.scenarios.internal.series;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.internal.series.Timeline.Entry;
import org.fairgrid.scenarios.internal.text.Words;
import org.fairgrid.scenarios.internal.time.ClockTime;
import org.fairgrid.scenarios.internal.time.Dates;

/** Gives each period the time-weighted mean of the rows that it overlaps. Only those rows need to be sound. */
public final class Resampler {
    private final TableColumn column;
    private final Horizon horizon;
    private final Consumer<String> notes;
    private final long period;
    private final long from;
    private final Coverage coverage;
    private final List<Entry> rows;

    public Resampler(
            TableColumn column, Timeline timeline, Horizon horizon, Optional<ClockTime> start, Consumer<String> notes) {
        this.column = column;
        this.horizon = horizon;
        this.notes = notes;
        period = periodSeconds(horizon);
        if (!timeline.dated() && start.isPresent()) {
            notes.accept(column.source() + " has no dates, so start does not apply: period 1 is its first row.");
        }
        ClockTime first = timeline.calendar()
                .map(calendar -> calendar.first(timeline, start, column.source(), notes))
                .orElse(timeline.entries().get(0).begins());
        from = first.seconds();
        coverage = new Coverage(column, timeline, first, horizon.periods() * period);
        rows = coverage.rows(start.isEmpty() || !timeline.dated(), notes);
        if (timeline.stepSeconds() >= Dates.DAY
                && DayRows.fits(column.body().header().cells())) {
            notes.accept(column.source() + " gave one value a day. " + DayRows.ADVICE + ".");
        }
    }

    static long periodSeconds(Horizon horizon) {
        return Math.round(horizon.periodHours() * Dates.HOUR);
    }

    /** The lengths of the rows in use, each once. */
    public List<Integer> rowSeconds() {
        return rows.stream().map(Entry::seconds).distinct().toList();
    }

    /** The mean of each period. With {@code energy}, each value is first divided by the hours of its row. */
    public Series resample(boolean energy) {
        long span = horizon.periods() * period;
        double[] means = new double[horizon.periods()];
        double[] seconds = new double[horizon.periods()];
        for (Entry entry : rows) {
            double value = column.value(entry.row(), coverage.zoneAdvice(entry.begins()));
            value *= energy ? (double) Dates.HOUR / entry.seconds() : 1;
            long begins = entry.equals(rows.get(0)) ? 0 : entry.begins().seconds() - from;
            long ends = Math.min(span, entry.endSeconds() - from);
            for (int t = (int) (begins / period); t * period < ends; t++) {
                long overlap = Math.min(ends, (t + 1) * period) - Math.max(begins, t * period);
                // A running mean of equal rows is exact. A sum of twelve twelfths could round to above 1, which a share
                // must not be.
                seconds[t] += overlap;
                means[t] += (value - means[t]) * (overlap / seconds[t]);
            }
        }
        for (int step : rowSeconds()) {
            if (step != period) {
                String shorter = energy ? "added up over" : "averaged over";
                String longer = energy ? "spread over" : "held for";
                notes.accept(column.source() + " has a row every " + Words.duration(step) + "; its values were "
                        + (step < period ? shorter : longer) + " periods of " + Words.duration(period) + ".");
            }
        }
        coverage.alignmentAdvice(rows.get(0), period)
                .ifPresent(advice -> notes.accept("The rows of " + column.source()
                        + " straddle the periods, so neighbouring rows were mixed; " + advice + "."));
        return Series.of(means);
    }
}
