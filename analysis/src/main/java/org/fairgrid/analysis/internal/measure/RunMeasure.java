package org.fairgrid.analysis.internal.measure;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.fairgrid.agents.Totals;
import org.jspecify.annotations.Nullable;

/**
 * A named figure of a run: how it is computed, and which outputs show it. It is a column of studies and of a leader's
 * search unless {@link #onlyIn} says otherwise. Instances are immutable.
 */
public final class RunMeasure {
    /** How a run's own report writes the measure, and the words that it may write in place of the number. */
    private record Display(String name, Quantity quantity, Function<Run, Optional<String>> words) {}

    private final Measure measure;
    private final ToDoubleFunction<Run> fromRun;
    private final @Nullable ToDoubleFunction<Totals> fromTotals;
    private final Set<Output> outputs;
    private final Display display;

    private RunMeasure(
            Measure measure,
            ToDoubleFunction<Run> fromRun,
            @Nullable ToDoubleFunction<Totals> fromTotals,
            Set<Output> outputs,
            Display display) {
        if (fromTotals == null && outputs.stream().anyMatch(Output::needsTotals)) {
            throw new IllegalArgumentException(
                    measure.key() + " needs more than the totals, which are all that this comparison has");
        }
        this.measure = measure;
        this.fromRun = fromRun;
        this.fromTotals = fromTotals;
        this.outputs = outputs;
        this.display = display;
    }

    /** A measure that every game has, even one that ended without a schedule. */
    public static RunMeasure ofAnyRun(Measure measure, ToDoubleFunction<Run> value) {
        return of(measure, value, null);
    }

    /** A measure that only a game with a settlement has. The function is not called for any other. */
    public static RunMeasure ofSettledRun(Measure measure, ToDoubleFunction<Run> value) {
        return of(measure, ifSettled(value), null);
    }

    /** A measure that follows from the totals alone. */
    public static RunMeasure ofTotals(Measure measure, ToDoubleFunction<Totals> value) {
        return of(measure, ifSettled(run -> value.applyAsDouble(run.settlement().totals())), value);
    }

    private static RunMeasure of(
            Measure measure, ToDoubleFunction<Run> fromRun, @Nullable ToDoubleFunction<Totals> fromTotals) {
        Display plain = new Display(measure.label(), Quantity.NUMBER, run -> Optional.empty());
        return new RunMeasure(measure, fromRun, fromTotals, EnumSet.of(Output.COLUMNS), plain);
    }

    private static ToDoubleFunction<Run> ifSettled(ToDoubleFunction<Run> value) {
        return run -> run.isSettled() ? value.applyAsDouble(run) : Double.NaN;
    }

    public RunMeasure alsoIn(Output first, Output... more) {
        Set<Output> all = EnumSet.of(first, more);
        all.addAll(outputs);
        return new RunMeasure(measure, fromRun, fromTotals, all, display);
    }

    public RunMeasure onlyIn(Output output) {
        return new RunMeasure(measure, fromRun, fromTotals, EnumSet.of(output), display);
    }

    /**
     * Has a run's own report choose a unit that suits the amount. Without this, it writes the label and a plain number.
     *
     * @param name without a unit
     */
    public RunMeasure shownAs(String name, Quantity quantity) {
        return new RunMeasure(measure, fromRun, fromTotals, outputs, new Display(name, quantity, display.words()));
    }

    /** Has the summary write these words in place of a number that would mislead. */
    public RunMeasure orWords(String words, Predicate<Run> when) {
        Function<Run, Optional<String>> instead = run -> when.test(run) ? Optional.of(words) : Optional.empty();
        return new RunMeasure(
                measure, fromRun, fromTotals, outputs, new Display(display.name(), display.quantity(), instead));
    }

    public Measure measure() {
        return measure;
    }

    public String key() {
        return measure.key();
    }

    /** Its name in a run's own report. */
    public String name() {
        return display.name();
    }

    public Quantity quantity() {
        return display.quantity();
    }

    boolean isIn(Output output) {
        return outputs.contains(output);
    }

    /** NaN if the run has no such value. */
    public double valueOf(Run run) {
        return fromRun.applyAsDouble(run);
    }

    /** For a game of which only the totals were kept; NaN if the measure needs more. */
    public double valueOf(Totals totals) {
        return fromTotals == null ? Double.NaN : fromTotals.applyAsDouble(totals);
    }

    /** The value as the summary writes it, rounded and with its unit. */
    public String show(Run run) {
        return display.words().apply(run).orElseGet(() -> quantity().show(valueOf(run)));
    }
}
