package org.fairgrid.agents.internal.wire;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.SecureRandom;
import org.jspecify.annotations.Nullable;

/**
 * How the two ends of a new connection prove that they hold the same key, without sending it.
 *
 * <pre>
 * caller:    KEYED, its nonce
 * listener:  KEYED, its nonce
 * caller:    its proof, an HMAC of both nonces
 * listener:  KEYED, its own proof
 * </pre>
 *
 * A listener may send the mark of a refusal in place of either answer. Where neither end has a key, nothing is added to
 * JADE's protocol, so that another version of FairGrid still hears why it cannot play.
 */
final class Handshake {
    // No packet of JADE's begins with any of these.
    private static final int KEYED = 0xF0;
    private static final int KEY_NEEDED = 0xF1;
    private static final int NO_KEY_HERE = 0xF2;
    private static final int KEYS_DIFFER = 0xF3;

    private static final int NONCE_BYTES = 32;
    private static final int PROOF_BYTES = 32;
    private static final String CALLER = "caller";
    private static final String LISTENER = "listener";

    /** The two directions of a connection, as one end sees them. */
    record Seals(PacketCipher outgoing, PacketCipher incoming) {}

    private final BufferedInputStream in;
    private final OutputStream out;

    Handshake(BufferedInputStream in, OutputStream out) {
        this.in = in;
        this.out = out;
    }

    Seals call(SharedKey key) throws IOException {
        byte[] own = nonce();
        send(KEYED, own);
        byte[] nonces = both(own, answer(NONCE_BYTES));
        out.write(proof(key, CALLER, nonces));
        if (!MessageDigest.isEqual(answer(PROOF_BYTES), proof(key, LISTENER, nonces))) {
            throw refusal(KEYS_DIFFER);
        }
        return new Seals(seal(key, CALLER, nonces), seal(key, LISTENER, nonces));
    }

    /** Returns null if neither end has a key. */
    @Nullable
    Seals listen(@Nullable SharedKey key) throws IOException {
        boolean callerHasKey = peek() == KEYED;
        if (!callerHasKey) {
            if (key == null) {
                return null;
            }
            throw refuse(KEY_NEEDED);
        }
        in.skipNBytes(1);
        byte[] theirs = Packets.exactly(in, NONCE_BYTES);
        if (key == null) {
            throw refuse(NO_KEY_HERE);
        }
        byte[] own = nonce();
        send(KEYED, own);
        byte[] nonces = both(theirs, own);
        if (!MessageDigest.isEqual(Packets.exactly(in, PROOF_BYTES), proof(key, CALLER, nonces))) {
            throw refuse(KEYS_DIFFER);
        }
        send(KEYED, proof(key, LISTENER, nonces));
        return new Seals(seal(key, LISTENER, nonces), seal(key, CALLER, nonces));
    }

    /** A caller without a key skips the handshake, so a refusal reaches it in place of its first reply. */
    void checkReply() throws IOException {
        if (peek() == KEY_NEEDED) {
            throw refusal(KEY_NEEDED);
        }
    }

    private byte[] answer(int count) throws IOException {
        int mark = Byte.toUnsignedInt(Packets.exactly(in, 1)[0]);
        if (mark != KEYED) {
            throw refusal(mark);
        }
        return Packets.exactly(in, count);
    }

    private int peek() throws IOException {
        in.mark(1);
        int next = Byte.toUnsignedInt(Packets.exactly(in, 1)[0]);
        in.reset();
        return next;
    }

    private void send(int mark, byte[] bytes) throws IOException {
        out.write(ByteBuffer.allocate(1 + bytes.length)
                .put((byte) mark)
                .put(bytes)
                .array());
    }

    private RefusedException refuse(int mark) throws IOException {
        out.write(mark);
        return refusal(mark);
    }

    private static RefusedException refusal(int mark) {
        String cause = switch (mark) {
            case KEY_NEEDED -> "the process that listens has a key, and the one that calls has none";
            case NO_KEY_HERE -> "the process that calls has a key, and the one that listens has none";
            case KEYS_DIFFER -> "the two processes have different keys";
            default -> "the process that listens knows nothing of keys";
        };
        return new RefusedException(cause + "; give both the same one, with --key-file or " + SharedKey.VARIABLE);
    }

    private static byte[] nonce() {
        byte[] nonce = new byte[NONCE_BYTES];
        new SecureRandom().nextBytes(nonce);
        return nonce;
    }

    private static byte[] both(byte[] callers, byte[] listeners) {
        return ByteBuffer.allocate(2 * NONCE_BYTES).put(callers).put(listeners).array();
    }

    private static byte[] proof(SharedKey key, String end, byte[] nonces) {
        return key.derive("fairgrid proof of the " + end, nonces);
    }

    private static PacketCipher seal(SharedKey key, String sender, byte[] nonces) {
        return new PacketCipher(key.derive("fairgrid packets of the " + sender, nonces));
    }
}
