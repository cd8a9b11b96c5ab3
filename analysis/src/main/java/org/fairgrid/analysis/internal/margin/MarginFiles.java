package org.fairgrid.analysis.internal.margin;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fairgrid.analysis.Csv;
import org.fairgrid.analysis.internal.output.JsonFile;
import org.fairgrid.analysis.internal.stability.Linearisation;
import org.fairgrid.analysis.internal.stability.ModeReport;

/** The files margin.json and runs.csv. Their keys and columns are a contract; docs/stability.md lists them. */
public final class MarginFiles {
    private static final int FORMAT = 1;

    private final MarginSearch search;
    private final JsonGenerator json;

    private MarginFiles(MarginSearch search, JsonGenerator json) {
        this.search = search;
        this.json = json;
    }

    public static void runs(MarginSearch search, Csv csv) throws IOException {
        List<Object> head = new ArrayList<>(List.of("run"));
        search.problem().keys().forEach(key -> head.add(key.path()));
        head.addAll(List.of("seed", "settles", "finding", "status", "rounds", "contraction", "replyAge", "reason"));
        csv.row(head.toArray());
        int number = 0;
        for (MarginRun run : search.runs()) {
            List<Object> row = new ArrayList<>(List.of(++number));
            row.addAll(run.values());
            row.addAll(List.of(
                    run.seed(), run.settles(), run.kind().key(), run.status().key()));
            row.addAll(List.of(run.rounds(), run.contraction(), run.age(), run.reason()));
            csv.row(row.toArray());
        }
    }

    public static void json(MarginSearch search, Writer out) throws IOException {
        try (JsonGenerator json = JsonFile.open(out)) {
            new MarginFiles(search, json).margin();
        }
        out.write('\n');
    }

    private void margin() throws IOException {
        MarginProblem problem = search.problem();
        json.writeStartObject();
        json.writeNumberField("format", FORMAT);
        json.writeStringField("scenario", problem.file().scenario().name());
        json.writeArrayFieldStart("vary");
        for (VariedKey key : problem.keys()) {
            json.writeStartObject();
            json.writeStringField("path", key.path());
            number("from", key.from());
            number("to", key.to());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeNumberField("seeds", problem.seeds());
        line(search.headline());
        json.writeArrayFieldStart("boundary");
        for (MarginLine line : problem.keys().size() > 1 ? search.lines() : List.<MarginLine>of()) {
            json.writeStartObject();
            line(line);
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeFieldName("prediction");
        if (search.modes().isPresent()) {
            prediction(search.modes().get());
        } else {
            json.writeNull();
        }
        json.writeStringField("reason", String.join(" ", new MarginVerdict(search).sentences()));
        json.writeEndObject();
    }

    private void line(MarginLine line) throws IOException {
        threshold(line.threshold(), line.stableBelow());
        json.writeStringField("interval", line.sampled() ? "confidence" : "bracket");
        number("second", line.others().isEmpty() ? Double.NaN : line.others().get(0));
        json.writeArrayFieldStart("further");
        for (Threshold further : line.thresholds().stream().skip(1).toList()) {
            json.writeStartObject();
            threshold(Optional.of(further), further.stableBelow());
            json.writeEndObject();
        }
        json.writeEndArray();
        number(
                "predictedThreshold",
                search.predicted(line).beside(line).map(Threshold::value).orElse(Double.NaN));
    }

    private void threshold(Optional<Threshold> found, boolean stableBelow) throws IOException {
        number("threshold", found.map(Threshold::value).orElse(Double.NaN));
        number("low", found.map(Threshold::low).orElse(Double.NaN));
        number("high", found.map(Threshold::high).orElse(Double.NaN));
        json.writeBooleanField("stableBelow", stableBelow);
    }

    private void prediction(ModeReport modes) throws IOException {
        Linearisation play = modes.play();
        double largest = play.largestStableAge(modes.damping());
        json.writeStartObject();
        number("damping", modes.damping());
        json.writeNumberField("replyAge", modes.age());
        number("contraction", play.contraction(modes.damping(), modes.age()));
        json.writeBooleanField("stableAtAnyAge", Double.isInfinite(largest));
        json.writeFieldName("largestStableAge");
        if (Double.isInfinite(largest)) {
            json.writeNull();
        } else {
            json.writeNumber((long) largest);
        }
        number("leastDamping", play.leastDamping(modes.age()));
        number("bestDamping", play.bestDamping(modes.age()));
        json.writeObjectFieldStart("mode");
        number("gainReal", modes.mode().gain().getReal());
        number("gainImaginary", Math.abs(modes.mode().gain().getImaginary()));
        json.writeArrayFieldStart("periods");
        for (int period : modes.hasMode() ? modes.periods() : List.<Integer>of()) {
            json.writeNumber(period);
        }
        json.writeEndArray();
        json.writeArrayFieldStart("followers");
        for (String name : modes.hasMode() ? modes.followers() : List.<String>of()) {
            json.writeString(name);
        }
        json.writeEndArray();
        json.writeEndObject();
        json.writeEndObject();
    }

    private void number(String name, double value) throws IOException {
        json.writeFieldName(name);
        JsonFile.number(json, value);
    }
}
