package org.fairgrid.agents.platform;

import jade.imtp.leap.JICP.Connection;
import jade.imtp.leap.JICP.JICPPacket;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.util.function.Consumer;
import org.fairgrid.agents.internal.wire.RefusedException;
import org.fairgrid.agents.internal.wire.Wire;
import org.jspecify.annotations.Nullable;

/** Gives JADE only what a {@link Wire} has let through. */
final class WireConnection extends Connection {
    /** Does the handshake. It is put off until the first packet, so that a stranger cannot block JADE's accepting thread. */
    interface Opening {
        Wire open() throws IOException;
    }

    private final Socket socket;
    private final Opening opening;
    private final Consumer<RefusedException> onRefusal;
    private @Nullable Wire wire;

    WireConnection(Socket socket, Opening opening, Consumer<RefusedException> onRefusal) {
        this.socket = socket;
        this.opening = opening;
        this.onRefusal = onRefusal;
    }

    @Override
    public JICPPacket readPacket() throws IOException {
        try {
            return JICPPacket.readFrom(new ByteArrayInputStream(wire().read()));
        } catch (RefusedException e) {
            onRefusal.accept(e);
            throw e;
        }
    }

    @Override
    public int writePacket(JICPPacket packet) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        int count = packet.writeTo(bytes);
        wire().write(bytes.toByteArray());
        return count;
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    @Override
    public String getRemoteHost() {
        return socket.getInetAddress().getHostAddress();
    }

    private Wire wire() throws IOException {
        if (wire == null) {
            wire = opening.open();
        }
        return wire;
    }
}
