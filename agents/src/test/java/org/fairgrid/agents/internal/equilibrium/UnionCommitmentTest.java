package org.fairgrid.agents.internal.equilibrium;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class UnionCommitmentTest {
    private static final int PERIODS = 6;

    /** By brute force: of all lawful schedules that cover two lawful ones, none has fewer hours than the union. */
    @Test
    void theUnionIsTheLeastScheduleThatCoversBothAndKeepsTheMinimumDownTime() {
        for (int minDown = 1; minDown <= 4; minDown++) {
            for (boolean online : new boolean[] {false, true}) {
                List<Integer> lawful = lawful(online, minDown);
                for (int one : lawful) {
                    for (int other : lawful) {
                        int least = lawful.stream()
                                .filter(cover -> (cover | one | other) == cover)
                                .reduce((a, b) -> Integer.bitCount(a) <= Integer.bitCount(b) ? a : b)
                                .orElseThrow();
                        assertThat(UnionCommitment.union(List.of(text(one), text(other)), online, minDown))
                                .isEqualTo(text(least));
                    }
                }
            }
        }
    }

    private static List<Integer> lawful(boolean online, int minDown) {
        return IntStream.range(0, 1 << PERIODS)
                .filter(bits -> IntStream.range(1, minDown)
                        .noneMatch(
                                pause -> ((online ? "1" : "0") + text(bits)).contains("1" + "0".repeat(pause) + "1")))
                .boxed()
                .toList();
    }

    private static String text(int bits) {
        return Integer.toBinaryString(bits | 1 << PERIODS).substring(1);
    }
}
