package org.fairgrid.scenarios;

import java.util.List;
import java.util.Map;
import org.fairgrid.scenarios.internal.starter.StarterScenario;

/** A commented scenario made from a case, as a start for the user's own. */
public final class Starter {
    private final StarterScenario body;

    private Starter(StarterScenario body) {
        this.body = body;
    }

    /** Throws {@link InvalidInputException} if the case has no load, or the number of followers is not allowed. */
    public static Starter of(CaseFile file, int followers) {
        return new Starter(StarterScenario.of(file.body(), followers));
    }

    /** File names and their text, for one folder: first {@code scenario.yaml}, then the files that it names. */
    public Map<String, String> files() {
        return body.files();
    }

    /** What was assumed, a sentence or two each. The scenario's heading repeats them. */
    public List<String> notes() {
        return body.notes();
    }

    /** False if no limits were found within which the network serves the load. */
    public boolean feasible() {
        return body.feasible();
    }
}
