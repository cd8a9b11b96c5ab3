package org.fairgrid.scenarios.internal.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairgrid.scenarios.BehaviourSpec;
import org.fairgrid.scenarios.Draw;
import org.fairgrid.scenarios.Factor;
import org.fairgrid.scenarios.Fingerprint;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.InvalidInputException.Problem;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.StudyFile;
import org.fairgrid.scenarios.internal.loader.ResolvedScenario;
import org.fairgrid.scenarios.internal.schema.ReadingContext;
import org.fairgrid.scenarios.internal.text.FileNames;
import org.fairgrid.scenarios.internal.text.Findings;
import org.fairgrid.scenarios.internal.text.TextFile;
import org.fairgrid.scenarios.internal.text.Words;
import org.fairgrid.scenarios.internal.yaml.Node;
import org.fairgrid.scenarios.internal.yaml.YamlParser;

/**
 * The body of a {@link StudyFile}. It lists the study's draws, checks the scenario of every cell under them, and gives
 * the scenario of any run by its number.
 */
public final class StudyDesign {
    private static final int MOST_PROBLEMS = 20;

    private final StudyKeys keys;
    private final StudyScenarios scenarios;
    private final List<Draw> draws = new ArrayList<>();

    /** The settings of each date and sample. The draws that share them differ only in their seeds. */
    private final List<List<Setting>> drawnSettings = new ArrayList<>();

    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<BehaviourSpec> behaviours = new LinkedHashSet<>();
    private final Fingerprint fingerprint = new Fingerprint();

    /** What checking one scenario gave. */
    private record Checked(String digest, List<String> notes, List<BehaviourSpec> behaviours, List<Problem> problems) {}

    public StudyDesign(TextFile file, Path path, Findings findings, List<String> measures, Consumer<Scenario> check) {
        Path folder = path.resolveSibling("");
        Node tree = YamlParser.parseFile(file, findings);
        keys = new StudyKeys(tree, new ReadingContext(findings, folder), FileNames.stem(path), measures);
        scenarios = new StudyScenarios(file.source(), folder, keys.noise);
        notes.addAll(findings.notes());
        draw(scenarios.seed(settings(0, List.of())));
        checkAll(check);
        if (!keys.dates.isEmpty() && !scenarios.readsTables()) {
            throw keys.dates
                    .get(0)
                    .place()
                    .refusal(
                            "dates",
                            "no series is read from a file, so every date would be the same day; for random days, use noise and seeds");
        }
    }

    private void draw(long firstSeed) {
        for (int day = 0; day < Math.max(1, keys.dates.size()); day++) {
            List<Setting> start = keys.dates.isEmpty() ? List.of() : List.of(keys.dates.get(day));
            String date = start.isEmpty() ? "" : start.get(0).label();
            List<List<Setting>> samples = keys.samples.draw(firstSeed, date);
            for (int sample = 0; sample < samples.size(); sample++) {
                List<Setting> sampled = samples.get(sample);
                List<String> values = sampled.stream().map(Setting::label).toList();
                drawnSettings.add(
                        Stream.concat(start.stream(), sampled.stream()).toList());
                for (int repeat = 0; repeat < keys.seeds; repeat++) {
                    long seed = keys.listedSeeds.isEmpty() ? firstSeed + draws.size() : keys.listedSeeds.get(repeat);
                    int unit = keys.dates.size() > 1 ? day : samples.size() > 1 ? sample : repeat;
                    draws.add(new Draw(date, sampled.isEmpty() ? 0 : sample + 1, values, seed, unit));
                }
            }
        }
    }

    /** Reads the first run of every cell, date and sample. The others differ from it only by the seed. */
    private void checkAll(Consumer<Scenario> check) {
        List<Checked> all = IntStream.range(0, runs() / keys.seeds)
                .parallel()
                .mapToObj(i -> checked(i * keys.seeds, check))
                .toList();
        Map<Problem, List<Integer>> problems = new LinkedHashMap<>();
        for (int i = 0; i < all.size(); i++) {
            for (Problem problem : all.get(i).problems()) {
                problems.computeIfAbsent(problem, unused -> new ArrayList<>()).add(i * keys.seeds);
            }
            notes.addAll(all.get(i).notes());
            behaviours.addAll(all.get(i).behaviours());
            fingerprint.add(all.get(i).digest());
        }
        Findings findings = new Findings();
        problems.entrySet().stream().limit(MOST_PROBLEMS).forEach(entry -> {
            Problem problem = entry.getKey();
            String where = entry.getValue().size() == all.size()
                    ? ""
                    : " (first with " + describe(entry.getValue().get(0)) + ")";
            findings.add(new Problem(problem.source(), problem.line(), problem.key(), problem.message() + where));
        });
        findings.throwIfAny();
        fingerprint.add(keys.grid.factors()).add(keys.sampledPaths()).add(draws).add(keys.noise.description());
    }

    private Checked checked(int run, Consumer<Scenario> check) {
        try {
            ResolvedScenario loaded = scenarios.checked(settingsOf(run), draws.get(run % draws.size()));
            check.accept(loaded.scenario());
            return new Checked(
                    new Fingerprint().add(loaded.files()).hex(),
                    loaded.notes(),
                    loaded.scenario().followers().stream()
                            .flatMap(follower -> follower.behaviour().stream())
                            .toList(),
                    List.of());
        } catch (InvalidInputException e) {
            return new Checked("", List.of(), List.of(), e.problems());
        }
    }

    private String describe(int run) {
        List<Integer> levels = keys.grid.levels(run / draws.size());
        List<String> parts = new ArrayList<>();
        for (Factor factor : keys.grid.factors()) {
            parts.add(factor.name() + " " + Words.quote(factor.levels().get(levels.get(parts.size()))));
        }
        drawnSettings
                .get(run % draws.size() / keys.seeds)
                .forEach(setting -> parts.add(setting.path() + " " + Words.quote(setting.label())));
        return String.join(", ", parts);
    }

    /** A block is set before the paths inside it, which it would otherwise undo. */
    private List<Setting> settings(int cell, List<Setting> drawn) {
        Stream<Setting> varied = Stream.concat(keys.grid.settings(cell).stream(), drawn.stream())
                .sorted(Comparator.comparingLong(
                        setting -> setting.path().chars().filter(c -> c == '.').count()));
        return Stream.concat(keys.fixed.stream(), varied).toList();
    }

    /** The scenario of a run, with its seed and its noise. Any number of threads may ask at once. */
    public ResolvedScenario scenario(int run) {
        return scenarios.load(settingsOf(run), draws.get(run % draws.size()));
    }

    private List<Setting> settingsOf(int run) {
        return settings(run / draws.size(), drawnSettings.get(run % draws.size() / keys.seeds));
    }

    /** What the study's file says. */
    public StudyKeys keys() {
        return keys;
    }

    public List<Draw> draws() {
        return Collections.unmodifiableList(draws);
    }

    public int runs() {
        return keys.grid.cells() * draws.size();
    }

    public List<BehaviourSpec> behaviours() {
        return List.copyOf(behaviours);
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    public String fingerprint() {
        return fingerprint.hex();
    }
}
