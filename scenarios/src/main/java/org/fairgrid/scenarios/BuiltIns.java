package org.fairgrid.scenarios;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.fairgrid.scenarios.internal.keys.BehaviourTypes;

/** What can be run by name, without any file. */
public final class BuiltIns {
    private BuiltIns() {}

    /** The names of the built-in scenarios, each with a one-line description, in the order in which to list them. */
    public static Map<String, String> scenarios() {
        Map<String, String> scenarios = new LinkedHashMap<>();
        scenarios.put("paper-33", "Three units and three followers on the 33-bus feeder, scaled to a 300 MW peak");
        scenarios.put("paper-33-fixed", "paper-33 with the commitment given, so that every round is convex");
        scenarios.put(
                "feeder-69", "A summer day on the 69-bus feeder, with a solar farm and a battery behind a full line");
        scenarios.put(
                "district-33",
                "A winter day in a district on the 33-bus feeder, whose four hubs use power, gas, heat and hydrogen");
        scenarios.put("town", "A mill, shops and homes over four periods: the small game of the lessons");
        return Collections.unmodifiableMap(scenarios);
    }

    /** The types of behaviour, each with a one-line description, in the order in which to list them. */
    public static Map<String, String> behaviours() {
        return BehaviourTypes.descriptions();
    }
}
