package org.fairgrid.agents.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.fairgrid.agents.Games;
import org.fairgrid.agents.internal.equilibrium.Convergence;
import org.fairgrid.agents.internal.equilibrium.Observation;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.grid.internal.commitment.Proof;
import org.fairgrid.scenarios.Scenario;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchSequelTest {
    @ParameterizedTest
    @CsvSource({"STALLED, stalled-proof", "NODE_LIMIT,", "WORK_LIMIT,"})
    void autoTriesAProofAgainUnlessTheUserHasLimitedIt(Proof.Ending ending, String reason) {
        Scenario scenario = Games.load("town", "game.method=auto");
        SearchSequel sequel =
                new SearchSequel(new SearchSetup(scenario.horizon(), scenario.game(), List.of(), null), true);
        Observation settled = new Observation(
                new Content.Dispatched(null, List.of(), 100, 1, 0.003, ending.sentence, false, 0, null),
                List.of(),
                new Convergence.Reading(List.of(), List.of(), 0, 0.0, null, true, 0, List.of()));

        assertThat(sequel.reasonToLeave(List.of(), settled, true).orElse(null)).isEqualTo(reason);
    }
}
