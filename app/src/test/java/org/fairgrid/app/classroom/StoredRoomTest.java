package org.fairgrid.app.classroom;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fairgrid.app.Stored;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The stored room has every kind of event, and words in place of its tokens. */
class StoredRoomTest {
    private static final Site.Opened ROOM = new Site.Opened("79WVF3", "instructor");
    private static final String FILE = ROOM.code() + ".jsonl";
    private static final Path STORED = Stored.FORMAT_1.resolve("room");

    @TempDir
    Path folder;

    @Test
    void itOpensWithItsSeatsAndEveryDecision() throws IOException {
        Path file = Files.copy(STORED.resolve(FILE), folder.resolve(FILE));
        try (Site site = new Site(folder)) {
            assertThat(site.warnings).isEmpty();
            assertThat(site.reach(ROOM, 4).at("/debrief/players")).hasSize(4);
            assertThat(site.get("seat", "late").json().get("name").asText()).isEqualTo("Late");
            site.get("seat", "gone").isRefused(403, "given up");
            Stored.assertKeepsTable(site.get("room/decisions", ROOM.token()).text(), STORED.resolve("decisions.csv"));
        }
        assertThat(file).hasSameBinaryContentAs(STORED.resolve(FILE));
    }

    @Test
    void oneOfANewerFormatIsNamedAndLeftAsItIs() throws IOException {
        String newer = Files.readString(STORED.resolve(FILE)).replace("\"format\":1", "\"format\":99");
        Path file = Files.writeString(folder.resolve(FILE), newer);
        try (Site site = new Site(folder)) {
            assertThat(site.warnings).singleElement().asString().contains(FILE + ":1", "format 99", "Upgrade");
            assertThat(site.server.roomLinks()).isEmpty();
        }
        assertThat(file).hasContent(newer);
    }
}
