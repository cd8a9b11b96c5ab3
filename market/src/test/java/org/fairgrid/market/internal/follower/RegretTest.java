package org.fairgrid.market.internal.follower;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegretTest {
    @ParameterizedTest
    @CsvSource({"200, 150, 0.25", "-200, -250, 0.25", "200, 200.001, 0", "0, -5, 0"})
    void isTheShareOfTheCostThatCouldBeSaved(double cost, double leastCost, double regret) {
        assertThat(Regret.of(cost, leastCost)).isEqualTo(regret);
    }
}
