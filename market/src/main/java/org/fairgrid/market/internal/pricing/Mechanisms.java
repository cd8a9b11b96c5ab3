package org.fairgrid.market.internal.pricing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.fairgrid.market.MarketRules;

/**
 * The registry of mechanisms: the paper's schemes, followed by every class that is listed in a file
 * {@code META-INF/services/org.fairgrid.market.internal.pricing.Mechanism} on the class path.
 */
public final class Mechanisms {
    private static final Map<String, Mechanism> BY_NAME = load();

    private Mechanisms() {}

    public static List<String> names() {
        return List.copyOf(BY_NAME.keySet());
    }

    /** The mechanism that these rules name. */
    public static Mechanism of(MarketRules rules) {
        return named(rules.mechanism());
    }

    /**
     * Finds a mechanism.
     *
     * @throws IllegalArgumentException if none has that name
     */
    public static Mechanism named(String name) {
        Mechanism mechanism = BY_NAME.get(name);
        if (mechanism == null) {
            throw new IllegalArgumentException("no mechanism is named " + name + "; there are " + names());
        }
        return mechanism;
    }

    private static Map<String, Mechanism> load() {
        List<Mechanism> all = new ArrayList<>(PaperScheme.ALL);
        ServiceLoader.load(Mechanism.class, Mechanism.class.getClassLoader()).forEach(all::add);
        Map<String, Mechanism> byName = new LinkedHashMap<>();
        for (Mechanism mechanism : all) {
            if (byName.putIfAbsent(mechanism.name(), mechanism) != null) {
                throw new IllegalStateException("two mechanisms are named " + mechanism.name());
            }
        }
        return byName;
    }
}
