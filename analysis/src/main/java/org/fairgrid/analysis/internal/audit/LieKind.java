package org.fairgrid.analysis.internal.audit;

import java.util.List;

/** A strategic behaviour that the audit tries, with the settings of its parameter from honest to boldest. */
enum LieKind {
    OVERSTATE("overstate-flexibility", "factor", List.of(1.0, 1.25, 1.5, 2.0, 2.5, 3.0, 4.0), List.of(3, 6)),
    INFLATE("inflate-baseline", "factor", List.of(1.0, 1.05, 1.1, 1.2, 1.35, 1.5), List.of(2, 5)),
    RENEGE("non-compliant", "delivery", List.of(1.0, 0.9, 0.75, 0.5, 0.25, 0.0), List.of(1, 3)),
    ANTICIPATE("price-anticipating", "weight", List.of(0.0, 1.0), List.of(1)),
    OVERSTATE_DEVICES("overstate-devices", "factor", List.of(1.0, 1.25, 1.5, 2.0, 2.5, 3.0, 4.0), List.of(3, 6));

    private final String behaviour;
    private final String parameter;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<Double> settings;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<Integer> scanned;

    LieKind(String behaviour, String parameter, List<Double> settings, List<Integer> scanned) {
        this.behaviour = behaviour;
        this.parameter = parameter;
        this.settings = settings;
        this.scanned = scanned;
    }

    String behaviour() {
        return behaviour;
    }

    String parameter() {
        return parameter;
    }

    /** Step 0 is honest. */
    double setting(int step) {
        return settings.get(step);
    }

    int lastStep() {
        return settings.size() - 1;
    }

    /** The steps that the search tries first, with no other kind of lie. */
    List<Integer> scanned() {
        return scanned;
    }
}
