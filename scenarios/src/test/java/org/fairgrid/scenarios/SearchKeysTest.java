package org.fairgrid.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchKeysTest {
    @ParameterizedTest
    @CsvSource({"format=1, PLAY", "format=2, AUTO", "game.method=search, SEARCH"})
    void theDefaultFollowsTheFormat(String setting, SearchSettings.Method expected) {
        ScenarioFile file = ScenarioFile.load("town", List.of(setting));

        assertThat(file.scenario().game().search().method()).isEqualTo(expected);
        assertThat(ScenarioFile.received(file.resolvedFiles()).scenario()).isEqualTo(file.scenario());
    }

    @Test
    void theBuiltInScenariosOfFormatOnePlay() {
        assertThat(List.of("town", "paper-33", "paper-33-fixed"))
                .map(name ->
                        ScenarioFile.load(name, List.of()).scenario().game().search())
                .containsOnly(SearchSettings.PLAY);
    }

    @ParameterizedTest
    @CsvSource({"random, plays at random", "inertia, depends on earlier rounds", "q-learning, learns by trial"})
    void theSearchRefusesAFollowerWhoDoesNotRespondBest(String behaviour, String reason) {
        List<String> settings = List.of("game.method=search", "followers.mill.behaviour=" + behaviour);

        assertThatThrownBy(() -> ScenarioFile.load("town", settings))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("game.method", "mill has the behaviour " + behaviour, reason);
    }

    @Test
    void notesThatTheSearchKeepsNoDeadline() {
        assertThat(ScenarioFile.load("town", List.of("game.method=search", "communication.deadlineMs=100"))
                        .notes())
                .anyMatch(note -> note.contains("waits for every reply"));
    }
}
