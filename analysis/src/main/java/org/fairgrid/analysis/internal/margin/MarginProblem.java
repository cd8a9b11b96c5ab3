package org.fairgrid.analysis.internal.margin;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairgrid.agents.internal.stability.ReplyAge;
import org.fairgrid.scenarios.InvalidInputException;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;
import org.fairgrid.scenarios.internal.follower.Searchable;
import org.jspecify.annotations.Nullable;

/** What a margin varies, checked so that no game is played on bad input. */
public final class MarginProblem {
    /** The parts into which the range is cut before any is bisected. */
    static final int SCAN = 8;

    /** The parts into which the second key's range is cut. */
    private static final int LINES = 6;

    private static final int USUAL_SEEDS = 12;
    private static final int MOST_SEEDS = 1000;
    private static final String PLAY = "game.method=play";

    /** The behaviours that the search does not take, and that still draw no random numbers. */
    private static final List<String> CERTAIN = List.of("inertia", "satisficing", "level-k");

    private final Function<List<String>, ScenarioFile> source;
    private final ScenarioFile file;
    private final List<VariedKey> keys = new ArrayList<>();
    private final boolean random;
    private final int seeds;

    /**
     * See {@link org.fairgrid.analysis.MarginPlan}. Each scenario is read from its source, and not from the resolved one,
     * so that a default which follows the varied key does follow it.
     */
    public MarginProblem(
            Function<List<String>, ScenarioFile> source,
            List<String> paths,
            List<Double> from,
            List<Double> to,
            @Nullable Integer seeds) {
        if (paths.isEmpty() || paths.size() > 2) {
            throw InvalidInputException.ofOption("--vary", "expected one or two keys; found " + paths.size());
        }
        if (from.size() != paths.size() || to.size() != paths.size()) {
            throw InvalidInputException.ofOption(
                    "--vary",
                    "each needs one --from and one --to; found " + paths.size() + " --vary, " + from.size()
                            + " --from and " + to.size() + " --to");
        }
        if (seeds != null && (seeds < 1 || seeds > MOST_SEEDS)) {
            throw InvalidInputException.ofOption("--seeds", "expected 1 to " + MOST_SEEDS + "; found " + seeds);
        }
        this.source = source;
        file = source.apply(List.of(PLAY));
        if (file.scenario().game().coordination().isCooperative()) {
            throw InvalidInputException.ofOption(
                    "game.coordination", "expected game, since a margin is about the rounds of play");
        }
        for (int k = 0; k < paths.size(); k++) {
            keys.add(key(paths.get(k).strip(), from.get(k), to.get(k)));
        }
        for (int k = 0; k < keys.size(); k++) {
            keys.set(k, typed(k));
        }
        boolean chance = false;
        for (List<Double> others : lines()) {
            for (double value : first().grid(SCAN)) {
                chance |= hasChance(scenario(values(value, others)));
            }
        }
        random = chance || !file.scenario().followers().equals(reseeded().followers());
        this.seeds = seeds != null ? seeds : random ? USUAL_SEEDS : 1;
    }

    private VariedKey key(String path, double from, double to) {
        String option = "--vary " + path;
        if (path.isEmpty() || path.contains("=")) {
            throw InvalidInputException.ofOption(
                    option, "expected a path such as game.damping, with the range in --from and --to");
        }
        if (path.equals("seed") || path.equals("format")) {
            throw InvalidInputException.ofOption(
                    option, "this key is a label and not an amount, so it has no threshold");
        }
        if (keys.stream().anyMatch(key -> key.path().equals(path))) {
            throw InvalidInputException.ofOption(option, "this key is varied twice");
        }
        if (!(from < to) || !Double.isFinite(to - from)) {
            throw InvalidInputException.ofOption(
                    option, "expected finite numbers, --from below --to; found " + from + " and " + to);
        }
        List<Double> tiers = switch (path) {
            case "market.carbon.prices" -> orOneTier(file.scenario().market().carbonPricesPerT());
            case "leader.carbon.prices" ->
                orOneTier(file.scenario().leader().carbon().pricesPerT());
            default -> List.of();
        };
        return new VariedKey(path, from, to, false, tiers);
    }

    private static List<Double> orOneTier(List<Double> prices) {
        return prices.isEmpty() ? List.of(1.0) : prices;
    }

    /** Asks the scenario's reader what the key takes: both ends of the range, no words, and perhaps no fractions. */
    private VariedKey typed(int k) {
        VariedKey key = keys.get(k);
        List<String> start =
                keys.stream().map(each -> each.setting(each.from())).toList();
        read(start);
        read(followedBy(start, key.setting(key.to())));
        if (accepts(followedBy(start, key.path() + "=text"))) {
            throw InvalidInputException.ofOption(
                    "--vary " + key.path(), "expected a key that holds a number; this one holds text");
        }
        boolean whole =
                key.from() % 1 == 0 && key.to() % 1 == 0 && !accepts(followedBy(start, key.setting(key.from() + 0.5)));
        return new VariedKey(key.path(), key.from(), key.to(), whole, key.tiers());
    }

    private boolean accepts(List<String> settings) {
        try {
            read(settings);
            return true;
        } catch (InvalidInputException refused) {
            return false;
        }
    }

    private static List<String> followedBy(List<String> settings, String... more) {
        return Stream.concat(settings.stream(), Stream.of(more)).toList();
    }

    /** The reader takes these settings for {@code --set}, so its refusals are given the option that the user typed. */
    private Scenario read(List<String> settings) {
        try {
            return source.apply(
                            Stream.concat(Stream.of(PLAY), settings.stream()).toList())
                    .scenario();
        } catch (InvalidInputException e) {
            throw new InvalidInputException(e.problems().stream()
                    .map(problem -> settings.contains(problem.source().replaceFirst("^--set ", ""))
                            ? new InvalidInputException.Problem(
                                    problem.source().replaceFirst("^--set", "--vary"),
                                    problem.line(),
                                    problem.key(),
                                    problem.message())
                            : problem)
                    .toList());
        }
    }

    /** A population draws its followers' behaviours by seed. */
    private Scenario reseeded() {
        return read(List.of("seed=" + (file.scenario().seed() + 1)));
    }

    /** Whether the seed may change how the game goes. */
    private static boolean hasChance(Scenario scenario) {
        return scenario.communication().allLinks().anyMatch(ReplyAge::isRandom)
                || scenario.followers().stream()
                        .flatMap(follower -> follower.behaviour().stream())
                        .anyMatch(
                                spec -> !Searchable.BEHAVIOURS.contains(spec.type()) && !CERTAIN.contains(spec.type()));
    }

    /** The scenario as it was given, but for {@code game.method: play}. */
    public ScenarioFile file() {
        return file;
    }

    List<VariedKey> keys() {
        return List.copyOf(keys);
    }

    /** The key whose threshold is sought. */
    VariedKey first() {
        return keys.get(0);
    }

    /** For each threshold that is sought, the value of the second key; one empty list if there is no such key. */
    List<List<Double>> lines() {
        return keys.size() == 1
                ? List.of(List.of())
                : keys.get(1).grid(LINES).stream().map(List::of).toList();
    }

    /** A value for each key. */
    static List<Double> values(double first, List<Double> others) {
        return Stream.concat(Stream.of(first), others.stream()).toList();
    }

    boolean isRandom() {
        return random;
    }

    int seeds() {
        return seeds;
    }

    Scenario scenario(List<Double> values, String... more) {
        return read(followedBy(settings(values), more));
    }

    List<String> settings(List<Double> values) {
        return IntStream.range(0, keys.size())
                .mapToObj(k -> keys.get(k).setting(values.get(k)))
                .toList();
    }

    public String outline() {
        return keys.stream().map(VariedKey::range).collect(Collectors.joining(" by "))
                + (seeds == 1 ? "" : ", with " + seeds + " seeds for each value");
    }
}
