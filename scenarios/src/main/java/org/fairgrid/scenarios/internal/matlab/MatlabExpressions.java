package org.fairgrid.scenarios.internal.matlab;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.fairgrid.scenarios.internal.matlab.MatlabLexer.Kind;
import org.fairgrid.scenarios.internal.matlab.MatlabLexer.Token;
import org.fairgrid.scenarios.internal.text.Words;

/** Evaluates MATLAB arithmetic by recursive descent. It can reach nothing but the variables that it is given. */
final class MatlabExpressions {
    private static final int MAX_DEPTH = 60;

    /** The most elements in all the matrices that a file computes. It bounds both time and memory. */
    private static final int MAX_ELEMENTS_MADE = 16_000_000;

    private static final int MAX_PARTS = 300_000;

    /** From the loosest binding to the tightest. */
    private static final List<Map<String, DoubleBinaryOperator>> TESTS = List.of(
            Map.of("||", MatlabExpressions::either),
            Map.of("&&", MatlabExpressions::both),
            Map.of("|", MatlabExpressions::either),
            Map.of("&", MatlabExpressions::both),
            Map.of(
                    "==", (a, b) -> a == b ? 1 : 0,
                    "~=", (a, b) -> a != b ? 1 : 0,
                    "!=", (a, b) -> a != b ? 1 : 0,
                    "<", (a, b) -> a < b ? 1 : 0,
                    "<=", (a, b) -> a <= b ? 1 : 0,
                    ">", (a, b) -> a > b ? 1 : 0,
                    ">=", (a, b) -> a >= b ? 1 : 0));

    private final MatlabLexer tokens;
    private final MatlabVariables variables;
    private boolean inBrackets;
    private int depth;
    private long elementsMade;

    /** The rows and cells of the tables that are still open. */
    private int parts;

    /** What {@code end} stands for; negative outside a subscript. */
    private int end = -1;

    @SuppressWarnings("ArrayRecordComponent") // Passed straight on, never compared or kept.
    record Subscripts(int[] rows, int[] columns) {}

    MatlabExpressions(MatlabLexer tokens, MatlabVariables variables) {
        this.tokens = tokens;
        this.variables = variables;
    }

    Matrix expression() {
        return test(0);
    }

    /** Forgets the brackets that a failed expression left open. */
    void recover() {
        inBrackets = false;
        depth = 0;
        parts = 0;
        end = -1;
    }

    /** Counts a new matrix against the limit. */
    Matrix made(Matrix matrix) {
        count(matrix.elements());
        return matrix;
    }

    void count(long elements) {
        elementsMade += elements;
        if (elementsMade > MAX_ELEMENTS_MADE) {
            throw new Matrix.TooLarge("a case may compute at most " + MAX_ELEMENTS_MADE + " numbers");
        }
    }

    private Matrix test(int level) {
        if (level == TESTS.size()) {
            return range();
        }
        Matrix value = test(level + 1);
        while (tokens.peek().kind() == Kind.SYMBOL) {
            DoubleBinaryOperator operator = TESTS.get(level).get(tokens.peek().text());
            if (operator == null) {
                break;
            }
            tokens.next();
            value = made(value.combine(test(level + 1), operator).test(x -> x != 0));
        }
        return value;
    }

    private static double either(double a, double b) {
        return a != 0 || b != 0 ? 1 : 0;
    }

    private static double both(double a, double b) {
        return a != 0 && b != 0 ? 1 : 0;
    }

    private Matrix range() {
        Matrix first = sum();
        if (!tokens.accept(":")) {
            return first;
        }
        double second = sum().scalar();
        return made(
                tokens.accept(":")
                        ? Matrix.range(first.scalar(), second, sum().scalar())
                        : Matrix.range(first.scalar(), 1, second));
    }

    /** Reads {@code (rows, columns)}. */
    Subscripts subscripts(Matrix matrix) {
        tokens.expect("(");
        int[] rows = subscript(matrix.rows());
        tokens.expect(",");
        int[] columns = subscript(matrix.columns());
        tokens.expect(")");
        return new Subscripts(rows, columns);
    }

    private int[] subscript(int length) {
        int outer = end;
        end = length;
        Matrix indices = tokens.accept(":") ? Matrix.range(1, 1, length) : nested(false);
        end = outer;
        return made(indices).subscripts(length);
    }

    private Matrix nested(boolean brackets) {
        if (++depth > MAX_DEPTH) {
            throw new Matrix.TooLarge("brackets are nested deeper than the " + MAX_DEPTH + " levels allowed");
        }
        boolean outer = inBrackets;
        inBrackets = brackets;
        Matrix value = expression();
        inBrackets = outer;
        depth--;
        return value;
    }

    private Matrix sum() {
        Matrix value = product();
        while (atSign()
                && !(inBrackets && tokens.peek().blankBefore() && !tokens.peek().blankAfter())) {
            value = tokens.next().is("+")
                    ? value.combine(product(), Double::sum)
                    : value.combine(product(), (a, b) -> a - b);
            made(value);
        }
        return value;
    }

    private Matrix product() {
        Matrix value = signed(true);
        while (at("*") || at("/") || at(".*") || at("./")) {
            Token operator = tokens.next();
            Matrix right = signed(true);
            if (operator.is("/") && !right.isScalar()) {
                throw new Matrix.Unsupported("division by a matrix is not supported; ./ works element by element");
            }
            if (operator.is("*") && !value.isScalar() && !right.isScalar()) {
                count(value.columns() == right.rows() ? (long) value.elements() * right.columns() : 0);
                value = value.times(right, operator.line());
            } else if (operator.text().endsWith("*")) {
                value = value.combine(right, (a, b) -> a * b);
            } else {
                value = value.combine(right, (a, b) -> a / b);
            }
            made(value);
        }
        return value;
    }

    /** A sign binds less tightly than a power, so -2^2 is -4; yet an exponent may have one, as in 10^-3. */
    private Matrix signed(boolean withPowers) {
        boolean negative = false;
        while (atSign()) {
            negative ^= tokens.next().is("-");
        }
        boolean not = tokens.accept("~") || tokens.accept("!");
        Matrix value = withPowers ? power() : primary();
        value = not ? made(value.test(x -> x == 0)) : value;
        return negative ? made(value.map(x -> -x)) : value;
    }

    private Matrix power() {
        Matrix value = primary();
        while (at("^") || at(".^") || at("'") || at(".'")) {
            Token operator = tokens.next();
            if (operator.text().endsWith("'")) {
                value = value.transposed();
            } else if (operator.is("^")) {
                value = Matrix.of(StrictMath.pow(value.scalar(), signed(false).scalar()));
            } else {
                value = value.combine(signed(false), StrictMath::pow);
            }
            made(value);
        }
        return value;
    }

    private Matrix primary() {
        if (tokens.peek().kind() == Kind.NUMBER) {
            return Matrix.of(
                    Double.parseDouble(tokens.next().text().replace('d', 'e').replace('D', 'e')));
        }
        if (tokens.peek().kind() == Kind.NAME) {
            return named(tokens.next());
        }
        if (at("(")) {
            return parenthesised();
        }
        if (tokens.accept("[")) {
            return table();
        }
        throw tokens.unexpected("a number");
    }

    private Matrix parenthesised() {
        tokens.expect("(");
        Matrix value = nested(false);
        tokens.expect(")");
        return value;
    }

    private Matrix named(Token name) {
        Matrix variable = variables.numbers(name.text()).orElse(null);
        if (variable != null) {
            if (!at("(") || (inBrackets && tokens.peek().blankBefore())) {
                return variable.mayHaveUnknown() ? made(variable).known() : variable;
            }
            Subscripts part = subscripts(variable);
            return made(variable.select(part.rows(), part.columns())).known();
        }
        if (name.is("end") && end >= 0) {
            return Matrix.of(end);
        }
        if (!MatlabFunctions.NAMES.contains(name.text())) {
            throw tokens.refusal(
                    name.line(),
                    Words.quote(name.text()) + " is not a number defined above, nor one of "
                            + String.join(", ", MatlabFunctions.NAMES));
        }
        List<Matrix> arguments = new ArrayList<>();
        if (!(inBrackets && tokens.peek().blankBefore()) && tokens.accept("(") && !tokens.accept(")")) {
            do {
                arguments.add(made(nested(false)));
            } while (arguments.size() < 3 && tokens.accept(","));
            tokens.expect(")");
        }
        return made(MatlabFunctions.call(name.text(), arguments));
    }

    private Matrix table() {
        List<Matrix> rows = new ArrayList<>();
        long elements = 0;
        while (!tokens.accept("]")) {
            int line = tokens.peek().line();
            List<Matrix> cells = cells();
            if (!cells.isEmpty()) {
                Matrix row = made(Matrix.sideBySide(cells, line));
                parts -= cells.size() - 1;
                elements += row.elements();
                Matrix.checkSize(elements);
                if (!rows.isEmpty() && row.columns() != rows.get(0).columns()) {
                    throw tokens.refusal(
                            line,
                            "expected " + rows.get(0).columns() + " values, as in the table's first row; found "
                                    + row.columns());
                }
                rows.add(row);
            }
        }
        parts -= rows.size();
        return Matrix.stacked(rows);
    }

    private List<Matrix> cells() {
        List<Matrix> cells = new ArrayList<>();
        while (!at("]") && !tokens.accept(";") && !tokens.accept("\n")) {
            if (tokens.peek().kind() == Kind.FILE_END) {
                throw tokens.unexpected("']' to close the table");
            }
            Matrix cell = nested(true);
            if (cell.elements() > 0) {
                cells.add(cell);
                if (++parts > MAX_PARTS) {
                    throw new Matrix.TooLarge("a table may have at most " + MAX_PARTS + " rows or columns");
                }
            }
            boolean separated = tokens.accept(",") || tokens.peek().blankBefore() || at("]") || at(";") || at("\n");
            if (!separated) {
                throw tokens.unexpected("a blank, ',', ';' or ']' after a value");
            }
        }
        return cells;
    }

    private boolean atSign() {
        return at("+") || at("-");
    }

    private boolean at(String symbol) {
        return tokens.peek().is(symbol);
    }
}
