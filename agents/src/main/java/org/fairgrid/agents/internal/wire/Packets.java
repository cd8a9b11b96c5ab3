package org.fairgrid.agents.internal.wire;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Finds where a packet of JADE's protocol, JICP, ends. JADE's own reader allocates any size that a header claims. */
final class Packets {
    static final int MAX_DATA_BYTES = 10_000_000;
    /** The size of the largest packet, including the longest header. */
    static final int MAX_BYTES = MAX_DATA_BYTES + 263;

    // The bits of a packet's second byte, which say what follows it.
    private static final int HAS_RECIPIENT = 2;
    private static final int HAS_SESSION = 4;
    private static final int HAS_DATA = 8;

    private Packets() {}

    /** Reads one packet, header and all. */
    static byte[] read(InputStream in) throws IOException {
        ByteArrayOutputStream packet = new ByteArrayOutputStream();
        int parts = copy(in, 2, packet)[1];
        if ((parts & HAS_SESSION) != 0) {
            copy(in, 1, packet);
        }
        if ((parts & HAS_RECIPIENT) != 0) {
            copy(in, Byte.toUnsignedInt(copy(in, 1, packet)[0]), packet);
        }
        if ((parts & HAS_DATA) != 0) {
            int size = ByteBuffer.wrap(copy(in, Integer.BYTES, packet))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .getInt();
            copy(in, limited(size, MAX_DATA_BYTES), packet);
        }
        return packet.toByteArray();
    }

    static int limited(int size, int most) throws RefusedException {
        if (size < 0 || size > most) {
            throw new RefusedException("a packet of " + Integer.toUnsignedString(size) + " bytes is over the limit of "
                    + MAX_DATA_BYTES / 1_000_000 + " MB");
        }
        return size;
    }

    /** Takes memory only as the bytes arrive. */
    static byte[] exactly(InputStream in, int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new EOFException("the other end closed the connection");
        }
        return bytes;
    }

    private static byte[] copy(InputStream in, int count, ByteArrayOutputStream packet) throws IOException {
        byte[] bytes = exactly(in, count);
        packet.writeBytes(bytes);
        return bytes;
    }
}
