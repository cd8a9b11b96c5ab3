package org.fairgrid.app.classroom;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A script that reads a route's JSON keeps finding each field, with its type. The test uses the lab and plays a class to its
 * debrief, and lists every field that it is sent. {@code -Dfairgrid.extendSurface} adds new ones to the list.
 */
class ReleasedAnswersTest {
    private static final Path LIST = Path.of("src/test/resources/released/answers.txt");
    private static final int LOBBY = -1;
    private static final int DECLARATIONS = 0;
    private static final String PLAN = "{'round': 1, 'curtail': [0.5, 0.5, 0.5, 0.5], 'shift': [0, 1, 1, 0.4]}";

    private final SortedSet<String> fields = new TreeSet<>();

    @Test
    void everyFieldOnTheListIsStillSent(@TempDir Path folder) throws IOException {
        try (Site site = new Site(folder)) {
            useTheLab(site);
            playAClass(site);
        }
        SortedSet<String> listed = new TreeSet<>(Files.readAllLines(LIST));
        if (Boolean.getBoolean("fairgrid.extendSurface") && listed.addAll(fields)) {
            Files.writeString(LIST, String.join("\n", listed) + "\n");
        }

        assertThat(listed.stream().filter(field -> !fields.contains(field)))
                .as("released, and now gone")
                .isEmpty();
        assertThat(fields.stream().filter(field -> !listed.contains(field)))
                .as("sent, and not on the list")
                .isEmpty();
    }

    private void useTheLab(Site site) {
        get(site, "lab", "");
        String setup = "{'scenario': 'town', 'delayMs': 200, 'loss': 0.2, 'deadlineMs': 500,"
                + " 'behaviours': {'mill': {'type': 'inertia', 'value': 0.3}}}";
        for (JsonNode line : site.run(setup)) {
            note("POST /api/lab/run " + line.get("type").asText() + " $", line);
        }
    }

    private void playAClass(Site site) {
        JsonNode opened = post(
                site,
                "rooms",
                "",
                "{'seats': 3, 'rounds': 1, 'seconds': 600, 'scheme': 'shapley', 'carbonPrice': 60, 'shapleyWeight': 0.4,"
                        + " 'basis': 'declared', 'bots': 'rational'}");
        Site.Opened room =
                new Site.Opened(opened.get("code").asText(), opened.get("token").asText());
        String student = post(site, "join", "", "{'code': '" + room.code() + "', 'name': 'one'}")
                .get("token")
                .asText();
        note("DELETE /api/seat $", delete(site, "seat", site.join(room, "two")));
        site.join(room, "three");
        post(site, "room/remove", room.token(), "{'seat': 1}");
        // A student who never answers keeps each step open until the instructor closes it.
        site.join(room, "four");
        get(site, "known", student);
        get(site, "room/invitations", room.token());

        look(site, room, student, LOBBY);
        post(site, "room/close", room.token(), "{'step': " + LOBBY + ", 'last': false}");
        look(site, room, student, DECLARATIONS);
        post(site, "seat/declare", student, "{'factor': 1.5}");
        site.close(room, DECLARATIONS);
        look(site, room, student, 1);
        post(site, "seat/preview", student, PLAN);
        post(site, "room/pause", room.token(), "{'paused': true}");
        post(site, "room/pause", room.token(), "{'paused': false}");
        post(site, "seat/plan", student, PLAN);
        post(site, "room/readmit", room.token(), "{'seat': 0}");
        student = site.join(room, "one");
        site.close(room, 1);
        look(site, room, student, 2);
        note("DELETE /api/room $", delete(site, "room", room.token()));
    }

    private void look(Site site, Site.Opened room, String student, int step) {
        note("GET /api/room $", site.reach(room, step));
        get(site, "seat", student);
    }

    private void get(Site site, String route, String token) {
        note("GET /api/" + route + " $", site.get(route, token).json());
    }

    private JsonNode post(Site site, String route, String token, String body) {
        JsonNode answer = site.post(route, token, body).json();
        note("POST /api/" + route + " $", answer);
        return answer;
    }

    private static JsonNode delete(Site site, String route, String token) {
        return Site.send(site.request("/api/" + route, token).DELETE()).json();
    }

    /** A null has no type, and an object or a list with something in it shows through its contents. */
    private void note(String path, JsonNode value) {
        if (value.isArray()) {
            value.forEach(item -> note(path + "[]", item));
        } else if (value.isObject() && !value.isEmpty()) {
            value.properties().forEach(field -> note(path + "." + field.getKey(), field.getValue()));
        } else if (!value.isNull()) {
            fields.add(path + " " + value.getNodeType().name().toLowerCase(Locale.ROOT));
        }
    }
}
