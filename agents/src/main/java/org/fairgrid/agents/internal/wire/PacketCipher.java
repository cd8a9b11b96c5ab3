package org.fairgrid.agents.internal.wire;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * AES-GCM for one direction of one connection. The nonce is the packet's number, so a packet that was changed, repeated
 * or moved does not open.
 */
final class PacketCipher {
    static final int TAG_BYTES = 16;

    private static final int NONCE_BYTES = 12;

    private final SecretKeySpec key;
    private final Cipher cipher;
    private long packets;

    PacketCipher(byte[] key) {
        this.key = new SecretKeySpec(key, "AES");
        try {
            cipher = Cipher.getInstance("AES/GCM/NoPadding");
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java has AES-GCM", e);
        }
    }

    byte[] close(byte[] packet) throws RefusedException {
        return next(Cipher.ENCRYPT_MODE, packet);
    }

    byte[] open(byte[] sealed) throws RefusedException {
        if (sealed.length < TAG_BYTES) {
            throw changed();
        }
        return next(Cipher.DECRYPT_MODE, sealed);
    }

    private byte[] next(int mode, byte[] bytes) throws RefusedException {
        byte[] nonce = ByteBuffer.allocate(NONCE_BYTES).putLong(packets++).array();
        try {
            cipher.init(mode, key, new GCMParameterSpec(Byte.SIZE * TAG_BYTES, nonce));
            return cipher.doFinal(bytes);
        } catch (AEADBadTagException e) {
            throw changed();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this Java refuses AES with 256 bits", e);
        }
    }

    private static RefusedException changed() {
        return new RefusedException("a packet was changed on its way");
    }
}
