package org.fairgrid.app.internal.classroom.http;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.stream.Collectors;

/** Tokens, join codes and seeds that nobody can guess. */
public final class Secrets {
    private static final SecureRandom RANDOM = new SecureRandom();
    /** No vowels, which could spell a word, and nothing that looks like another sign on a projector. */
    private static final String CODE_SIGNS = "BCDFGHJKMNPQRTVWXZ34679";

    private static final int CODE_LENGTH = 6;

    private Secrets() {}

    public static String token() {
        byte[] bytes = new byte[18];
        RANDOM.nextBytes(bytes);
        return Base64.getUrlEncoder().encodeToString(bytes);
    }

    public static String code() {
        return RANDOM.ints(CODE_LENGTH, 0, CODE_SIGNS.length())
                .mapToObj(i -> CODE_SIGNS.substring(i, i + 1))
                .collect(Collectors.joining());
    }

    public static long seed() {
        return RANDOM.nextLong();
    }

    /** Takes the same time wherever the two differ. */
    public static boolean match(String secret, String given) {
        return MessageDigest.isEqual(secret.getBytes(StandardCharsets.UTF_8), given.getBytes(StandardCharsets.UTF_8));
    }
}
