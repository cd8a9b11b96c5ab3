package org.fairgrid.scenarios.internal.matlab;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/** The functions and constants that a case may name. None reaches anything but its arguments. */
final class MatlabFunctions {
    private static final Map<String, Double> CONSTANTS = Map.of(
            "Inf", Double.POSITIVE_INFINITY,
            "inf", Double.POSITIVE_INFINITY,
            "NaN", Double.NaN,
            "nan", Double.NaN,
            "pi", Math.PI,
            "zeros", 0.0,
            "ones", 1.0,
            "true", 1.0,
            "false", 0.0);

    private static final Map<String, UnaryOperator<Matrix>> OF_ONE = Map.ofEntries(
            each("abs", Math::abs),
            each("sqrt", StrictMath::sqrt),
            each("exp", StrictMath::exp),
            each("log", StrictMath::log),
            each("sin", StrictMath::sin),
            each("cos", StrictMath::cos),
            each("tan", StrictMath::tan),
            each("asin", StrictMath::asin),
            each("acos", StrictMath::acos),
            each("atan", StrictMath::atan),
            Map.entry("isinf", matrix -> matrix.test(Double::isInfinite)),
            Map.entry("isnan", matrix -> matrix.test(Double::isNaN)),
            Map.entry("isempty", matrix -> Matrix.of(matrix.elements()).test(count -> count == 0)),
            Map.entry("find", Matrix::find));

    static final Set<String> NAMES = new TreeSet<>(List.of("size", "min", "max", "repmat"));

    static {
        NAMES.addAll(CONSTANTS.keySet());
        NAMES.addAll(OF_ONE.keySet());
    }

    private MatlabFunctions() {}

    static Matrix call(String name, List<Matrix> arguments) {
        if (name.equals("repmat") && arguments.size() == 3) {
            return arguments
                    .get(0)
                    .tiled(arguments.get(1).scalar(), arguments.get(2).scalar());
        }
        if (name.equals("repmat") || arguments.size() == 3) {
            throw new Matrix.Unsupported(
                    name + " is supported with " + (name.equals("repmat") ? "" : "fewer than ") + "three arguments");
        }
        Double constant = CONSTANTS.get(name);
        if (constant != null) {
            double rows = arguments.isEmpty() ? 1 : arguments.get(0).scalar();
            Matrix filled = Matrix.filled(
                    rows, arguments.size() < 2 ? rows : arguments.get(1).scalar(), constant);
            return name.equals("true") || name.equals("false") ? filled.test(value -> value != 0) : filled;
        }
        UnaryOperator<Matrix> function = OF_ONE.get(name);
        if (arguments.size() != (function == null ? 2 : 1)) {
            throw new Matrix.Unsupported(
                    name + " is supported with " + (function == null ? "two arguments" : "one argument"));
        }
        Matrix first = arguments.get(0);
        if (function != null) {
            return function.apply(first);
        }
        Matrix second = arguments.get(1);
        return switch (name) {
            case "size" -> Matrix.of(second.scalar() == 1 ? first.rows() : second.scalar() == 2 ? first.columns() : 1);
            case "min" -> first.combine(second, (a, b) -> Double.isNaN(a) || b < a ? b : a);
            default -> first.combine(second, (a, b) -> Double.isNaN(a) || b > a ? b : a);
        };
    }

    private static Map.Entry<String, UnaryOperator<Matrix>> each(String name, DoubleUnaryOperator function) {
        return Map.entry(name, matrix -> matrix.map(function));
    }
}
