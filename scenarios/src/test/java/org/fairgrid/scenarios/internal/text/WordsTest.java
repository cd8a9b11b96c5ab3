package org.fairgrid.scenarios.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordsTest {
    @ParameterizedTest
    @CsvSource({"mxa, min max, max", "mxaWm, minMw maxMw, maxMw", "atriffs, scheme tariff, tariff"})
    void swappedLettersAreOneSlip(String typed, String known, String meant) {
        assertThat(Words.nearest(typed, List.of(known.split(" ")))).contains(meant);
    }
}
