package org.fairgrid.app.internal.classroom.http;

import io.javalin.config.RoutesConfig;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The pages, scripts and styles. All are read from the jar at the start, so no request names a file. */
public final class Assets {
    /** A page's name is also that of its script, and of the HTML that goes into the frame which all pages share. */
    private record Page(String path, String name, String title) {}

    private static final List<Page> PAGES = List.of(
            new Page("/", "home", "FairGrid"),
            new Page("/lab", "lab", "Lab · FairGrid"),
            new Page("/teach", "teach", "Teach · FairGrid"),
            new Page("/play", "play", "Class game · FairGrid"));
    private static final List<String> FILES = List.of(
            "style.css",
            "icon.svg",
            "api.js",
            "dom.js",
            "charts.js",
            "home.js",
            "lab.js",
            "settings.js",
            "rounds.js",
            "messages.js",
            "results.js",
            "shapley.js",
            "lesson.js",
            "room.js",
            "teach.js",
            "readmit.js",
            "play.js",
            "decide.js",
            "debrief.js");
    private static final Map<String, String> TYPES =
            Map.of("css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

    private Assets() {}

    public static void route(RoutesConfig routes) {
        String frame = read("web/frame.html");
        for (Page page : PAGES) {
            String html = frame.replace("{{title}}", page.title())
                    .replace("{{name}}", page.name())
                    .replace("{{main}}", read("web/" + page.name() + ".html"));
            route(routes, page.path(), "text/html", html);
        }
        for (String file : FILES) {
            String type = Objects.requireNonNull(TYPES.get(file.substring(file.indexOf('.') + 1)));
            route(routes, "/" + file, type, read("web/" + file));
        }
    }

    private static void route(RoutesConfig routes, String path, String type, String text) {
        byte[] content = text.getBytes(StandardCharsets.UTF_8);
        routes.get(
                path, request -> request.contentType(type + "; charset=utf-8").result(content));
    }

    public static String read(String resource) {
        try (InputStream in = Objects.requireNonNull(
                Assets.class.getResourceAsStream("/org/fairgrid/app/classroom/" + resource), resource)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
