package org.fairgrid.analysis;

import org.fairgrid.analysis.internal.version.ProductVersion;

/** Tells builds of FairGrid apart, which a version number does not. */
public final class Build {

    private Build() {}

    /** A short digest of the jars that take part in a game. */
    public static String id() {
        return ProductVersion.build();
    }
}
