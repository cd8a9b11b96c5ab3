package org.fairgrid.scenarios.internal.matpower;

import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.fairgrid.scenarios.InvalidInputException.Problem;
import org.fairgrid.scenarios.internal.matlab.ColumnNames;
import org.fairgrid.scenarios.internal.matlab.Matrix;
import org.fairgrid.scenarios.internal.text.Place;
import org.fairgrid.scenarios.internal.text.Range;
import org.fairgrid.scenarios.internal.text.Words;

/** A row of a case's table, read by MATPOWER's column names. A bad value becomes a problem, and reading goes on. */
record MatpowerRow(String source, String name, Matrix table, int index, Consumer<Problem> problems) {
    private static final Map<String, Integer> COLUMNS = ColumnNames.all();

    boolean has(String column) {
        return number(column) <= table.columns();
    }

    double raw(String column) {
        return table.get(index, number(column) - 1);
    }

    double get(String column, Range range) {
        double value = raw(column);
        if (!range.contains(value)) {
            refuse(column, range.describe("a finite number"));
        }
        return value;
    }

    int whole(String column, int min, int max) {
        double value = raw(column);
        if (value != Math.rint(value) || value < min || value > max) {
            refuse(column, Range.closed(min, max).describe("a whole number"));
        }
        return (int) value;
    }

    /** A value that the command can do without, so that a bad or missing one is no problem. */
    double getOr(String column, Range range, double fallback) {
        return has(column) && range.contains(raw(column)) ? raw(column) : fallback;
    }

    /** Reads a limit. Gives {@code unlimited} if the value is bad or infinite, or if the table lacks the column. */
    double limit(String column, Range range, double unlimited) {
        boolean absent = !has(column) || Math.abs(raw(column)) > Range.LARGEST;
        return absent || !range.contains(get(column, range)) ? unlimited : raw(column);
    }

    MatpowerRow reportingTo(Consumer<Problem> others) {
        return new MatpowerRow(source, name, table, index, others);
    }

    Problem problem(String message) {
        return new Place(source, table.line(index)).problem(name, message);
    }

    void refuse(String message) {
        problems.accept(problem(message));
    }

    private void refuse(String column, String allowed) {
        problems.accept(table.whyUnknown(index, number(column) - 1)
                .orElseGet(() -> problem("expected " + allowed + " in column " + number(column) + " (" + column
                        + "); found " + Words.number(raw(column)))));
    }

    private static int number(String column) {
        return Objects.requireNonNull(COLUMNS.get(column));
    }
}
