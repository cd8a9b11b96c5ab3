package org.fairgrid.analysis.internal.version;

import java.util.HexFormat;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** The version of FairGrid, as the command line, the result folders and the reports all give it. */
public final class ProductVersion {
    /** The file of a result folder that holds {@link #withBuild()}. */
    public static final String FILE = "version.txt";

    private static @Nullable String build;

    private ProductVersion() {}

    /** Such as "FairGrid 0.1.0". Maven writes the number into the manifest of this module's jar. */
    public static String name() {
        String version = ProductVersion.class.getPackage().getImplementationVersion();
        return "FairGrid " + (version == null ? "(unpackaged)" : version);
    }

    /**
     * A checksum of the jars that take part in a game, which tells apart builds with the same version number. The
     * jars are read once, so the answer stays true if a checkout is rebuilt while this process runs.
     */
    public static synchronized String build() {
        if (build == null) {
            // SHA-256 would cost every run a tenth of a second, since Java has not compiled it yet.
            CRC32 checksum = new CRC32();
            CodeFiles.jars().forEach(jar -> checksum.update(CodeFiles.bytes(jar)));
            build = HexFormat.of().toHexDigits((int) checksum.getValue());
        }
        return build;
    }

    /** Such as "FairGrid 0.1.0 (build 3fa9c27e)". */
    public static String withBuild() {
        return name() + " (build " + build() + ")";
    }
}
