package org.fairgrid.agents.internal.wire;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.fairgrid.scenarios.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** The secret that the processes of a game share. A JVM hosts or joins only once, and so has one key at most. */
public final class SharedKey {
    public static final String VARIABLE = "FAIRGRID_KEY";

    /** Anyone who overhears a handshake can guess keys against it offline, so a key must not be short. */
    private static final int LEAST_BYTES = 16;

    private static final int MOST_BYTES = 4096;
    private static final String HMAC = "HmacSHA256";

    private static @Nullable SharedKey fromFile;

    private final SecretKeySpec secret;

    /** White space at either end is no part of it, nor is UTF-8's byte order mark, since editors add their own. */
    SharedKey(String source, byte[] given) {
        // This character set maps each byte to one character, and back.
        String text = new String(given, StandardCharsets.ISO_8859_1).replaceFirst("^\\xEF\\xBB\\xBF", "");
        byte[] bytes = text.strip().getBytes(StandardCharsets.ISO_8859_1);
        if (bytes.length < LEAST_BYTES || given.length > MOST_BYTES) {
            throw refusal(
                    source,
                    "expected a key of " + LEAST_BYTES + " to " + MOST_BYTES + " characters; found "
                            + (given.length > MOST_BYTES ? "more" : bytes.length)
                            + "; make one with: openssl rand -hex 32");
        }
        secret = new SecretKeySpec(bytes, HMAC);
    }

    /**
     * Has this JVM use the key in the file or, given none, that of the environment.
     *
     * @throws InvalidInputException if the file holds no key
     */
    public static synchronized void useFile(@Nullable Path file) {
        fromFile = file == null ? null : read(file);
    }

    /**
     * This JVM's key.
     *
     * @throws InvalidInputException if the variable is set, and holds no key
     */
    public static synchronized Optional<SharedKey> current() {
        return Optional.ofNullable(fromFile)
                .or(() -> Optional.ofNullable(System.getenv(VARIABLE))
                        .map(text -> new SharedKey(VARIABLE, text.getBytes(StandardCharsets.UTF_8))));
    }

    /** Returns 32 bytes that tell nothing of the key, nor of those for another purpose or other nonces. */
    byte[] derive(String purpose, byte[] nonces) {
        try {
            Mac mac = Mac.getInstance(HMAC);
            mac.init(secret);
            mac.update(nonces);
            return mac.doFinal(purpose.getBytes(StandardCharsets.US_ASCII));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java has " + HMAC, e);
        }
    }

    private static SharedKey read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new SharedKey(file.toString(), in.readNBytes(MOST_BYTES + 1));
        } catch (NoSuchFileException e) {
            throw refusal(file.toString(), "there is no such key file");
        } catch (IOException e) {
            throw refusal(file.toString(), "cannot read the key: " + e);
        }
    }

    private static InvalidInputException refusal(String source, String problem) {
        return InvalidInputException.ofOption(source, problem);
    }
}
