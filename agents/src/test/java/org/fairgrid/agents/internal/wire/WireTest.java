package org.fairgrid.agents.internal.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jade.imtp.leap.JICP.JICPPacket;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.Random;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.fairgrid.scenarios.InvalidInputException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two ends of a connection on the loopback address. JADE's own writer makes the packets. */
class WireTest {
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final String SECRET = "sixteen characters or more";
    private static final SharedKey KEY = key(SECRET);

    /** All that the caller has sent. */
    private final ByteArrayOutputStream overheard = new ByteArrayOutputStream();

    private ServerSocket server;
    private Socket caller;
    private Socket accepted;

    @BeforeEach
    void connect() throws IOException {
        server = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
        caller = new Socket(server.getInetAddress(), server.getLocalPort()) {
            @Override
            public OutputStream getOutputStream() throws IOException {
                return new FilterOutputStream(super.getOutputStream()) {
                    @Override
                    public void write(byte[] bytes, int from, int count) throws IOException {
                        overheard.write(bytes, from, count);
                        out.write(bytes, from, count);
                    }
                };
            }
        };
        accepted = server.accept();
    }

    @AfterEach
    void hangUp() throws IOException {
        caller.close();
        accepted.close();
        server.close();
    }

    private static SharedKey key(String text) {
        return new SharedKey("test", text.getBytes(ISO_8859_1));
    }

    private static byte[] bytes(JICPPacket packet) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        packet.writeTo(out);
        return out.toByteArray();
    }

    private static byte[] command(String text) throws IOException {
        return bytes(new JICPPacket((byte) 0, (byte) 0, text.getBytes(ISO_8859_1)));
    }

    private Future<Wire> listen(SharedKey key) {
        FutureTask<Wire> listening = new FutureTask<>(() -> Wire.listen(accepted, key, PATIENCE));
        new Thread(listening).start();
        return listening;
    }

    @Test
    void packetsOfEveryShapeEndWhereJadeEndsThem() throws IOException {
        Random random = new Random(1);
        for (int i = 0; i < 200; i++) {
            byte[] data = new byte[random.nextInt(70_000)];
            random.nextBytes(data);
            JICPPacket packet = new JICPPacket(
                    (byte) random.nextInt(2),
                    (byte) 0,
                    random.nextBoolean() ? null : "r".repeat(random.nextInt(256)),
                    random.nextBoolean() ? null : data);
            packet.setSessionID((byte) (random.nextInt(3) - 1));
            ByteArrayOutputStream twice = new ByteArrayOutputStream();
            packet.writeTo(twice);
            packet.writeTo(twice);
            assertThat(Packets.read(new ByteArrayInputStream(twice.toByteArray())))
                    .isEqualTo(bytes(packet));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {10_000_001, Integer.MAX_VALUE, -1, Integer.MIN_VALUE})
    void aSizeOverTheLimitIsRefusedFromTheHeaderAlone(int size) {
        InputStream header = new ByteArrayInputStream(ByteBuffer.allocate(6)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(new byte[] {0, 8})
                .putInt(size)
                .array());
        assertThatThrownBy(() -> Packets.read(header)).hasMessageContaining("over the limit of 10 MB");
    }

    @Test
    void withAKeyPacketsPassBothWaysAndNeitherTheyNorTheKeyCanBeOverheard() throws Exception {
        Future<Wire> listener = listen(key("\357\273\277 " + SECRET + "\r\n"));
        Wire wire = Wire.call(caller, KEY, PATIENCE);
        for (String text : new String[] {"my costs", "", "my costs"}) {
            wire.write(command(text));
            assertThat(listener.get().read()).isEqualTo(command(text));
            listener.get().write(command(text + "?"));
            assertThat(wire.read()).isEqualTo(command(text + "?"));
        }
        assertThat(overheard.toString(ISO_8859_1)).isNotEmpty().doesNotContain(SECRET, "my costs");
    }

    @Test
    void neitherAPacketNorAHandshakeCanBeReplayed() throws Exception {
        Future<Wire> listener = listen(KEY);
        Wire wire = Wire.call(caller, KEY, PATIENCE);
        byte[] handshake = overheard.toByteArray();
        overheard.reset();
        wire.write(command("once"));
        caller.getOutputStream().write(overheard.toByteArray());
        assertThat(listener.get().read()).isEqualTo(command("once"));
        assertThatThrownBy(listener.get()::read).hasMessageContaining("changed on its way");

        hangUp();
        connect();
        caller.getOutputStream().write(handshake);
        assertThatThrownBy(listen(KEY)::get).hasMessageContaining("different keys");
    }

    @Test
    void aSealedPacketIsLimitedToo() throws Exception {
        Future<Wire> listener = listen(KEY);
        Wire wire = Wire.call(caller, KEY, PATIENCE);
        wire.write(new byte[] {0, 8, 0, 0, 0, 127});
        assertThatThrownBy(listener.get()::read).hasMessageContaining("2130706432 bytes is over the limit");
        caller.getOutputStream().write(new byte[] {126, 0, 0, 0});
        assertThatThrownBy(listener.get()::read).hasMessageContaining("2113929216 bytes is over the limit");
    }

    @Test
    void aListenerMustProveTheKeyToo() throws IOException {
        byte[] answers = new byte[66];
        answers[0] = (byte) 0xF0;
        answers[33] = (byte) 0xF0;
        accepted.getOutputStream().write(answers);
        assertThatThrownBy(() -> Wire.call(caller, KEY, PATIENCE)).hasMessageContaining("different keys");
    }

    @ParameterizedTest
    @ValueSource(strings = {"have different keys", "the one that listens has none", "the one that calls has none"})
    void bothEndsHearWhyTheyDoNotMatch(String cause) {
        Future<Wire> listener = listen(cause.contains("listens") ? null : key(SECRET + "!"));
        assertThatThrownBy(() -> {
                    Wire wire = Wire.call(caller, cause.contains("calls") ? null : KEY, PATIENCE);
                    wire.write(command("hello"));
                    wire.read();
                })
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining(cause);
        assertThatThrownBy(listener::get).hasMessageContaining(cause);
    }

    @Test
    void aShortKeyIsRefusedWithoutBeingShown() {
        assertThatThrownBy(() -> key("hunter2" + " ".repeat(20)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("16 to 4096 characters; found 7")
                .hasMessageNotContaining("hunter2");
    }
}
