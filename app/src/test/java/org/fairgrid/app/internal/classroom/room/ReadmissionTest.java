package org.fairgrid.app.internal.classroom.room;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.fairgrid.agents.GameRuntime;
import org.fairgrid.app.classroom.Site;
import org.fairgrid.scenarios.ScenarioFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadmissionTest {
    private final AtomicLong nanos = new AtomicLong();

    @TempDir
    Path folder;

    @Test
    void aSeatOpensToItsNameOnceAndBrieflyAndTheOldTokenIsVoidForGood() throws IOException {
        String lost;
        String found;
        Rooms rooms = resume();
        try {
            Room room = rooms.open(Site.setup(3, 2, 0));
            room.join("A");
            lost = room.join("B");
            room.join("C");
            assertNameIsTaken(room, "B");
            assertThatThrownBy(() -> room.readmit(3)).hasMessageContaining("No student has that seat");

            room.readmit(1);
            nanos.addAndGet(TimeUnit.SECONDS.toNanos(121));
            assertNameIsTaken(room, "B");

            room.readmit(1);
            nanos.addAndGet(TimeUnit.SECONDS.toNanos(119));
            assertNameIsTaken(room, "A");
            found = room.join("b");
            assertNameIsTaken(room, "B");
        } finally {
            rooms.close();
        }
        rooms = resume();
        try {
            assertThat(rooms.all().get(0).seatOf(found)).hasValue(1);
            assertThat(rooms.all().get(0).seatOf(lost)).isEmpty();
        } finally {
            rooms.close();
        }
    }

    private Rooms resume() {
        return new Rooms(
                folder, ScenarioFile.load("town", List.of()), GameRuntime.DIRECT, nanos::get, () -> 1, warning -> {});
    }

    private static void assertNameIsTaken(Room room, String name) {
        assertThatThrownBy(() -> room.join(name)).hasMessageContaining("ask your instructor");
    }
}
