package org.fairgrid.agents.internal.wire;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * One end of a connection that carries JADE's packets, each whole and of limited size. With a key they are encrypted, and
 * none passes before both ends have proved that they hold it. One thread uses it at a time.
 */
public final class Wire {
    private final BufferedInputStream in;
    private final OutputStream out;
    private final Handshake handshake;
    private Handshake.@Nullable Seals seals;

    private Wire(Socket socket) throws IOException {
        socket.setTcpNoDelay(true);
        in = new BufferedInputStream(socket.getInputStream());
        out = socket.getOutputStream();
        handshake = new Handshake(in, out);
    }

    /**
     * Opens the end that has connected.
     *
     * @param patience for each answer of the handshake; zero for no limit
     * @throws RefusedException unless the listener has the same key
     */
    public static Wire call(Socket socket, @Nullable SharedKey key, Duration patience) throws IOException {
        Wire wire = new Wire(socket);
        if (key != null) {
            socket.setSoTimeout(millis(patience));
            wire.seals = wire.handshake.call(key);
            socket.setSoTimeout(0);
        }
        return wire;
    }

    /**
     * Opens the end that has accepted.
     *
     * @throws RefusedException unless the caller has the same key, or neither has one
     */
    public static Wire listen(Socket socket, @Nullable SharedKey key, Duration patience) throws IOException {
        Wire wire = new Wire(socket);
        socket.setSoTimeout(millis(patience));
        wire.seals = wire.handshake.listen(key);
        socket.setSoTimeout(0);
        return wire;
    }

    /** Returns the next packet, whose header claims no more than it holds. */
    public byte[] read() throws IOException {
        if (seals == null) {
            handshake.checkReply();
            return Packets.read(in);
        }
        int size = ByteBuffer.wrap(Packets.exactly(in, Integer.BYTES)).getInt();
        byte[] sealed = Packets.exactly(in, Packets.limited(size, Packets.MAX_BYTES + PacketCipher.TAG_BYTES));
        return Packets.read(new ByteArrayInputStream(seals.incoming().open(sealed)));
    }

    public void write(byte[] packet) throws IOException {
        if (seals == null) {
            out.write(packet);
            return;
        }
        byte[] sealed = seals.outgoing().close(packet);
        out.write(ByteBuffer.allocate(Integer.BYTES + sealed.length)
                .putInt(sealed.length)
                .put(sealed)
                .array());
    }

    /** The duration as a socket's timeout, in milliseconds. */
    public static int millis(Duration patience) {
        return (int) Math.min(Integer.MAX_VALUE, patience.toMillis());
    }
}
