package org.fairgrid.app.internal.classroom.room;

import com.google.zxing.WriterException;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import com.google.zxing.qrcode.encoder.ByteMatrix;
import com.google.zxing.qrcode.encoder.Encoder;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairgrid.analysis.Text;
import org.fairgrid.app.internal.classroom.http.Refusal;
import org.fairgrid.app.internal.classroom.http.Requests;
import org.fairgrid.app.internal.classroom.http.Secrets;
import org.jspecify.annotations.Nullable;

/** The class game's requests. The token alone says which room and seat is meant, so nobody can ask for another's. */
public final class RoomApi {
    private static final int MAX_NAME = 24;

    public record Join(String code, String name) {}

    record Factor(double factor) {}

    public record Close(int step, boolean last) {}

    public record Pause(boolean paused) {}

    public record SeatNumber(int seat) {}

    private record Seat(Room room, int number) {}

    private final Rooms rooms;
    private final @Nullable String key;
    private final Supplier<List<String>> addresses;
    private final JoinThrottle throttle = new JoinThrottle(System::nanoTime);

    public RoomApi(Rooms rooms, @Nullable String key, Supplier<List<String>> addresses) {
        this.rooms = rooms;
        this.key = key;
        this.addresses = addresses;
    }

    public void route(RoutesConfig routes) {
        routes.post("/api/rooms", this::open);
        routes.get("/api/room", request -> show(request, room(request)));
        routes.get("/api/room/invitations", this::invite);
        routes.post("/api/room/close", request -> {
            Close close = Requests.body(request, Close.class);
            order(request, new Event.Closed(close.step(), close.last()));
        });
        routes.post(
                "/api/room/remove",
                request -> order(
                        request,
                        new Event.Removed(
                                Requests.body(request, SeatNumber.class).seat())));
        routes.post("/api/room/readmit", request -> {
            Room room = room(request);
            room.readmit(Requests.body(request, SeatNumber.class).seat());
            show(request, room);
        });
        routes.post("/api/room/pause", request -> {
            Room room = room(request);
            room.pause(Requests.body(request, Pause.class).paused());
            show(request, room);
        });
        routes.get(
                "/api/room/decisions",
                request -> Requests.download(
                        request, "decisions.csv", room(request).look(Views::decisions)));
        routes.get(
                "/api/room/scenario",
                request ->
                        Requests.download(request, "class.yaml", room(request).look(Views::replay)));
        routes.delete("/api/room", request -> {
            rooms.delete(room(request));
            Requests.answer(request, Map.of());
        });

        routes.get("/api/known", request -> Requests.answer(request, isKnown(Requests.token(request))));
        routes.post("/api/join", this::join);
        routes.delete("/api/seat", request -> {
            Seat seat = seat(request);
            seat.room().take(new Event.Removed(seat.number()));
            Requests.answer(request, Map.of());
        });
        routes.get("/api/seat", request -> show(request, seat(request)));
        routes.post("/api/seat/declare", request -> {
            Seat seat = seat(request);
            double factor = Requests.body(request, Factor.class).factor();
            seat.room().take(new Event.Declared(seat.number(), factor));
            show(request, seat);
        });
        routes.post("/api/seat/plan", request -> {
            Seat seat = seat(request);
            seat.room().take(new Event.Planned(seat.number(), Requests.body(request, Shares.class)));
            show(request, seat);
        });
        routes.post("/api/seat/preview", request -> {
            Seat seat = seat(request);
            Shares plan = Requests.body(request, Shares.class);
            Requests.answer(request, seat.room().look(views -> views.preview(seat.number(), plan)));
        });
    }

    private void open(Context request) throws IOException {
        if (key != null && !Secrets.match(key, Requests.token(request))) {
            throw new Refusal(
                    HttpStatus.FORBIDDEN, "To open a room, use the instructor's link that the server printed.");
        }
        Room room = rooms.open(Requests.body(request, RoomSetup.class));
        Requests.answer(request, Map.of("code", room.code(), "token", room.token()));
    }

    private void order(Context request, Event event) {
        Room room = room(request);
        room.take(event);
        show(request, room);
    }

    /** Each address at which students can join, with its link as a QR code. */
    private void invite(Context request) throws WriterException {
        String code = room(request).code();
        List<Map<String, Object>> invitations = new ArrayList<>();
        for (String address : addresses.get()) {
            invitations.add(Map.of("address", address, "qr", qrCode(address + "/play#" + code)));
        }
        Requests.answer(request, invitations);
    }

    /** In rows of 0 and 1. */
    static List<String> qrCode(String link) throws WriterException {
        ByteMatrix matrix = Encoder.encode(link, ErrorCorrectionLevel.M).getMatrix();
        return IntStream.range(0, matrix.getHeight())
                .mapToObj(y -> IntStream.range(0, matrix.getWidth())
                        .mapToObj(x -> Byte.toString(matrix.get(x, y)))
                        .collect(Collectors.joining()))
                .toList();
    }

    private void join(Context request) throws IOException {
        Join join = Requests.body(request, Join.class);
        String name = name(Refusal.present("The name", join.name()));
        String code = Refusal.present("The code", join.code())
                .replaceAll("[\\s-]", "")
                .toUpperCase(Locale.ROOT);
        Room room = throttle.admit(request.ip(), rooms.withCode(code));
        Requests.answer(request, Map.of("code", code, "name", name, "token", room.join(name)));
    }

    private static String name(String typed) {
        String name = Normalizer.normalize(typed, Normalizer.Form.NFC)
                .replaceAll("\\p{Zs}+", " ")
                .strip();
        if (name.replaceAll("\\p{Cf}", "").isBlank()
                || name.codePointCount(0, name.length()) > MAX_NAME
                || !Text.printable(name).equals(name)
                || !StandardCharsets.UTF_8.newEncoder().canEncode(name)) {
            throw Refusal.bad("A name has 1 to " + MAX_NAME + " visible characters.");
        }
        if (name.equalsIgnoreCase("Bot")) {
            throw Refusal.bad("The empty seats have that name. Choose another.");
        }
        return name;
    }

    private static void show(Context request, Room room) {
        Requests.answer(request, room.look(Views::instructor));
    }

    private static void show(Context request, Seat seat) {
        Requests.answer(request, seat.room().look(views -> views.student(seat.number())));
    }

    /** Unlike a look at the room, this does not start its game. */
    private boolean isKnown(String token) {
        return rooms.all().stream()
                .anyMatch(room ->
                        Secrets.match(room.token(), token) || room.seatOf(token).isPresent());
    }

    private Room room(Context request) {
        String token = Requests.token(request);
        return rooms.all().stream()
                .filter(room -> Secrets.match(room.token(), token))
                .findFirst()
                .orElseThrow(() -> new Refusal(HttpStatus.FORBIDDEN, "This is not the instructor's link of any room."));
    }

    private Seat seat(Context request) {
        String token = Requests.token(request);
        return rooms.all().stream()
                .flatMap(room -> room.seatOf(token).stream().mapToObj(number -> new Seat(room, number)))
                .findFirst()
                .orElseThrow(
                        () -> new Refusal(
                                HttpStatus.FORBIDDEN,
                                "This seat is gone: it was given up, or moved to another browser, or this server does not have its room."));
    }
}
