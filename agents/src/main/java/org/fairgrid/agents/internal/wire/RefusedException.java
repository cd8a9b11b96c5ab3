package org.fairgrid.agents.internal.wire;

import java.io.IOException;

/** One end of a connection will not go on with the other. The message is fit to show to the user of either. */
public final class RefusedException extends IOException {
    private static final long serialVersionUID = 1;

    RefusedException(String reason) {
        super(reason);
    }
}
