package org.fairgrid.scenarios.internal.keys;

import java.util.List;

/** The parties of a game other than the followers. */
public final class Operators {
    /** Where both ends of a link have settings of their own, those of the earlier name here apply. */
    public static final List<String> NAMES = List.of("grid", "leader", "market");

    private Operators() {}
}
