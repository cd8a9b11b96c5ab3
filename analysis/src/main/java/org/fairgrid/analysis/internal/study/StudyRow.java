package org.fairgrid.analysis.internal.study;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.fairgrid.agents.AgentFailureException;
import org.fairgrid.analysis.internal.batch.MethodUsed;
import org.fairgrid.analysis.internal.batch.Replay;
import org.fairgrid.analysis.internal.measure.Measure;
import org.fairgrid.scenarios.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * What a study keeps of one run.
 *
 * @param run counted from 0
 * @param status as in result.json, or {@code failed}
 * @param reason empty for a converged game that served all load
 * @param seconds of wall-clock time, and so no part of runs.csv
 * @param flows as {@link StudyFlows} packs them; null unless they were asked for
 */
public record StudyRow(
        int run,
        String status,
        boolean equilibrium,
        boolean sheds,
        String reason,
        Map<String, Double> values,
        double seconds,
        @Nullable String flows,
        MethodUsed used) {
    /** Whether the run ended in an approved equilibrium. It is not among the values, since a failed run has it too. */
    static final Measure CONVERGED = Measure.share("converged", "Share converged");

    private static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();

    public static StudyRow failure(int run, RuntimeException cause, double seconds) {
        boolean explained = cause instanceof AgentFailureException || cause instanceof InvalidInputException;
        String reason = explained ? String.valueOf(cause.getMessage()) : "a fault of FairGrid: " + cause;
        return new StudyRow(run, Replay.FAILED, false, false, reason, Map.of(), seconds, null, MethodUsed.NONE);
    }

    /** NaN where the run has no such value. */
    public double value(String measure) {
        if (measure.equals(CONVERGED.key())) {
            return equilibrium ? 1 : 0;
        }
        return values.getOrDefault(measure, Double.NaN);
    }

    public boolean failed() {
        return status.equals(Replay.FAILED);
    }

    /** The row as one line of JSON, which reads back bit for bit. */
    public String toJson() {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = JSON.createGenerator(text)) {
            json.setHighestNonEscapedChar(127);
            json.writeStartObject();
            json.writeNumberField("run", run + 1);
            json.writeStringField("status", status);
            json.writeBooleanField("equilibrium", equilibrium);
            json.writeBooleanField("sheds", sheds);
            json.writeStringField("reason", reason);
            json.writeNumberField("seconds", seconds);
            json.writeStringField("method", used.method());
            json.writeStringField("kind", used.kind());
            json.writeNumberField("searchRounds", used.searchRounds());
            json.writeBooleanField("autoWouldSearch", used.autoWouldSearch());
            json.writeObjectFieldStart("values");
            for (Map.Entry<String, Double> value : values.entrySet()) {
                if (Double.isFinite(value.getValue())) {
                    json.writeNumberField(value.getKey(), value.getValue());
                }
            }
            json.writeEndObject();
            if (flows != null) {
                json.writeStringField("flows", flows);
            }
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    public static StudyRow fromJson(String line) throws IOException {
        Map<String, String> fields = new HashMap<>();
        Map<String, Double> values = new LinkedHashMap<>();
        try (JsonParser json = JSON.createParser(line)) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token.isScalarValue() && json.getParsingContext().getNestingDepth() == 1) {
                    fields.put(json.currentName(), json.getText());
                } else if (token.isScalarValue()) {
                    values.put(json.currentName(), json.getDoubleValue());
                }
            }
        }
        return new StudyRow(
                Integer.parseInt(fields.get("run")) - 1,
                Objects.requireNonNull(fields.get("status")),
                Boolean.parseBoolean(fields.get("equilibrium")),
                Boolean.parseBoolean(fields.get("sheds")),
                Objects.requireNonNull(fields.get("reason")),
                values,
                Double.parseDouble(Objects.requireNonNull(fields.get("seconds"))),
                fields.get("flows"),
                new MethodUsed(
                        fields.getOrDefault("method", ""),
                        fields.getOrDefault("kind", ""),
                        Integer.parseInt(fields.getOrDefault("searchRounds", "0")),
                        Boolean.parseBoolean(fields.get("autoWouldSearch"))));
    }
}
