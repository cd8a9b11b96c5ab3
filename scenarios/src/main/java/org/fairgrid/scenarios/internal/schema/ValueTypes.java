package org.fairgrid.scenarios.internal.schema;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.internal.text.Limits;
import org.fairgrid.scenarios.internal.text.Numerals;
import org.fairgrid.scenarios.internal.text.Range;
import org.fairgrid.scenarios.internal.text.Words;
import org.fairgrid.scenarios.internal.yaml.Node;

/** The types of value that scenario keys have, apart from series. */
public final class ValueTypes {
    /** YAML makes numbers of some texts, such as the schedule 0011. */
    private static final Map<String, Object> TEXT_SCHEMA = JsonSchemas.of("type", List.of("string", "number"));

    public static final ValueType<String> TEXT = scalar(
            "text on one line",
            "",
            text -> text.isBlank() || text.chars().anyMatch(Character::isISOControl)
                    ? Optional.empty()
                    : Optional.of(text));

    public static final ValueType<Boolean> FLAG = scalar(
            "true or false", JsonSchemas.of("type", "boolean"), false, text -> switch (text.toLowerCase(Locale.ROOT)) {
                case "true", "yes", "on" -> Optional.of(true);
                case "false", "no", "off" -> Optional.of(false);
                default -> Optional.empty();
            });

    public static final ValueType<Long> LONG =
            scalar("a whole number of 64 bits", JsonSchemas.of("type", "integer"), 0L, ValueTypes::whole);

    public static final ValueType<Double> LIMIT = scalar(
            "a number of at least 0, or .inf",
            JsonSchemas.number(Range.NON_NEGATIVE),
            Double.NaN,
            text -> text.equalsIgnoreCase(".inf")
                    ? Optional.of(Double.POSITIVE_INFINITY)
                    : within(Range.NON_NEGATIVE, text));

    public static final ValueType<Integer> BUS = integer("a bus number", 0, Integer.MAX_VALUE);

    private ValueTypes() {}

    /** The stand-in for a refused number is NaN, so that no later comparison reports a second problem. */
    public static ValueType<Double> number(Range range) {
        return scalar(range.describe("a number"), JsonSchemas.number(range), Double.NaN, text -> within(range, text));
    }

    /** Reads as a {@code Double}, or as the word. */
    public static ValueType<Object> numberOr(String word, Range range) {
        return scalar(
                range.describe("a number") + ", or " + word,
                word,
                text -> text.equalsIgnoreCase(word)
                        ? Optional.of(word)
                        : within(range, text).map(Object.class::cast));
    }

    public static ValueType<Integer> integer(int min, int max) {
        return integer(Range.closed(min, max).describe("a whole number"), min, max);
    }

    public static ValueType<String> choice(List<String> words) {
        String allowed = (words.size() > 1 ? "one of " : "") + Words.list(words);
        return scalar(
                allowed,
                JsonSchemas.of("enum", words),
                words.get(0),
                text -> words.stream().filter(text::equalsIgnoreCase).findFirst());
    }

    public static <T> ValueType<T> scalar(String allowed, T standIn, Function<String, Optional<T>> parser) {
        return scalar(allowed, TEXT_SCHEMA, standIn, parser);
    }

    private static <T> ValueType<T> scalar(
            String allowed, Map<String, Object> schema, T standIn, Function<String, Optional<T>> parser) {
        return new ScalarType<>(allowed, schema, standIn, parser);
    }

    public static <T> ValueType<List<T>> list(ValueType<T> item) {
        return new ListType<>(item, false);
    }

    public static ValueType<Block> block(BlockSchema shape) {
        return new BlockType(shape);
    }

    public static ValueType<List<Block>> blocks(BlockSchema shape) {
        return blocks(block(shape));
    }

    public static ValueType<List<Block>> blocks(ValueType<Block> item) {
        return new ListType<>(item, true);
    }

    private static Optional<Double> within(Range range, String text) {
        double value = Numerals.decimal(text);
        return range.contains(value) ? Optional.of(value) : Optional.empty();
    }

    private static ValueType<Integer> integer(String allowed, int min, int max) {
        return scalar(
                allowed,
                JsonSchemas.of("type", "integer", "minimum", min, "maximum", max),
                min,
                text -> whole(text).filter(n -> n >= min && n <= max).map(Long::intValue));
    }

    private static Optional<Long> whole(String text) {
        try {
            return text.length() < 100 && Double.isFinite(Numerals.decimal(text))
                    ? Optional.of(new BigDecimal(text).longValueExact())
                    : Optional.empty();
        } catch (ArithmeticException fractionOrOverflow) {
            return Optional.empty();
        }
    }

    private record ScalarType<T>(
            String allowed, Map<String, Object> schema, T fallback, Function<String, Optional<T>> parser)
            implements ValueType<T> {
        @Override
        public T read(Node node, String path, ReadingContext reading) {
            if (!(node instanceof Node.Scalar scalar) || node.isNull()) {
                throw mismatch(node, path);
            }
            Optional<T> value = parser.apply(scalar.text());
            if (value.isPresent()) {
                return value.get();
            }
            if (Math.abs(Numerals.decimal(scalar.text())) > Range.LARGEST) {
                throw node.place().refusal(path, node.shown() + " is too large; expected " + allowed);
            }
            throw mismatch(node, path);
        }

        @Override
        public T standIn(ReadingContext reading) {
            return fallback;
        }
    }

    private record ListType<T>(ValueType<T> item, boolean ofBlocks) implements ValueType<List<T>> {
        @Override
        public String allowed() {
            return "a list, each item " + item.allowed();
        }

        @Override
        public List<T> read(Node node, String path, ReadingContext reading) {
            if (!(node instanceof Node.Sequence list)) {
                throw mismatch(node, path);
            }
            if (ofBlocks && list.items().size() > Limits.ITEMS) {
                reading.findings()
                        .stop(node.place()
                                .problem(
                                        path,
                                        "at most " + Limits.ITEMS + " items are allowed; found "
                                                + list.items().size()));
            }
            List<T> values = new ArrayList<>();
            List<InvalidInputException.Problem> problems = new ArrayList<>();
            for (int i = 0; i < list.items().size() && problems.size() <= Limits.PROBLEMS; i++) {
                Node next = list.items().get(i);
                try {
                    values.add(item.read(next, path + address(next, i), reading));
                } catch (InvalidInputException e) {
                    problems.addAll(e.problems());
                    if (ofBlocks) {
                        reading.findings().add(e);
                        values.add(item.standIn(reading));
                    }
                }
            }
            // Sound blocks beside a refused one are still worth checking.
            if (!ofBlocks && !problems.isEmpty()) {
                throw new InvalidInputException(problems);
            }
            return values;
        }

        private static String address(Node item, int index) {
            return item instanceof Node.Mapping block && block.name().isPresent()
                    ? "." + Words.shortened(block.name().get())
                    : " (item " + (index + 1) + ")";
        }

        @Override
        public List<T> standIn(ReadingContext reading) {
            return List.of();
        }

        @Override
        public Optional<BlockSchema> shape() {
            return item.shape();
        }

        @Override
        public Map<String, Object> schema() {
            return JsonSchemas.of("type", "array", "items", item.schema());
        }
    }

    private record BlockType(BlockSchema keys) implements ValueType<Block> {
        @Override
        public String allowed() {
            return "a block of keys";
        }

        @Override
        public Block read(Node node, String path, ReadingContext reading) {
            if (!(node instanceof Node.Mapping mapping)) {
                throw node.place()
                        .refusal(
                                path,
                                "expected a block with the keys " + Words.list(keys.names()) + "; found "
                                        + node.shown());
            }
            return Block.of(keys, mapping, path, reading);
        }

        @Override
        public Block standIn(ReadingContext reading) {
            return Block.standIn(keys, reading);
        }

        @Override
        public Optional<BlockSchema> shape() {
            return Optional.of(keys);
        }

        @Override
        public Map<String, Object> schema() {
            return JsonSchemas.block(keys);
        }
    }
}
