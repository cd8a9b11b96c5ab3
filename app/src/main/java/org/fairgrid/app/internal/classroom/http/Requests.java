package org.fairgrid.app.internal.classroom.http;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Checks every request, reads its body and token, and writes answers with the right headers. */
public final class Requests {
    public static final int MAX_BODY_BYTES = 16 * 1024;

    private static final Pattern HOST = Pattern.compile("(\\[[0-9a-f:.]+]|[a-z0-9._-]+)(:\\d{1,5})?");
    private static final Pattern ADDRESS = Pattern.compile("\\[.*]|\\d+(\\.\\d+){3}");

    private final Set<String> names = new HashSet<>(Set.of("localhost"));

    public Requests(List<String> hostNames) {
        hostNames.forEach(name -> names.add(name.toLowerCase(Locale.ROOT)));
    }

    public void check(Context request) {
        request.header(
                        "Content-Security-Policy",
                        "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'")
                .header("X-Content-Type-Options", "nosniff")
                .header("Referrer-Policy", "same-origin")
                .header("Cache-Control", "no-store");
        String host = Objects.requireNonNullElse(request.header("Host"), "").toLowerCase(Locale.ROOT);
        if (!isOurs(host)) {
            throw new Refusal(
                    HttpStatus.FORBIDDEN,
                    "This server does not answer to that name. Use its address, or start it with --name.");
        }
        String origin = request.header("Origin");
        if (origin != null && !List.of("http://" + host, "https://" + host).contains(origin.toLowerCase(Locale.ROOT))) {
            throw new Refusal(HttpStatus.FORBIDDEN, "Requests from other sites are refused.");
        }
    }

    /** Against DNS rebinding: another site can point its own name at this machine, but cannot pose as an IP address. */
    private boolean isOurs(String host) {
        Matcher parts = HOST.matcher(host);
        return parts.matches()
                && (names.contains(parts.group(1))
                        || ADDRESS.matcher(parts.group(1)).matches());
    }

    /** Only JSON is taken, which a form on another site cannot send. */
    public static <T> T body(Context request, Class<T> type) throws IOException {
        if (!Objects.requireNonNullElse(request.contentType(), "").startsWith("application/json")) {
            throw new Refusal(HttpStatus.UNSUPPORTED_MEDIA_TYPE, "Send application/json.");
        }
        byte[] bytes = request.req().getInputStream().readNBytes(MAX_BODY_BYTES + 1);
        if (bytes.length > MAX_BODY_BYTES) {
            throw new Refusal(HttpStatus.CONTENT_TOO_LARGE, "A request may have at most " + MAX_BODY_BYTES + " bytes.");
        }
        return Json.read(new String(bytes, StandardCharsets.UTF_8), type);
    }

    /** The token in the Authorization header, or an empty one. */
    public static String token(Context request) {
        return Objects.requireNonNullElse(request.header("Authorization"), "").replaceFirst("^Bearer ", "");
    }

    public static void answer(Context request, Object value) {
        request.contentType("application/json").result(Json.write(value).getBytes(StandardCharsets.UTF_8));
    }

    public static void download(Context request, String fileName, byte[] content) {
        request.header("Content-Disposition", "attachment; filename=\"" + fileName + "\"")
                .contentType("application/octet-stream")
                .result(content);
    }

    public static void download(Context request, String fileName, String text) {
        download(request, fileName, text.getBytes(StandardCharsets.UTF_8));
    }
}
