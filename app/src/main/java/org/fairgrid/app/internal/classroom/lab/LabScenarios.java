package org.fairgrid.app.internal.classroom.lab;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.fairgrid.analysis.Summary;
import org.fairgrid.app.internal.classroom.http.Refusal;
import org.fairgrid.scenarios.BuiltIns;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;

/** The scenarios that the lab offers. They are read once, at the start, and a browser picks one by its name. */
public final class LabScenarios {
    /** What the lab's form shows of a scenario. */
    record Entry(String name, String description, List<Member> followers, LabSetup defaults) {}

    record Member(String name, String behaviour) {}

    private final Map<String, ScenarioFile> files = new LinkedHashMap<>();
    private final List<Entry> entries = new ArrayList<>();

    public LabScenarios(List<ScenarioFile> own) {
        own.forEach(file -> add(file, Summary.of(file.scenario())));
        BuiltIns.scenarios().forEach((name, description) -> add(ScenarioFile.load(name, List.of()), description));
    }

    private void add(ScenarioFile file, String description) {
        Scenario scenario = file.scenario();
        if (scenario.followers().stream()
                .flatMap(follower -> follower.behaviour().stream())
                .anyMatch(spec -> List.of("java", "program").contains(spec.type()))) {
            throw InvalidInputException.ofOption(
                    scenario.name(), "the lab runs no java or program behaviour; use fairgrid run");
        }
        if (scenario.game().coordination().isCooperative()) {
            throw InvalidInputException.ofOption(
                    scenario.name(),
                    "the lab shows followers answering prices; set game.coordination to game, or use fairgrid run");
        }
        // The lessons find built-in scenarios by name, so a changed copy that kept the name gets a number added.
        boolean builtIn = description.equals(BuiltIns.scenarios().get(scenario.name()));
        String name = scenario.name();
        for (int i = 2;
                files.containsKey(name) || (!builtIn && BuiltIns.scenarios().containsKey(name));
                i++) {
            name = scenario.name() + " (" + i + ")";
        }
        files.put(name, file);
        List<Member> members = scenario.followers().stream()
                .map(follower -> new Member(
                        follower.name(),
                        follower.behaviour().stream().map(Object::toString).collect(Collectors.joining(", "))))
                .toList();
        entries.add(new Entry(name, description, members, LabSetup.of(name, scenario)));
    }

    List<Entry> entries() {
        return List.copyOf(entries);
    }

    public ScenarioFile town() {
        return Objects.requireNonNull(files.get("town"));
    }

    ScenarioFile load(LabSetup setup) {
        Refusal.unlessAmong("The scenario", setup.scenario(), files.keySet());
        ScenarioFile file = Objects.requireNonNull(files.get(setup.scenario()));
        return file.with(setup.overrides(file.scenario()));
    }
}
