package org.fairgrid.app.classroom;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.fairgrid.app.internal.classroom.http.Assets;
import org.fairgrid.app.internal.classroom.http.Json;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/**
 * A question, runs that answer it, and the explanation. lessons.yaml says how its figures are tied to the runs.
 *
 * @param explanation in paragraphs
 */
public record Lesson(
        String id, String title, String question, List<Step> steps, List<String> explanation, String further) {

    /** Something to try: what to do and look for, and the lab's settings for it. */
    public record Step(String label, String text, JsonNode setup) {}

    /** The built-in lessons, in the order of a course. */
    public static List<Lesson> all() {
        Object yaml = new Load(LoadSettings.builder().build()).loadFromString(Assets.read("lessons.yaml"));
        return List.of(Json.MAPPER.convertValue(yaml, Lesson[].class));
    }
}
