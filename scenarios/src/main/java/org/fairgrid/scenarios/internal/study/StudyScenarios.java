package org.fairgrid.scenarios.internal.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.BuiltIns;
import org.fairgrid.scenarios.Draw;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.internal.loader.ResolvedScenario;
import org.fairgrid.scenarios.internal.loader.ScenarioTemplate;
import org.fairgrid.scenarios.internal.schema.InputFiles;
import org.fairgrid.scenarios.internal.schema.ReadingContext;
import org.fairgrid.scenarios.internal.schema.ValueTypes;
import org.fairgrid.scenarios.internal.text.Findings;
import org.fairgrid.scenarios.internal.text.Place;
import org.fairgrid.scenarios.internal.text.Range;
import org.fairgrid.scenarios.internal.text.TextFile;
import org.fairgrid.scenarios.internal.text.Words;
import org.fairgrid.scenarios.internal.yaml.Node;
import org.fairgrid.scenarios.internal.yaml.Overrides;
import org.jspecify.annotations.Nullable;

/**
 * Makes the scenarios of a study's runs. Besides a scenario's own paths, a study may set {@code scenario},
 * {@code scale.load} and {@code scale.renewables}.
 */
final class StudyScenarios {
    private static final String LOAD = "scale.load";
    private static final String RENEWABLES = "scale.renewables";
    private static final List<String> SCALES = List.of(LOAD, RENEWABLES);

    private final Path folder;
    private final InputFiles inputs;
    private final StudyNoise noise;
    private final Map<String, ScenarioTemplate> templates = new ConcurrentHashMap<>();

    /**
     * A scenario before scales and noise multiply its series. The series do not depend on the seed, so one reading
     * serves every seed.
     */
    private record Unscaled(List<Setting> settings, Scenario scenario) {}

    private volatile @Nullable Unscaled latest;

    StudyScenarios(String source, Path folder, StudyNoise noise) {
        this.folder = folder;
        this.noise = noise;
        inputs = new InputFiles(Map.of(source, folder));
    }

    private static Optional<Setting> last(List<Setting> settings, String path) {
        return settings.stream().filter(setting -> setting.path().equals(path)).reduce((first, second) -> second);
    }

    private ScenarioTemplate template(List<Setting> settings) {
        Setting named = last(settings, "scenario").orElseThrow();
        String name = ValueTypes.TEXT.read(named.value(), named.path(), new ReadingContext(new Findings(), folder));
        return templates.computeIfAbsent(name, unused -> template(name, named.place()));
    }

    /** Whether any scenario loaded so far has read a CSV or Excel file. */
    boolean readsTables() {
        return inputs.hasTables();
    }

    /** The seed that the scenario has before any draw replaces it. */
    long seed(List<Setting> settings) {
        return last(settings, "seed")
                .map(Setting::value)
                .or(() -> Optional.ofNullable(
                                template(settings).tree().entries().get("seed"))
                        .map(Node.Entry::value))
                .filter(node -> !node.isNull())
                .map(node -> ValueTypes.LONG.read(node, "seed", new ReadingContext(new Findings(), folder)))
                .orElse(1L);
    }

    /** Applies the settings in order, then the draw's seed and noise. */
    ResolvedScenario load(List<Setting> settings, Draw draw) {
        return load(settings, draw, true);
    }

    /**
     * The scenario by which a draw is checked. Noise can give a hub a demand that it cannot meet. That is one failed run and
     * no fault of the study, so the draw is then checked without its noise.
     */
    ResolvedScenario checked(List<Setting> settings, Draw draw) {
        try {
            return load(settings, draw, true);
        } catch (InvalidInputException e) {
            if (noise.isNone()) {
                throw e;
            }
            return load(settings, draw, false);
        }
    }

    private ResolvedScenario load(List<Setting> settings, Draw draw, boolean noisy) {
        Findings findings = new Findings();
        ReadingContext reading = new ReadingContext(findings, folder);
        ScenarioTemplate template = template(settings);
        Node tree = template.tree();
        Map<String, Double> scales = new HashMap<>();
        for (Setting setting : settings) {
            try {
                if (SCALES.contains(setting.path())) {
                    scales.put(
                            setting.path(),
                            ValueTypes.number(Range.NON_NEGATIVE).read(setting.value(), setting.path(), reading));
                } else if (setting.path().startsWith("scale.")) {
                    throw setting.place()
                            .refusal(setting.path(), "unknown key; " + Words.choices(setting.path(), SCALES));
                } else if (!setting.path().equals("scenario")) {
                    tree = setting.applyTo(tree, findings);
                }
            } catch (InvalidInputException e) {
                findings.add(e);
            }
        }
        Place place = settings.get(0).place();
        Node seeded = Setting.of(place, "seed", Long.toString(draw.seed())).applyTo(tree);
        Unscaled unscaled = latest;
        if (unscaled == null || !unscaled.settings().equals(settings)) {
            ResolvedScenario read = template.read(seeded, findings, inputs);
            if (scales.isEmpty() && noise.isNone()) {
                return read;
            }
            unscaled = new Unscaled(settings, read.scenario());
            latest = unscaled;
        }
        Map<String, Series> factors = noise.factors(unscaled.scenario(), draw);
        Node changed = seeded;
        for (Setting setting : multiplied(unscaled.scenario(), scales, noisy ? factors : Map.of(), place)) {
            changed = Overrides.set(changed, place, setting.path(), setting.value());
        }
        return template.read(changed, findings, inputs);
    }

    /** The series are written out, so that the resolved scenario of a run plays that very run. */
    private static List<Setting> multiplied(
            Scenario scenario, Map<String, Double> scales, Map<String, Series> factors, Place place) {
        List<Setting> settings = new ArrayList<>();
        StudySeries.of(scenario).forEach(each -> {
            String path = each.path();
            Series series = each.values();
            double scale = scales.getOrDefault(each.isLoad() ? LOAD : RENEWABLES, 1.0);
            if (scale != 1 || factors.containsKey(path)) {
                Series factor = factors.getOrDefault(path, Series.constant(series.size(), 1));
                List<Node> values = IntStream.range(0, series.size())
                        .<Node>mapToObj(
                                t -> new Node.Scalar(place, Words.number(series.get(t) * scale * factor.get(t)), true))
                        .toList();
                settings.add(new Setting(place, path, new Node.Sequence(place, values)));
            }
        });
        return settings;
    }

    private ScenarioTemplate template(String name, Place place) {
        Findings findings = new Findings();
        Path file;
        try {
            file = new ReadingContext(findings, folder)
                    .locate(
                            name,
                            place,
                            "scenario",
                            ", nor such a built-in scenario; "
                                    + Words.choices(name, BuiltIns.scenarios().keySet()));
        } catch (InvalidInputException missing) {
            if (!BuiltIns.scenarios().containsKey(name)) {
                throw missing;
            }
            return ScenarioTemplate.of(TextFile.builtIn(name + ".yaml"), Path.of(name), findings);
        }
        ScenarioTemplate template = ScenarioTemplate.of(TextFile.read(file, findings::note), file, findings);
        findings.throwIfAny();
        return template;
    }
}
