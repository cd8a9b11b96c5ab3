package org.fairgrid.scenarios.internal.guest;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.fairgrid.scenarios.BehaviourSpec;
import org.fairgrid.scenarios.Follower;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;
import org.fairgrid.scenarios.internal.keys.BehaviourKeys;
import org.fairgrid.scenarios.internal.keys.BehaviourTypes;
import org.fairgrid.scenarios.internal.loader.ResolvedScenario;
import org.fairgrid.scenarios.internal.schema.ReadingContext;
import org.fairgrid.scenarios.internal.schema.YamlWriter;
import org.fairgrid.scenarios.internal.text.Findings;
import org.fairgrid.scenarios.internal.text.TextFile;
import org.fairgrid.scenarios.internal.text.Words;
import org.fairgrid.scenarios.internal.yaml.Node;
import org.fairgrid.scenarios.internal.yaml.YamlParser;

/**
 * Makes the copy of a scenario that a guest (a process that joins a game) may see: its own followers' keys, the rules
 * that all know, and the names of its partners in a cartel. The network and the leader are placeholders, there only to
 * make it a valid scenario.
 */
public final class GuestCopies {
    /** What is not listed stays with the host, so a new key is private until someone decides otherwise. */
    private static final List<String> PUBLIC_KEYS =
            List.of("format", "name", "seed", "periods", "periodHours", "market", "game");

    private static final String STAND_IN_NETWORK = "network: {case: ieee33}\n";

    private static final String STAND_IN_PLANTS = "generators: [{name: withheld, bus: 1, maxMw: 1}]";
    private static final String BUSES = "buses";
    private static final String STAND_IN_BUSES = "[2]";
    private static final String BEHAVIOUR = "behaviour";

    private final List<Follower> followers;
    private final Node resolved;

    /** The leader's carbon prices under a cooperative benchmark; otherwise none. */
    private final List<Double> cooperatorsPrices;
    /**
     * The behaviours of each item of {@code population}, with their YAML. The copy gives them to its followers
     * directly, because a guest cannot repeat a draw among all followers.
     */
    private final Map<List<BehaviourSpec>, Node> drawn = new LinkedHashMap<>();

    private GuestCopies(Scenario scenario, String yaml) {
        followers = scenario.followers();
        cooperatorsPrices = scenario.game().coordination().isCooperative()
                ? scenario.powerSystem().leader().carbon().pricesPerT()
                : List.of();
        resolved = YamlParser.parseFile(new TextFile(ResolvedScenario.FILE, yaml), new Findings());
        ReadingContext reading = new ReadingContext(new Findings(), Path.of(""));
        reading.setPeriods(scenario.horizon().periods());
        for (Node group : items(value(resolved, "population"))) {
            Node behaviour = value(group, BEHAVIOUR);
            drawn.put(
                    items(behaviour).stream()
                            .map(item -> BehaviourKeys.readItem(item, reading))
                            .toList(),
                    behaviour);
        }
    }

    public static GuestCopies of(ScenarioFile file) {
        return new GuestCopies(
                file.scenario(), Objects.requireNonNull(file.resolvedFiles().get(ResolvedScenario.FILE)));
    }

    /** The files for {@link ScenarioFile#received}, in the process that plays these followers. */
    public Map<String, String> filesFor(List<String> names) {
        Set<String> own = Set.copyOf(names);
        Set<String> cartels = followers.stream()
                .filter(follower -> own.contains(follower.name()))
                .flatMap(follower -> follower.cartel().stream())
                .collect(Collectors.toSet());
        List<Node> written = items(value(resolved, "followers"));
        List<String> shown = new ArrayList<>();
        for (int r = 0; r < followers.size(); r++) {
            Follower follower = followers.get(r);
            Optional<String> sharedCartel = follower.cartel().filter(cartels::contains);
            if (own.contains(follower.name())) {
                shown.add(inFull(follower, written.get(r)));
            } else if (sharedCartel.isPresent()) {
                shown.add(partner(follower.name(), sharedCartel.get()));
            }
        }
        String text = PUBLIC_KEYS.stream()
                        .map(key -> key + ": " + text(value(resolved, key)) + "\n")
                        .collect(joining())
                + STAND_IN_NETWORK + "leader: {" + STAND_IN_PLANTS + carbon(own) + "}\n"
                + "followers: " + sequence(shown) + "\n";
        return Map.of(ResolvedScenario.FILE, text);
    }

    /** A hub that cooperates weighs its own emissions at the leader's first carbon price, so its guest is told that one. */
    private String carbon(Set<String> own) {
        boolean hub = followers.stream()
                .anyMatch(follower ->
                        own.contains(follower.name()) && follower.flexibility().hub() != null);
        return hub && !cooperatorsPrices.isEmpty()
                ? ", carbon: {prices: [" + Words.number(cooperatorsPrices.get(0)) + "]}"
                : "";
    }

    private String inFull(Follower follower, Node written) {
        Map<String, String> keys = texts(written);
        keys.put(BUSES, STAND_IN_BUSES);
        List<String> behaviour = new ArrayList<>();
        for (Node item : items(drawn.getOrDefault(follower.behaviour(), value(written, BEHAVIOUR)))) {
            Map<String, String> parameters = texts(item);
            // A guest's programs run in its own working folder.
            parameters.remove(BehaviourTypes.FOLDER);
            behaviour.add(mapping(parameters));
        }
        keys.put(BEHAVIOUR, sequence(behaviour));
        return mapping(keys);
    }

    private static String partner(String name, String cartel) {
        return "{name: " + YamlWriter.quoted(name) + ", buses: " + STAND_IN_BUSES
                + ", baseLoadMw: 0, behaviour: {type: cartel, name: " + YamlWriter.quoted(cartel) + "}}";
    }

    private static String text(Node node) {
        if (node instanceof Node.Scalar scalar) {
            return scalar.plain() ? scalar.text() : YamlWriter.quoted(scalar.text());
        }
        return node instanceof Node.Mapping
                ? mapping(texts(node))
                : sequence(items(node).stream().map(GuestCopies::text).toList());
    }

    private static Map<String, String> texts(Node mapping) {
        Map<String, String> texts = new LinkedHashMap<>();
        ((Node.Mapping) mapping).entries().forEach((key, entry) -> texts.put(key, text(entry.value())));
        return texts;
    }

    private static String mapping(Map<String, String> texts) {
        return texts.entrySet().stream()
                .map(entry -> YamlWriter.quoted(entry.getKey()) + ": " + entry.getValue())
                .collect(joining(",\n ", "{", "}"));
    }

    private static String sequence(List<String> texts) {
        return texts.stream().collect(joining(",\n ", "[", "]"));
    }

    private static Node value(Node mapping, String key) {
        return Objects.requireNonNull(((Node.Mapping) mapping).entries().get(key))
                .value();
    }

    private static List<Node> items(Node sequence) {
        return ((Node.Sequence) sequence).items();
    }
}
