package org.fairgrid.analysis.internal.study.builtin;

import java.util.List;
import org.fairgrid.scenarios.Scenario;
import org.fairgrid.scenarios.ScenarioFile;
import org.fairgrid.scenarios.SplitFollowers;

/** Builds the YAML of a built-in study. Its cells are arms: named variants of one scenario. */
final class StudyFileBuilder {
    /** The scenario whose commitment is free. */
    static final String FREE = "paper-33";

    /**
     * The scenario whose commitment is given, so that the search for a commitment cannot cause differences between
     * arms.
     */
    static final String FIXED = "paper-33-fixed";

    /** For studies of where the equilibrium lies. Those of how play gets there keep to play. */
    static final String AUTO = "game.method: auto";

    static final String NOISE_IN_WORDS =
            "Load, wind and solar have correlated noise, with standard deviations of 5%, 25% and 15%.";

    private final StringBuilder head = new StringBuilder();
    private final StringBuilder arms = new StringBuilder("arms:\n");

    StudyFileBuilder(String scenario) {
        key("scenario", scenario);
    }

    static Scenario scenario(String builtIn) {
        return ScenarioFile.load(builtIn, List.of()).scenario();
    }

    /** The setting that cuts the paper's three followers into this many. */
    static String followers(int count) {
        return "followers: " + SplitFollowers.yaml(scenario(FIXED), count);
    }

    /** A key of the study. */
    StudyFileBuilder key(String key, Object value) {
        head.append(key).append(": ").append(value).append('\n');
        return this;
    }

    /** Plays every arm on the same random days; with 0, on the scenario's own day. */
    StudyFileBuilder randomDays(int days) {
        return days == 0
                ? this
                : key("noise", "{load: {sd: 0.05}, wind: {sd: 0.25}, solar: {sd: 0.15}}")
                        .key("seeds", days);
    }

    /** Each setting is a path, a colon and a value. */
    StudyFileBuilder arm(String name, List<String> settings) {
        arms.append("  '")
                .append(name)
                .append("': {")
                .append(String.join(", ", settings))
                .append("}\n");
        return this;
    }

    StudyFileBuilder arm(String name, String... settings) {
        return arm(name, List.of(settings));
    }

    String yaml() {
        return head.toString() + arms;
    }
}
