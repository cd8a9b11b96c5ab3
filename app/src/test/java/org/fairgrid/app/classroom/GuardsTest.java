package org.fairgrid.app.classroom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.fairgrid.app.internal.classroom.http.Json;
import org.fairgrid.app.internal.classroom.http.Requests;
import org.fairgrid.app.internal.classroom.lab.LabApi;
import org.fairgrid.app.internal.classroom.room.JoinThrottle;
import org.fairgrid.app.internal.classroom.room.RoomApi;
import org.fairgrid.app.internal.classroom.room.Rooms;
import org.fairgrid.scenarios.InvalidInputException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the server refuses, and in which words. */
class GuardsTest {
    private static Site site;
    private static Site.Opened room;
    private static String student;

    @BeforeAll
    static void serve(@TempDir Path folder) {
        site = new Site(folder);
        room = site.open(Site.setup(20, 2, 0));
        student = site.join(room, "First");
    }

    @AfterAll
    static void stop() {
        site.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'scenario': 'pom.xml'}                                             | scenario must be one of
            {'scenario': 'town', 'set': ['network.case=pom.xml']}               | 'set' is unknown
            {'scenario': 'town', 'scheme': '{file: pom.xml}'}                   | scheme must be one of
            {'scenario': 'town', 'delayMs': {'file': 'pom.xml'}}                | 'delayMs' is missing or of the wrong kind
            {'scenario': 'town', 'behaviours': {'mill': {'type': 'program'}}}   | behaviour must be one of
            {'scenario': 'town', 'behaviours': {'mill': {'type': 'java'}}}      | behaviour must be one of
            {'scenario': 'town', 'behaviours': {'mill': null}}                  | behaviours
            {'scenario': 'town', 'behaviours': {'x=1': {'type': 'logit'}}}      | follower must be one of mill, shops, homes
            {'scenario': 'town', 'loss': 1e999}                                 | loss must be from 0 to 0.9
            {'scenario': 'town', 'loss': '0.1'}                                 | 'loss'
            {}                                                                  | scenario is missing
            null                                                                | missing
            [                                                                   | JSON
            """)
    void theLabTakesOnlyItsOwnSettings(String setup, String reason) {
        site.post("lab/run", "", setup).isRefused(400, reason);
    }

    @ParameterizedTest
    @CsvSource({
        "localhost:9, 200",
        "127.0.0.1, 200",
        "[::1]:9, 200",
        "other.invalid, 403",
        "localhost.invalid, 403",
        "127.0.0.1.invalid, 403"
    })
    void onlyItsOwnNamesAreAnswered(String host, int status) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), site.port())) {
            socket.getOutputStream()
                    .write(("GET / HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n")
                            .getBytes(StandardCharsets.US_ASCII));
            assertThat(new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                    .startsWith("HTTP/1.1 " + status)
                    .contains("default-src 'self'");
        }
    }

    @Test
    void otherSitesFormsLargeBodiesAndUnlistedFilesAreRefused() {
        for (String origin : List.of("http://other.invalid", "null", "http://127.0.0.1:9")) {
            Site.send(site.request("/api/lab", "").header("Origin", origin)).isRefused(403, "other sites");
        }
        assertThat(Site.send(site.request("/api/lab", "").header("Origin", site.server.address()))
                        .status())
                .isEqualTo(200);
        Site.send(site.request("/api/join", "")
                        .setHeader("Content-Type", "text/plain")
                        .POST(HttpRequest.BodyPublishers.ofString("{}")))
                .isRefused(415, "application/json");
        site.post("join", "", " ".repeat(Requests.MAX_BODY_BYTES + 1)).isRefused(413, "at most 16384 bytes");
        assertThat(Site.send(site.request("/lessons.yaml", "")).status()).isEqualTo(404);
    }

    @Test
    void runsBeyondTheLimitAreRefusedUntilAPlaceIsFree() {
        Semaphore places = site.server.runPlaces();
        places.acquireUninterruptibly(LabApi.MAX_RUNS);
        site.post("lab/run", "", "{'scenario': 'town'}").isRefused(503, "already playing 4 runs");
        site.post("lab/report", "", "{'scenario': 'town'}").isRefused(503, "already playing 4 runs");
        places.release(LabApi.MAX_RUNS);

        assertThat(site.run("{'scenario': 'town', 'scheme': 'none'}")).isNotEmpty();
        assertThat(places.availablePermits()).isEqualTo(LabApi.MAX_RUNS);
    }

    @Test
    void aRunThatItsPageLeavesGivesUpItsPlace() throws IOException {
        String setup = "{\"scenario\": \"town\", \"damping\": 0.95}";
        try (InputStream rounds = Site.send(
                        site.request("/api/lab/run", "").POST(HttpRequest.BodyPublishers.ofString(setup)),
                        HttpResponse.BodyHandlers.ofInputStream())
                .body()) {
            assertThat(rounds.read()).isEqualTo((int) '{');
        }
        Site.await("the place", () -> site.server.runPlaces().availablePermits() == LabApi.MAX_RUNS);
    }

    @Test
    void aTokenOpensOnlyItsOwnDoor() {
        for (String token : List.of("", room.code(), student)) {
            for (String path : List.of("room", "room/decisions", "room/scenario", "room/invitations")) {
                site.get(path, token).isRefused(403, "instructor's link");
            }
            site.post("room/close", token, new RoomApi.Close(-1, false)).isRefused(403, "instructor's link");
            site.post("room/remove", token, new RoomApi.SeatNumber(0)).isRefused(403, "instructor's link");
            site.post("room/readmit", token, new RoomApi.SeatNumber(0)).isRefused(403, "instructor's link");
            site.post("room/pause", token, new RoomApi.Pause(true)).isRefused(403, "instructor's link");
            Site.send(site.request("/api/room", token).DELETE()).isRefused(403, "instructor's link");
        }
        site.get("seat", room.token()).isRefused(403, "seat is gone");
        site.post("seat/declare", student, "{'factor': 2, 'seat': 1}").isRefused(400, "'seat' is unknown");
        assertThat(site.get("room", room.token()).text()).doesNotContain(student, "Cost");
        site.get("room/scenario", room.token()).isRefused(409, "not ended");
    }

    @Test
    void namesAreShortVisibleAndDistinct() {
        for (String name : List.of("", "  ", "\u200b", "a".repeat(25), "two\nlines", "a\u202eb")) {
            site.post("join", "", new RoomApi.Join(room.code(), name)).isRefused(400, "1 to 24 visible");
        }
        site.post("join", "", new RoomApi.Join(room.code(), " first ")).isRefused(409, "already has that name");
        String typed = " " + room.code().toLowerCase(Locale.ROOT).replaceFirst("...", "$0 ");
        assertThat(site.post("join", "", new RoomApi.Join(typed, " Zoë  李 "))
                        .json()
                        .get("name")
                        .asText())
                .isEqualTo("Zoë 李");
    }

    @Test
    void roomsAndGuessesAreLimitedAndAKeyGuardsASharedServer(@TempDir Path folder) {
        try (Site shared = new Site(folder, 0, List.of(), true)) {
            String key = shared.server.teachingLink().replaceFirst(".*#key=", "");
            shared.post("rooms", "", Site.setup(3, 1, 0)).isRefused(403, "link that the server printed");
            shared.post("rooms", key, Json.write(Site.setup(3, 1, 0)).replace(":3,", ":61,"))
                    .isRefused(400, "seats must be from 3 to 60");
            List<JsonNode> rooms = Stream.generate(
                            () -> shared.post("rooms", key, Site.setup(3, 1, 0)).json())
                    .limit(Rooms.MAX_ROOMS)
                    .toList();
            shared.post("rooms", key, Site.setup(3, 1, 0)).isRefused(429, "has its 12 rooms");
            Site.send(shared.request("/api/room", rooms.get(0).get("token").asText())
                            .DELETE())
                    .json();
            assertThat(folder.resolve(rooms.get(0).get("code").asText() + ".jsonl"))
                    .doesNotExist();
            String code = shared.post("rooms", key, Site.setup(3, 1, 0))
                    .json()
                    .get("code")
                    .asText();

            for (int i = 0; i < JoinThrottle.MAX_A_MINUTE; i++) {
                shared.post("join", "", new RoomApi.Join("AAAAAA", "A")).isRefused(404, "No room has that code");
            }
            shared.post("join", "", new RoomApi.Join(code, "A")).isRefused(429, "Too many wrong codes");
        }
    }

    @Test
    void aPortOrAFolderInUseIsNamed(@TempDir Path folder) {
        assertThatThrownBy(() -> new Site(folder, site.port(), List.of(), false))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(":" + site.port(), "--port");
        try (Site first = new Site(folder)) {
            assertThatThrownBy(() -> new Site(folder)).hasMessageContaining("another server keeps its rooms here");
            assertThat(first.server.sharedAddresses()).isEmpty();
        }
    }
}
