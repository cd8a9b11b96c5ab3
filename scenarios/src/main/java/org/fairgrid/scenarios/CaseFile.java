package org.fairgrid.scenarios;

import org.fairgrid.scenarios.internal.importer.StandaloneCase;

/** A case file, such as a MATPOWER case, or a built-in feeder, with its own generators. */
public final class CaseFile {
    private final StandaloneCase body;

    private CaseFile(StandaloneCase body) {
        this.body = body;
    }

    /** Throws {@link InvalidInputException} unless the name is that of a built-in feeder or of a sound case. */
    public static CaseFile load(String fileOrFeeder) {
        return new CaseFile(new StandaloneCase(fileOrFeeder));
    }

    /** The case for a power flow. Its costs and limits need not be sound. */
    public SuppliedCase forPowerFlow() {
        return body.forPowerFlow();
    }

    /** The case with its costs. Throws {@link InvalidInputException} unless each is convex and at most quadratic. */
    public SuppliedCase forOptimalPowerFlow() {
        return body.forOptimalPowerFlow();
    }

    StandaloneCase body() {
        return body;
    }
}
