package org.fairgrid.app.internal.classroom.http;

import io.javalin.http.HttpStatus;
import java.math.BigDecimal;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** A request that is not carried out, with the reason in words for whoever sent it. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final HttpStatus status;

    public Refusal(HttpStatus status, String reason) {
        super(reason, null, false, false);
        this.status = status;
    }

    public HttpStatus status() {
        return status;
    }

    public static Refusal bad(String reason) {
        return new Refusal(HttpStatus.BAD_REQUEST, reason);
    }

    /** The request is sound, but not at this point of the game. */
    public static Refusal conflict(String reason) {
        return new Refusal(HttpStatus.CONFLICT, reason);
    }

    public static <T> T present(String what, @Nullable T value) {
        if (value == null) {
            throw bad(what + " is missing.");
        }
        return value;
    }

    /** A null value is accepted. */
    public static void unlessWithin(String what, @Nullable Number value, double least, double most) {
        if (value != null && !(value.doubleValue() >= least && value.doubleValue() <= most)) {
            throw bad(what + " must be from " + plain(least) + " to " + plain(most) + ".");
        }
    }

    /** A null value is accepted. */
    public static void unlessAmong(String what, @Nullable String value, Collection<String> allowed) {
        if (value != null && !allowed.contains(value)) {
            throw bad(what + " must be one of " + String.join(", ", allowed) + ".");
        }
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
