package org.fairgrid.agents.internal.equilibrium;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Supply;
import org.fairgrid.scenarios.Coordination;
import org.fairgrid.scenarios.GameSettings;
import org.junit.jupiter.api.Test;

class DampingTest {
    private final Damping damping =
            new Damping(new GameSettings(1e-4, 50, 1e-3, 0.01, 0, true, 1000, 10, 1, Coordination.GAME));

    @Test
    void aSwingUnderOneCommitmentHalvesTheStep() {
        play("1", 0.02, 0.01, -1);

        assertThat(damping.damping()).isEqualTo(0.5);
    }

    @Test
    void theJumpToAnotherCommitmentIsNoSwing() {
        play("1", 0.02, 0.01);
        play("0", -1, -0.3, -0.1);
        play("1", 1, 0.3, 0.1);

        assertThat(damping.damping()).isZero();
    }

    @Test
    void aSwingUnderTheNewCommitmentIsStillFound() {
        play("1", 0.02, 0.01);
        play("0", -1, 1, -1);

        assertThat(damping.damping()).isEqualTo(0.5);
    }

    private void play(String commitment, double... residualsMw) {
        for (double residualMw : residualsMw) {
            Supply supply = new Supply(List.of(), List.of(Series.of(10)), List.of(Series.of(0)), 0);
            damping.nextLoads(
                    new Observation(
                            new Content.Dispatched(supply, List.of(commitment), 0, 0, null, null, false, 0, null),
                            List.of(new Content.Reply(Series.of(10 + residualMw))),
                            new Convergence.Reading(
                                    List.of(Series.of(10)),
                                    List.of(),
                                    Math.abs(residualMw) / 10,
                                    null,
                                    null,
                                    false,
                                    0,
                                    List.of())),
                    1);
        }
    }
}
