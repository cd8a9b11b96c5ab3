package org.fairgrid.analysis.internal.version;

import org.fairgrid.scenarios.Fingerprint;
import org.jspecify.annotations.Nullable;

/** The version of FairGrid, as the command line, the result folders and the reports all give it. */
public final class ProductVersion {
    /** The file of a result folder that holds {@link #withBuild()}. */
    public static final String FILE = "version.txt";

    private static final int BUILD_DIGITS = 8;

    private static @Nullable String build;

    private ProductVersion() {}

    /** Such as "FairGrid 0.1.0". Maven writes the number into the manifest of this module's jar. */
    public static String name() {
        String version = ProductVersion.class.getPackage().getImplementationVersion();
        return "FairGrid " + (version == null ? "(unpackaged)" : version);
    }

    /**
     * A short digest of the jars that take part in a game, which tells apart builds with the same version number. The
     * jars are read once, so the answer stays true if a checkout is rebuilt while this process runs.
     */
    public static synchronized String build() {
        if (build == null) {
            Fingerprint digest = new Fingerprint().add("build");
            CodeFiles.jars().forEach(jar -> digest.addBytes(CodeFiles.bytes(jar)));
            build = digest.hex().substring(0, BUILD_DIGITS);
        }
        return build;
    }

    /** Such as "FairGrid 0.1.0 (build 3fa9c27e)". */
    public static String withBuild() {
        return name() + " (build " + build() + ")";
    }
}
