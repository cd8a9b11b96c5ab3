package org.fairgrid.agents.platform;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NotePartsTest {
    /** After the first byte each letter has two, so the cut falls inside one. */
    @ParameterizedTest
    @CsvSource({"0, 1", "4499999, 1", "4500000, 2"})
    void aBodyComesBackWhole(int letters, int packets) {
        String body = letters == 0 ? "" : "a" + "ü".repeat(letters);
        List<byte[]> parts = NoteParts.cut(body);
        NoteParts whole = new NoteParts();
        assertThat(parts.size()).isEqualTo(packets);
        parts.forEach(part -> assertThat(whole.add(part)).isTrue());
        assertThat(whole.body().equals(body)).isTrue();
    }
}
