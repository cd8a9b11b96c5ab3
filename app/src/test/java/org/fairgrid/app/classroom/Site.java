package org.fairgrid.app.classroom;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.fairgrid.agents.GameRuntime;
import org.fairgrid.app.internal.classroom.http.Json;
import org.fairgrid.app.internal.classroom.room.RoomApi;
import org.fairgrid.app.internal.classroom.room.RoomSetup;
import org.fairgrid.app.internal.classroom.room.Shares;
import org.fairgrid.scenarios.ScenarioFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A server on a free loopback port, and the requests that its pages would make. */
public final class Site implements AutoCloseable {
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    public record Answer(int status, String text) {
        public JsonNode json() {
            assertThat(status).as(text).isEqualTo(200);
            return Json.read(text, JsonNode.class);
        }

        public void isRefused(int expected, String reason) {
            assertThat(status).as(text).isEqualTo(expected);
            assertThat(Json.read(text, JsonNode.class).get("error").asText()).contains(reason);
        }
    }

    /** A room, as its instructor knows it. */
    public record Opened(String code, String token) {}

    public final Server server;
    public final List<String> warnings = new ArrayList<>();

    public Site(Path rooms) {
        this(rooms, 0, List.of(), false);
    }

    public Site(Path rooms, int port, List<ScenarioFile> scenarios, boolean keyed) {
        ((ch.qos.logback.classic.Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME))
                .setLevel(ch.qos.logback.classic.Level.WARN);
        server = new Server(
                new Server.Settings(InetAddress.getLoopbackAddress(), port, List.of(), null, rooms, scenarios, keyed),
                GameRuntime.DIRECT,
                () -> 1,
                warnings::add);
    }

    public static RoomSetup setup(int seats, int rounds, int seconds) {
        return new RoomSetup(seats, rounds, seconds, "shapley", 60, 0.4, "declared", "rational");
    }

    public static Shares even(int round, double share) {
        return new Shares(round, Collections.nCopies(4, share), Collections.nCopies(4, share));
    }

    public static void await(String what, BooleanSupplier holds) {
        long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
        while (!holds.getAsBoolean()) {
            assertThat(System.nanoTime() < end).as("waiting for " + what).isTrue();
            try {
                Thread.sleep(25);
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    int port() {
        return URI.create(server.address()).getPort();
    }

    public HttpRequest.Builder request(String path, String token) {
        return HttpRequest.newBuilder(URI.create(server.address() + path))
                .header("Content-Type", "application/json")
                .header("Authorization", "Bearer " + token);
    }

    static <T> HttpResponse<T> send(HttpRequest.Builder request, HttpResponse.BodyHandler<T> handler) {
        try {
            return HTTP.send(request.build(), handler);
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    public static Answer send(HttpRequest.Builder request) {
        HttpResponse<String> response = send(request, HttpResponse.BodyHandlers.ofString());
        return new Answer(response.statusCode(), response.body());
    }

    public Answer get(String path, String token) {
        return send(request("/api/" + path, token));
    }

    /** Text is sent as it is, with ' for ". */
    public Answer post(String path, String token, Object body) {
        String json = body instanceof String text ? text.replace('\'', '"') : Json.write(body);
        return send(request("/api/" + path, token).POST(HttpRequest.BodyPublishers.ofString(json)));
    }

    /** The lines of a lab's run: its start, its rounds and its result. */
    public List<JsonNode> run(Object setup) {
        Answer answer = post("lab/run", "", setup);
        assertThat(answer.status()).as(answer.text()).isEqualTo(200);
        return answer.text()
                .lines()
                .map(line -> Json.read(line, JsonNode.class))
                .toList();
    }

    public Opened open(RoomSetup setup) {
        return Json.MAPPER.convertValue(post("rooms", "", setup).json(), Opened.class);
    }

    public String join(Opened room, String name) {
        return post("join", "", new RoomApi.Join(room.code(), name))
                .json()
                .get("token")
                .asText();
    }

    public void close(Opened room, int step) {
        post("room/close", room.token(), new RoomApi.Close(step, false)).json();
    }

    /** Waits for the room to open a step, or to reach its debrief, and returns the instructor's view. */
    public JsonNode reach(Opened room, int step) {
        await("step " + step, () -> {
            JsonNode status = get("room", room.token()).json().get("status");
            assertThat(status.get("phase").asText()).as(status.toString()).isNotEqualTo("failed");
            return status.get("step").asInt() == step
                    && !status.get("phase").asText().equals("resolve");
        });
        return get("room", room.token()).json();
    }

    @Override
    public void close() {
        server.close();
    }
}
