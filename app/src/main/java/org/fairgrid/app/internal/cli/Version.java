package org.fairgrid.app.internal.cli;

import picocli.CommandLine.IVersionProvider;

/** FairGrid's version, from the manifest of its jar. */
public final class Version implements IVersionProvider {
    static String text() {
        return product() + " on Java " + Runtime.version();
    }

    static String product() {
        String version = Version.class.getPackage().getImplementationVersion();
        return "FairGrid " + (version == null ? "(unpackaged)" : version);
    }

    @Override
    public String[] getVersion() {
        return new String[] {text()};
    }
}
