package org.fairgrid.scenarios.internal.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.fairgrid.scenarios.Factor;
import org.fairgrid.scenarios.internal.schema.Block;
import org.fairgrid.scenarios.internal.schema.BlockSchema;
import org.fairgrid.scenarios.internal.schema.Formats;
import org.fairgrid.scenarios.internal.schema.Key;
import org.fairgrid.scenarios.internal.schema.ReadingContext;
import org.fairgrid.scenarios.internal.schema.ValueType;
import org.fairgrid.scenarios.internal.schema.ValueTypes;
import org.fairgrid.scenarios.internal.text.Findings;
import org.fairgrid.scenarios.internal.text.Words;
import org.fairgrid.scenarios.internal.time.ClockTime;
import org.fairgrid.scenarios.internal.time.Dates;
import org.fairgrid.scenarios.internal.yaml.Node;

/** The top level of a study file, checked as far as it can be without its scenarios. */
public final class StudyKeys {
    static final int MOST_RUNS = 100_000;

    private static final ValueType<ClockTime> DATE =
            ValueTypes.scalar("a date, year first, such as 2020-07-15", ClockTime.EPOCH, Dates::parse);
    private static final BlockSchema SPAN = new BlockSchema();
    private static final Key<ClockTime> FROM = SPAN.required("from", DATE, "", "The first date.");
    private static final Key<ClockTime> TO = SPAN.required("to", DATE, "", "No date is later.");
    private static final Key<Integer> EVERY =
            SPAN.optional("everyDays", ValueTypes.integer(1, 100_000), "1", "days", "From one date to the next.");

    private static final BlockSchema SHAPE = new BlockSchema();
    private static final Key<Integer> FORMAT = SHAPE.optional("format", Formats.TYPE, "1", "", "");
    private static final Key<String> NAME = SHAPE.derived("name", ValueTypes.TEXT, "the file's name", "", "");
    private static final Key<String> SCENARIO = SHAPE.required("scenario", ValueTypes.TEXT, "", "");
    private static final Key<Node> SET = SHAPE.optional("set", Setting.ANY, "{}", "", "");
    private static final Key<Node> ARMS = SHAPE.optional("arms", Setting.ANY, "{}", "", "");
    private static final Key<Node> VARY = SHAPE.optional("vary", Setting.ANY, "{}", "", "");
    private static final Key<Node> DATES = SHAPE.derived("dates", Setting.ANY, "none", "", "");
    private static final Key<Block> SAMPLE =
            SHAPE.derived("sample", ValueTypes.block(StudySamples.SHAPE), "none", "", "");
    private static final Key<Block> NOISE = SHAPE.block("noise", StudyNoise.SHAPE, "");
    private static final Key<Node> SEEDS = SHAPE.optional("seeds", Setting.ANY, "1", "", "");
    private static final Key<String> COMPARE = SHAPE.derived("compare", ValueTypes.TEXT, "the first factor", "", "");
    private static final Key<List<String>> MEASURES =
            SHAPE.optional("measures", ValueTypes.list(ValueTypes.TEXT), "[]", "", "");
    private static final Key<List<String>> PARETO =
            SHAPE.optional("pareto", ValueTypes.list(ValueTypes.TEXT), "[]", "", "");

    public final String name;
    public final StudyGrid grid;
    final StudySamples samples;
    final StudyNoise noise;
    public final int compared;
    public final List<String> measures;
    public final List<String> pareto;

    /** The settings that every run gets before all others. The first names the scenario. */
    final List<Setting> fixed = new ArrayList<>();

    /** The values of {@code start}; none without dates. */
    final List<Setting> dates;

    /** The seeds that the study lists; empty if it gives only their number. */
    final List<Long> listedSeeds;

    final int seeds;

    private final Block root;

    /** Throws with every problem found. */
    StudyKeys(Node tree, ReadingContext reading, String defaultName, List<String> knownMeasures) {
        if (!(tree instanceof Node.Mapping mapping) || mapping.entries().containsKey("leader")) {
            throw tree.place()
                    .refusal("expected a study, with keys such as scenario, vary and seeds; found "
                            + (tree instanceof Node.Mapping ? "a scenario, which 'fairgrid run' plays" : tree.shown()));
        }
        Findings findings = reading.findings();
        root = Block.of(SHAPE, mapping, "", reading);
        root.get(FORMAT);
        name = root.get(NAME, defaultName);
        fixed.add(Setting.of(root.place(SCENARIO), SCENARIO.name(), root.get(SCENARIO)));
        fixed.addAll(Setting.all(root.get(SET), SET.name(), "paths with values", findings));
        grid = new StudyGrid(root.get(ARMS), root.get(VARY), reading);
        dates = root.find(DATES).map(this::dates).orElse(List.of());
        samples = root.find(SAMPLE).map(StudySamples::read).orElse(StudySamples.NONE);
        noise = new StudyNoise(root.get(NOISE));
        boolean listed = root.get(SEEDS) instanceof Node.Sequence;
        listedSeeds = listed ? distinct(SEEDS, as(SEEDS, ValueTypes.list(ValueTypes.LONG))) : List.of();
        seeds = listed ? listedSeeds.size() : as(SEEDS, ValueTypes.integer(1, MOST_RUNS));
        List<String> factors = grid.factors().stream().map(Factor::name).toList();
        compared = root.find(COMPARE)
                .map(factor -> factors.indexOf(known(COMPARE, factor, factors)))
                .orElse(0);
        measures = root.get(MEASURES).stream()
                .map(key -> known(MEASURES, key, knownMeasures))
                .distinct()
                .toList();
        pareto = root.get(PARETO).stream()
                .map(key -> known(PARETO, key, knownMeasures))
                .distinct()
                .toList();
        if (root.has(PARETO) && pareto.size() != 2) {
            root.refuse(PARETO, "expected two different measures, such as [resourceCost, emissionsT]");
        }
        refuseClashes(findings);
        double runs = grid.size() * Math.max(1, dates.size()) * samples.count() * seeds;
        if (runs > MOST_RUNS) {
            findings.add(tree.place()
                    .problem("", "this makes " + Words.number(runs) + " runs; at most " + MOST_RUNS + " are allowed"));
        }
        findings.throwIfAny();
    }

    public List<String> sampledPaths() {
        return samples.paths().stream().map(Setting::path).toList();
    }

    /** Reads a key that has more than one form, once the form is known. */
    private <T> T as(Key<Node> key, ValueType<T> type) {
        return root.get(new Key<>(key.name(), type, key.presence(), key.fallback(), "", ""));
    }

    private String known(Key<?> key, String word, List<String> allowed) {
        if (!allowed.contains(word)) {
            root.refuse(key, Words.quote(word) + " is not in this study; " + Words.choices(word, allowed));
        }
        return word;
    }

    private <T> List<T> distinct(Key<?> key, List<T> values) {
        Set<T> seen = new HashSet<>();
        values.stream()
                .filter(value -> !seen.add(value))
                .findFirst()
                .ifPresent(value -> root.refuse(key, value + " is listed twice; give it once"));
        if (values.isEmpty()) {
            root.refuse(key, "the list is empty");
        }
        return values;
    }

    private List<Setting> dates(Node node) {
        List<ClockTime> moments = new ArrayList<>();
        if (node instanceof Node.Sequence) {
            moments.addAll(distinct(DATES, as(DATES, ValueTypes.list(DATE))));
            moments.sort(Comparator.comparingLong(ClockTime::clockSeconds));
        } else {
            Block span = as(DATES, ValueTypes.block(SPAN));
            ClockTime from = span.get(FROM);
            ClockTime to = span.get(TO);
            long seconds = 86_400L * span.get(EVERY);
            if (span.ok(FROM, TO)
                    && to.clock().toLocalDate().isBefore(from.clock().toLocalDate())) {
                span.refuse(TO, "expected a date no earlier than 'from'");
            }
            for (ClockTime day = from;
                    span.ok(FROM, TO)
                            && !day.clock().toLocalDate().isAfter(to.clock().toLocalDate());
                    day = day.plusSeconds(seconds)) {
                moments.add(day);
            }
        }
        return moments.stream()
                .map(day ->
                        Setting.of(root.place(DATES), "start", day.toString().replaceFirst("T00:00$", "")))
                .toList();
    }

    /** If two factors set one path, the column of one of them would show a value that was never played. */
    private void refuseClashes(Findings findings) {
        List<List<Setting>> groups = new ArrayList<>(grid.settingsByFactor());
        samples.paths().forEach(path -> groups.add(List.of(path)));
        groups.add(dates);
        List<Setting> earlier = new ArrayList<>();
        for (List<Setting> group : groups) {
            // All levels of one path set the same keys, unless they are blocks. So one level is enough to check.
            Set<String> paths = new HashSet<>();
            List<Setting> distinct = group.stream()
                    .filter(setting -> paths.add(setting.path()) || setting.value() instanceof Node.Mapping)
                    .toList();
            for (Setting setting : distinct) {
                if (setting.path().equals("seed")) {
                    findings.add(setting.place()
                            .problem("seed", "all cells share their seeds; list them under 'seeds', as in [7, 8]"));
                }
                earlier.stream()
                        .filter(other -> other.sets(setting.path()) || setting.sets(other.path()))
                        .findFirst()
                        .ifPresent(other -> findings.add(setting.place()
                                .problem(
                                        setting.path(),
                                        "line " + other.place().line() + " varies this too; vary it in one place")));
            }
            earlier.addAll(distinct);
        }
    }
}
