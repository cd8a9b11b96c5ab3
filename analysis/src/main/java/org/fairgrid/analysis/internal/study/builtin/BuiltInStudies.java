package org.fairgrid.analysis.internal.study.builtin;

import java.util.List;
import java.util.Optional;
import org.fairgrid.analysis.internal.study.BuiltInStudy;

/** The studies that run by name. To add one, implement {@link BuiltInStudy} and list it here. */
public final class BuiltInStudies {
    private BuiltInStudies() {}

    /** In the order in which to list them. */
    public static List<BuiltInStudy> all() {
        return List.of(
                new SchemesStudy(),
                new AlgorithmsStudy(),
                new SensitivityStudy(),
                new DelayStudy(),
                new BehaviourStudy(),
                new MonteCarloStudy(),
                new ScalabilityStudy(),
                new SystemsStudy(),
                new ClaimsStudy());
    }

    public static Optional<BuiltInStudy> named(String name) {
        return all().stream().filter(study -> study.name().equals(name)).findFirst();
    }
}
