package org.fairgrid.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fairgrid.scenarios.internal.keys.BehaviourTypes;
import org.fairgrid.scenarios.internal.schema.Key;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BehaviourKeysTest {
    @TempDir
    Path folder;

    private ScenarioFile crowd(int followers, String rest) throws IOException {
        StringBuilder yaml = new StringBuilder(
                "network: {case: ieee33}\nleader: {generators: [{name: g, bus: 1, maxMw: 9}]}\nfollowers:\n");
        for (int r = 0; r < followers; r++) {
            yaml.append("  - {name: f").append(r).append(", buses: [2], baseLoadMw: 0.1}\n");
        }
        return Inputs.load(folder, yaml + rest);
    }

    private List<String> drawn(int seed, double share) throws IOException {
        return crowd(10, "seed: " + seed + "\npopulation: [{share: " + share + ", behaviour: inertia}]")
                .scenario()
                .followers()
                .stream()
                .filter(Follower::deviates)
                .map(Follower::name)
                .toList();
    }

    @Test
    void aPopulationIsDrawnEvenlyBySeedAndGrowsByAddingMembers() throws IOException {
        Map<String, Integer> counts = new HashMap<>();
        for (int seed = 1; seed <= 100; seed++) {
            List<String> few = drawn(seed, 0.3);
            assertThat(few).hasSize(3);
            assertThat(drawn(seed, 0.45)).hasSize(5).containsAll(few);
            few.forEach(name -> counts.merge(name, 1, Integer::sum));
        }
        assertThat(counts.values()).hasSize(10).allMatch(count -> count > 15 && count < 45);
    }

    @Test
    void everyTypeResolvesToItself() throws IOException {
        for (String type : BuiltIns.behaviours().keySet()) {
            String own = switch (type) {
                case "java" -> "class: a.B, parameters: {type: 1, null: -2.5}";
                case "program" -> "command: [python3, 'my file.py', 7]";
                default -> "";
            };
            ScenarioFile file = crowd(
                    2,
                    "  - {name: x, buses: [2], baseLoadMw: 1, behaviour: [rational, {type: %s, %s}]}\n"
                                    .formatted(type, own)
                            + "population: [{share: 0.5, behaviour: logit}, {share: 0.5, behaviour: []}]");
            assertThat(file.scenario().followers().get(2).behaviour().get(1).type())
                    .isEqualTo(type);
            assertThat(Inputs.reloaded(file, Files.createDirectory(folder.resolve(type)))
                            .scenario())
                    .isEqualTo(file.scenario());
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "[{type: inatentive}]|:7: followers.x.behaviour (item 1).type: unknown behaviour 'inatentive'; did you mean 'inattentive'?",
                "[{attention: 1}]|behaviour (item 1).type: missing",
                "[rational, {type: inertia, weight: 2}]|:7: followers.x.behaviour (item 2).weight: expected a number from 0 to 1",
                "{type: inertia, wieght: 1}|did you mean 'weight'?",
                "[[inertia]]|expected a behaviour",
                "[cartel, {type: cartel, name: B}]|one cartel only",
                "[{type: cartel, name: []}]|name: expected text",
                "java|class: missing",
                "{type: java, class: A, parameters: {a: b}}|parameters.a: expected a number",
                "{type: program, command: []}|expected a program",
                "{type: program, command: [a], folder: absent}|there is no folder"
            })
    void aBadBehaviourIsRefusedWithItsPlace(String behaviour, String message) {
        assertThatThrownBy(
                        () -> crowd(0, "  - name: x\n    buses: [2]\n    baseLoadMw: 1\n    behaviour: " + behaviour))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void sharesAboveOneAreRefused() {
        assertThatThrownBy(() ->
                        crowd(1, "population: [{share: 0.6, behaviour: logit}, {share: 0.5, behaviour: inertia}]"))
                .hasMessageContaining(":5: population (item 2).share: the shares may add to at most 1");
    }

    @Test
    void theManualGivesEveryParameterWithItsDefault() throws IOException {
        String manual = Files.readString(Inputs.ROOT.resolve("docs/behaviours.md"));
        for (String type : BuiltIns.behaviours().keySet()) {
            assertThat(manual).contains("`" + type + "`");
            for (Key<?> key : BehaviourTypes.shapes().get(type).keys()) {
                assertThat(manual)
                        .contains("`" + key.name() + "`"
                                + (key.presence() == Key.Presence.DEFAULTED ? " (" + key.fallback() : ""));
            }
        }
    }
}
