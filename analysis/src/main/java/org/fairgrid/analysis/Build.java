package org.fairgrid.analysis;

import org.fairgrid.analysis.internal.study.StudyCode;
import org.fairgrid.scenarios.Fingerprint;

/** Tells builds of FairGrid apart, which a version number does not. */
public final class Build {
    private static final int DIGITS = 8;

    private Build() {}

    /** A short digest of the jars that take part in a game. */
    public static String id() {
        Fingerprint digest = new Fingerprint().add("build");
        StudyCode.product().forEach(jar -> digest.addBytes(StudyCode.bytes(jar)));
        return digest.hex().substring(0, DIGITS);
    }
}
