package org.fairgrid.scenarios.internal.matlab;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.InvalidInputException.Problem;
import org.fairgrid.scenarios.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** A MATLAB matrix that remembers the line on which each row was written. Indices count from 0. */
public final class Matrix {
    private static final int MAX_ELEMENTS = 3_000_000;

    private final int rows;
    private final int columns;
    private final double[] values;
    private final int[] lines;

    /** Whether it is the outcome of a test, and so picks elements by mask when it is a subscript. */
    private boolean logical;

    /** For each element, why its value is unknown. Null while all are known. */
    private @Nullable Problem @Nullable [] unknown;

    /** An operation that MATLAB would refuse too, or that is beyond this evaluator. */
    static final class Unsupported extends RuntimeException {
        private static final long serialVersionUID = 1;

        Unsupported(String message) {
            super(message);
        }
    }

    /** A limit on time or memory is reached, so the reading ends whatever the statement is for. */
    static final class TooLarge extends RuntimeException {
        private static final long serialVersionUID = 1;

        TooLarge(String message) {
            super(message);
        }
    }

    private Matrix(long rows, long columns) {
        checkSize(Math.max(rows, columns));
        checkSize(rows * columns);
        this.rows = (int) rows;
        this.columns = (int) columns;
        this.values = new double[this.rows * this.columns];
        this.lines = new int[this.rows];
    }

    static void checkSize(long elements) {
        if (elements > MAX_ELEMENTS) {
            throw new TooLarge("a matrix may have at most " + MAX_ELEMENTS + " elements");
        }
    }

    public static Matrix empty() {
        return new Matrix(0, 0);
    }

    static Matrix of(double value) {
        Matrix scalar = new Matrix(1, 1);
        scalar.values[0] = value;
        return scalar;
    }

    static Matrix range(double first, double step, double last) {
        double steps = step == 0 ? -1 : Math.floor((last - first) / step + 1e-10);
        Matrix range = new Matrix(1, (long) Math.max(0, steps + 1));
        Arrays.setAll(range.values, i -> first + i * step);
        return range;
    }

    static Matrix filled(double rows, double columns, double value) {
        Matrix filled = new Matrix((long) Math.max(0, rows), (long) Math.max(0, columns));
        Arrays.fill(filled.values, value);
        return filled;
    }

    static Matrix sideBySide(List<Matrix> parts, int line) {
        int rows = parts.get(0).rows;
        Matrix joined =
                new Matrix(rows, parts.stream().mapToLong(Matrix::columns).sum());
        int column = 0;
        for (Matrix part : parts) {
            if (part.rows != rows) {
                throw new Unsupported("the parts of this row differ in height");
            }
            for (int row = 0; row < rows; row++) {
                System.arraycopy(
                        part.values, row * part.columns, joined.values, row * joined.columns + column, part.columns);
                joined.lines[row] = rows > 1 ? part.lines[row] : line;
            }
            column += part.columns;
        }
        joined.logical = parts.stream().allMatch(part -> part.logical);
        return joined;
    }

    /** Stacks parts that have the same number of columns. */
    static Matrix stacked(List<Matrix> parts) {
        Matrix joined =
                new Matrix(parts.stream().mapToLong(Matrix::rows).sum(), parts.isEmpty() ? 0 : parts.get(0).columns);
        int row = 0;
        for (Matrix part : parts) {
            System.arraycopy(part.values, 0, joined.values, row * joined.columns, part.values.length);
            System.arraycopy(part.lines, 0, joined.lines, row, part.rows);
            row += part.rows;
        }
        joined.logical = parts.stream().allMatch(part -> part.logical);
        return joined;
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    public double get(int row, int column) {
        return values[row * columns + column];
    }

    public int line(int row) {
        return lines[row];
    }

    int elements() {
        return values.length;
    }

    /** Column by column, as MATLAB counts them. */
    DoubleStream stream() {
        return IntStream.range(0, values.length).mapToDouble(i -> get(i % rows, i / rows));
    }

    Matrix test(DoublePredicate predicate) {
        Matrix result = map(value -> predicate.test(value) ? 1 : 0);
        result.logical = true;
        return result;
    }

    /** The places of the elements that are not 0, counted from 1. */
    Matrix find() {
        double[] found = IntStream.range(0, values.length)
                .filter(i -> get(i % rows, i / rows) != 0)
                .mapToDouble(i -> i + 1)
                .toArray();
        Matrix places = rows == 1 ? new Matrix(1, found.length) : new Matrix(found.length, 1);
        System.arraycopy(found, 0, places.values, 0, found.length);
        return places;
    }

    public boolean isScalar() {
        return values.length == 1;
    }

    public double scalar() {
        if (!isScalar()) {
            throw new Unsupported("expected a single number; found a " + size() + " matrix");
        }
        return values[0];
    }

    Matrix map(DoubleUnaryOperator function) {
        Matrix result = copy();
        Arrays.setAll(result.values, i -> function.applyAsDouble(values[i]));
        return result;
    }

    /** Element by element; a scalar goes with every element of the other side. */
    Matrix combine(Matrix other, DoubleBinaryOperator operator) {
        if (other.isScalar()) {
            return map(value -> operator.applyAsDouble(value, other.values[0]));
        }
        if (isScalar()) {
            return other.map(value -> operator.applyAsDouble(values[0], value));
        }
        if (rows != other.rows || columns != other.columns) {
            throw new Unsupported("the sizes " + size() + " and " + other.size() + " do not agree");
        }
        Matrix result = copy();
        Arrays.setAll(result.values, i -> operator.applyAsDouble(values[i], other.values[i]));
        return result;
    }

    /** The matrix product, whose rows count as written on the given line. */
    Matrix times(Matrix right, int line) {
        if (columns != right.rows) {
            throw new Unsupported(
                    "a " + size() + " matrix cannot multiply a " + right.size() + " one; .* works element by element");
        }
        Matrix product = new Matrix(rows, right.columns);
        for (int i = 0; i < product.values.length; i++) {
            for (int k = 0; k < columns; k++) {
                product.values[i] += get(i / right.columns, k) * right.get(k, i % right.columns);
            }
        }
        Arrays.fill(product.lines, line);
        return product;
    }

    Matrix tiled(double down, double across) {
        Matrix tiles = filled(rows * Math.floor(down), columns * Math.floor(across), 0);
        Arrays.setAll(tiles.values, i -> get(i / tiles.columns % rows, i % tiles.columns % columns));
        Arrays.setAll(tiles.lines, row -> lines[row % rows]);
        tiles.logical = logical;
        return tiles;
    }

    Matrix transposed() {
        Matrix result = new Matrix(columns, rows);
        Arrays.setAll(result.values, i -> get(i % rows, i / rows));
        result.logical = logical;
        return result;
    }

    /** The elements as MATLAB subscripts into a dimension of this length, turned to count from 0. */
    int[] subscripts(int length) {
        if (logical) {
            return find().subscripts(length);
        }
        int[] indices = new int[values.length];
        for (int i = 0; i < indices.length; i++) {
            if (!(values[i] >= 1 && values[i] <= length && values[i] == Math.rint(values[i]))) {
                throw new Unsupported("expected an index from 1 to " + length + "; found " + Words.number(values[i]));
            }
            indices[i] = (int) values[i] - 1;
        }
        return indices;
    }

    Matrix select(int[] atRows, int[] atColumns) {
        Matrix part = new Matrix(atRows.length, atColumns.length);
        Arrays.setAll(part.values, i -> get(atRows[i / atColumns.length], atColumns[i % atColumns.length]));
        Arrays.setAll(part.lines, row -> lines[atRows[row]]);
        part.logical = logical;
        if (unknown != null) {
            part.unknown = IntStream.range(0, part.values.length)
                    .mapToObj(i -> whyUnknown(atRows[i / atColumns.length], atColumns[i % atColumns.length])
                            .orElse(null))
                    .toArray(Problem[]::new);
        }
        return part;
    }

    public Matrix firstColumns(int count) {
        return select(
                IntStream.range(0, rows).toArray(),
                IntStream.range(0, Math.min(count, columns)).toArray());
    }

    /** Marks elements that a statement would have changed, had it been run. They read as NaN. */
    void setUnknown(int[] atRows, int[] atColumns, Problem cause) {
        set(atRows, atColumns, of(Double.NaN));
        if (unknown == null) {
            unknown = new Problem[values.length];
        }
        mark(atRows, atColumns, cause);
    }

    private void mark(int[] atRows, int[] atColumns, @Nullable Problem cause) {
        if (unknown != null) {
            for (int row : atRows) {
                for (int column : atColumns) {
                    unknown[row * columns + column] = cause;
                }
            }
        }
    }

    public Optional<Problem> whyUnknown(int row, int column) {
        return unknown == null ? Optional.empty() : Optional.ofNullable(unknown[row * columns + column]);
    }

    boolean mayHaveUnknown() {
        return unknown != null;
    }

    /** This matrix, to compute with. Throws {@link InvalidInputException} if any element is unknown. */
    public Matrix known() {
        for (int i = 0; unknown != null && i < unknown.length; i++) {
            Problem cause = unknown[i];
            if (cause != null) {
                throw new InvalidInputException(List.of(cause));
            }
        }
        unknown = null;
        return this;
    }

    /** Changes this matrix itself, so that a script of many small changes does not copy it for each. */
    void set(int[] atRows, int[] atColumns, Matrix part) {
        Matrix target = select(atRows, atColumns);
        boolean turned =
                Math.min(part.rows, part.columns) == 1 && part.rows == target.columns && part.columns == target.rows;
        Matrix filled = target.combine(turned ? part.transposed() : part, (old, given) -> given);
        if (filled.values.length != target.values.length) {
            throw new Unsupported("the sizes " + target.size() + " and " + part.size() + " do not agree");
        }
        for (int i = 0; i < filled.values.length; i++) {
            values[atRows[i / atColumns.length] * columns + atColumns[i % atColumns.length]] = filled.values[i];
        }
        mark(atRows, atColumns, null);
        logical &= part.logical;
    }

    Matrix withoutRows(int[] deleted) {
        BitSet kept = new BitSet();
        kept.set(0, rows);
        Arrays.stream(deleted).forEach(kept::clear);
        return select(kept.stream().toArray(), IntStream.range(0, columns).toArray());
    }

    /** A matrix that {@link #set} can change without changing this one. */
    Matrix detached() {
        Matrix detached = copy();
        detached.logical = logical;
        return detached;
    }

    private Matrix copy() {
        Matrix copy = new Matrix(rows, columns);
        System.arraycopy(values, 0, copy.values, 0, values.length);
        System.arraycopy(lines, 0, copy.lines, 0, rows);
        return copy;
    }

    private String size() {
        return rows + "x" + columns;
    }
}
