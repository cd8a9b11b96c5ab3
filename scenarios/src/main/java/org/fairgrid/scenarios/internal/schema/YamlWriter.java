package org.fairgrid.scenarios.internal.schema;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.internal.text.Words;

/** Writes the values that were read from a {@link Block} so that they read back the same, bit for bit. */
public final class YamlWriter {
    private static final int VALUES_PER_LINE = 12;

    /**
     * If all series together have at most this many values, even constant ones are written as lists, since users'
     * scripts may rely on that.
     */
    private static final int LISTED_VALUES = 100_000;

    private final StringBuilder out = new StringBuilder();

    private final boolean shortensConstants;

    /** A value that is written as another one, such as a delay as the number or the list that gave it. */
    public interface Spelled {
        Object written();
    }

    private YamlWriter(boolean shortensConstants) {
        this.shortensConstants = shortensConstants;
    }

    public static String write(Block root) {
        YamlWriter writer = new YamlWriter(root.reading().allSeriesValues() > LISTED_VALUES);
        writer.block(root, "", "");
        return writer.out.toString();
    }

    private void block(Block block, String firstIndent, String indent) {
        String lead = firstIndent;
        for (Map.Entry<String, Object> entry : block.resolved().entrySet()) {
            out.append(lead).append(entry.getKey()).append(':');
            value(entry.getValue(), indent + "  ");
            lead = indent;
        }
    }

    private void value(Object value, String indent) {
        if (value instanceof Block block) {
            out.append(block.resolved().isEmpty() ? " {}\n" : "\n");
            block(block, indent, indent);
        } else if (value instanceof Spelled spelled) {
            value(spelled.written(), indent);
        } else if (value instanceof Map<?, ?> named) {
            out.append(named.isEmpty() ? " {}\n" : "\n");
            named.forEach((name, item) -> {
                out.append(indent).append(scalar(name)).append(':');
                value(item, indent + "  ");
            });
        } else if (value instanceof Series series) {
            List<Double> values = Arrays.stream(series.toArray()).boxed().toList();
            boolean constant =
                    shortensConstants && !values.isEmpty() && values.stream().allMatch(values.get(0)::equals);
            value(constant ? values.get(0) : values, indent);
        } else if (value instanceof List<?> list && !list.isEmpty() && list.get(0) instanceof Block) {
            out.append('\n');
            list.forEach(item -> block((Block) item, indent + "- ", indent + "  "));
        } else if (value instanceof List<?> list) {
            row(list, indent);
        } else {
            out.append(' ').append(scalar(value)).append('\n');
        }
    }

    private void row(List<?> values, String indent) {
        out.append(" [");
        for (int i = 0; i < values.size(); i++) {
            if (i > 0) {
                out.append(i % VALUES_PER_LINE == 0 ? ",\n" + indent : ", ");
            }
            out.append(scalar(values.get(i)));
        }
        out.append("]\n");
    }

    private static String scalar(Object value) {
        if (value instanceof List<?> inner) {
            return inner.stream().map(YamlWriter::scalar).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof Double number) {
            return number.isInfinite() ? ".inf" : Words.number(number);
        }
        return value instanceof Number || value instanceof Boolean ? value.toString() : quoted(value.toString());
    }

    public static String quoted(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        text.codePoints().forEach(c -> {
            if (c == '"' || c == '\\') {
                quoted.append('\\').appendCodePoint(c);
            } else if (Character.isISOControl(c)
                    || !Character.isDefined(c)
                    || Character.getType(c) == Character.SURROGATE) {
                quoted.append(String.format(Locale.ROOT, c > 0xFFFF ? "\\U%08X" : "\\u%04X", c));
            } else {
                quoted.appendCodePoint(c);
            }
        });
        return quoted.append('"').toString();
    }
}
