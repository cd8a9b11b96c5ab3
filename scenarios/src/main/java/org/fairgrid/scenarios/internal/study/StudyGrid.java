package org.fairgrid.scenarios.internal.study;

import static org.fairgrid.scenarios.internal.schema.ValueTypes.number;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.fairgrid.scenarios.Factor;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.internal.schema.Block;
import org.fairgrid.scenarios.internal.schema.BlockSchema;
import org.fairgrid.scenarios.internal.schema.Key;
import org.fairgrid.scenarios.internal.schema.ReadingContext;
import org.fairgrid.scenarios.internal.text.Findings;
import org.fairgrid.scenarios.internal.text.Range;
import org.fairgrid.scenarios.internal.text.Words;
import org.fairgrid.scenarios.internal.yaml.Node;

/** A study's arms and varied paths. Its cells are all their combinations, with the last factor changing fastest. */
public final class StudyGrid {
    static final BlockSchema STEPS = new BlockSchema();
    private static final Key<Double> FROM = STEPS.required("from", number(Range.ANY), "", "The first value.");
    private static final Key<Double> TO = STEPS.required("to", number(Range.ANY), "", "No value is above this.");
    private static final Key<Double> STEP = STEPS.required("step", number(Range.POSITIVE), "", "Their distance.");

    private final List<Factor> factors = new ArrayList<>();

    /** By factor, then by level. */
    private final List<List<List<Setting>>> settings = new ArrayList<>();

    StudyGrid(Node arms, Node vary, ReadingContext reading) {
        Findings findings = reading.findings();
        Map<String, List<Setting>> named = new LinkedHashMap<>();
        for (Setting arm : Setting.all(arms, "arms", "names, each with a block of paths and values", findings)) {
            named.put(arm.path(), Setting.all(arm.value(), "arms." + arm.path(), "paths with values", findings));
        }
        add("arm", named);
        for (Setting path : Setting.all(vary, "vary", "paths, each with a list of values", findings)) {
            try {
                add(path.path(), levels(path, reading));
            } catch (InvalidInputException e) {
                findings.add(e);
            }
        }
    }

    private void add(String name, Map<String, List<Setting>> levels) {
        if (!levels.isEmpty()) {
            factors.add(new Factor(name, List.copyOf(levels.keySet())));
            settings.add(List.copyOf(levels.values()));
        }
    }

    private static Map<String, List<Setting>> levels(Setting varied, ReadingContext reading) {
        String key = "vary." + varied.path();
        List<Setting> values;
        if (varied.value() instanceof Node.Sequence list && !list.items().isEmpty()) {
            values = list.items().stream()
                    .map(item -> new Setting(varied.place(), varied.path(), item))
                    .toList();
        } else if (varied.value() instanceof Node.Mapping range
                && STEPS.names().stream().anyMatch(range.entries()::containsKey)) {
            values = steps(varied, Block.of(STEPS, range, key, reading));
        } else {
            throw varied.place()
                    .refusal(
                            key,
                            "expected a path with dots, such as market.scheme, and a list of one or more values or"
                                    + " {from, to, step}; found "
                                    + (varied.value() instanceof Node.Sequence
                                            ? "an empty list"
                                            : varied.value().shown()));
        }
        Map<String, List<Setting>> levels = new LinkedHashMap<>();
        Set<Object> seen = new HashSet<>();
        for (Setting value : values) {
            String label = value.label();
            if (!seen.add(Double.isNaN(Factor.number(label)) ? label : Factor.number(label))) {
                throw varied.place().refusal(key, Words.quote(label) + " is listed twice; give it once");
            }
            levels.put(label, List.of(value));
        }
        return levels;
    }

    /** Counts in decimals, so that 0.1 and two steps of 0.1 make 0.3. */
    private static List<Setting> steps(Setting varied, Block range) {
        double from = range.get(FROM);
        double to = range.get(TO);
        double step = range.get(STEP);
        range.requireOrder(FROM, TO);
        if ((to - from) / step >= StudyKeys.MOST_RUNS) {
            range.refuse(STEP, "this gives more than the " + StudyKeys.MOST_RUNS + " runs allowed");
        }
        List<Setting> values = new ArrayList<>();
        if (range.ok(FROM, TO, STEP)) {
            for (BigDecimal value = BigDecimal.valueOf(from);
                    value.compareTo(BigDecimal.valueOf(to)) <= 0;
                    value = value.add(BigDecimal.valueOf(step))) {
                values.add(Setting.of(
                        varied.place(),
                        varied.path(),
                        value.stripTrailingZeros().toPlainString()));
            }
        }
        return values;
    }

    public List<Factor> factors() {
        return List.copyOf(factors);
    }

    /** The number of cells. It is a double, since a careless grid overflows any integer. */
    double size() {
        return factors.stream().mapToDouble(factor -> factor.levels().size()).reduce(1, (a, b) -> a * b);
    }

    /** The number of cells, once the study has passed its check of {@link #size()}. */
    public int cells() {
        return (int) size();
    }

    public List<Integer> levels(int cell) {
        Integer[] levels = new Integer[factors.size()];
        int rest = cell;
        for (int f = factors.size() - 1; f >= 0; f--) {
            levels[f] = rest % factors.get(f).levels().size();
            rest /= factors.get(f).levels().size();
        }
        return List.of(levels);
    }

    List<Setting> settings(int cell) {
        List<Integer> levels = levels(cell);
        return IntStream.range(0, factors.size())
                .boxed()
                .flatMap(f -> settings.get(f).get(levels.get(f)).stream())
                .toList();
    }

    /** For each factor, all that any of its levels sets. */
    List<List<Setting>> settingsByFactor() {
        return settings.stream()
                .map(levels -> levels.stream().flatMap(List::stream).toList())
                .toList();
    }
}
