package org.fairgrid.agents.platform;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import org.junit.jupiter.api.Test;

class SharedContainerTest {
    @Test
    void aPlatformThatHasEndedIsNotKeptInMemory() throws ReflectiveOperationException {
        WeakReference<Object> first = bootAndEnd();
        // JADE's static fields hold the latest platform until the next replaces it.
        bootAndEnd();

        System.gc();

        assertThat(first.get()).isNull();
    }

    private static WeakReference<Object> bootAndEnd() throws ReflectiveOperationException {
        try {
            return new WeakReference<>(JadeInternals.implementation(SharedContainer.acquire()));
        } finally {
            SharedContainer.release();
        }
    }
}
