package org.fairgrid.app.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.fairgrid.grid.ProofProgress;
import org.junit.jupiter.api.Test;

class ProofLinesTest {
    private final List<String> lines = new ArrayList<>();
    private long seconds;
    private final ProofLines proofs =
            new ProofLines(lines::add, () -> Duration.ofSeconds(seconds).toNanos());

    @Test
    void aLongProofShowsItsGapEveryFiveSeconds() {
        for (seconds = 0; seconds <= 11; seconds++) {
            proofs.proofAdvanced(new ProofProgress(1000 * (seconds + 1), seconds < 6 ? null : 0.0125));
        }

        assertThat(lines).hasSize(2);
        assertThat(lines.get(0)).contains("not yet known", "game.workLimit");
        assertThat(lines.get(1)).contains("gap 1.250%", "11,000");
    }

    @Test
    void manyShortProofsShowNothing() {
        for (seconds = 0; seconds < 60; seconds++) {
            proofs.proofAdvanced(new ProofProgress(24 * (1 + seconds % 3), 0.01));
        }

        assertThat(lines).isEmpty();
    }
}
