package org.fairgrid.app.internal.cli;

import org.fairgrid.analysis.internal.version.ProductVersion;
import picocli.CommandLine.IVersionProvider;

/** What {@code --version} prints. */
public final class Version implements IVersionProvider {
    static String text() {
        return ProductVersion.name() + " on Java " + Runtime.version();
    }

    @Override
    public String[] getVersion() {
        return new String[] {text()};
    }
}
