package org.fairgrid.agents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Rounds close at their deadline however late the replies are, and a round without news proves nothing. */
class LateRepliesTest {
    private static final String CYCLE = "src/test/resources/cases/cycle.yaml";

    /** A reply takes 16 s there and back, so it arrives for the 16th round that closes after its call. */
    @Test
    void stalenessGrowsToTheRoundTrip() {
        Outcome outcome = Games.play(Games.load(
                "town",
                "game.maxRounds=200",
                "communication={deadlineMs: 1000, links: {mill: {delayMs: 8000}, shops: {delayMs: 8000},"
                        + " homes: {delayMs: 8000}}}"));

        List<Round> rounds = outcome.rounds();
        for (Round round : rounds.subList(0, rounds.size() - 1)) {
            assertThat(round.virtualMs()).isEqualTo(1000.0 * round.number());
        }
        assertThat(rounds.get(40).staleness()).allMatch(age -> age == 15 || age == 16);
        assertThat(rounds.get(rounds.size() - 1).staleness()).containsOnly(0);
        assertThat(outcome.status()).isEqualTo(Status.CONVERGED);
        assertThat(outcome.settlement().totals().emissionsT()).isCloseTo(179.84, within(0.02));
    }

    /**
     * The reply's slope at the fixed point is −2.1. With half steps that is stable, since |1 − 3.1/2| < 1. A reply that is
     * two rounds late gives z³ − z²/2 + 1.05 = 0, whose roots multiply to more than 1.
     */
    @Test
    void delayUnsettlesAGameThatIsStableWithoutIt() {
        Outcome prompt = Games.play(Games.load(CYCLE, "game={damping: 0.5, maxRounds: 150}"));
        Outcome late = Games.play(Games.load(
                CYCLE,
                "game={damping: 0.5, maxRounds: 150}",
                "communication={deadlineMs: 1000, links: {town: {delayMs: 1250}}}"));

        assertThat(prompt.status()).isEqualTo(Status.CONVERGED);
        assertThat(late.status()).isIn(Status.CYCLE, Status.ROUND_LIMIT);
    }

    @Test
    void automaticDampingFindsAStepThatSuitsTheDelay() {
        Outcome outcome = Games.play(Games.load(
                CYCLE,
                "game={damping: auto, maxRounds: 400}",
                "communication={deadlineMs: 1000, links: {town: {delayMs: 1250}}}"));

        assertThat(outcome.status()).as(outcome.reason()).isEqualTo(Status.CONVERGED);
        assertThat(outcome.settlement().totals().emissionsT()).isCloseTo((Math.sqrt(7.8) - 1) / 2 - 0.85, within(3e-4));
    }
}
