package org.fairgrid.app.internal.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.fairgrid.analysis.Text;
import org.fairgrid.grid.Bus;
import org.fairgrid.scenarios.SuppliedCase;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of the commands that solve a case, and what their answers share. */
final class CaseArguments {
    private static final int MOST_NAMED = 20;

    @Parameters(paramLabel = "CASE", description = "A MATPOWER file, ieee33 or ieee69.")
    String name = "";

    @Option(names = "--json", description = "Prints one JSON object.")
    boolean json;

    @Option(names = "--tables", description = "Adds the figures of each element.")
    boolean tables;

    /** Writes some of a JSON object's fields. */
    interface Fields {
        void write(JsonGenerator json) throws IOException;
    }

    static void printJson(SuppliedCase supplied, PrintWriter out, Fields own) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
                .build();
        try (JsonGenerator json = factory.createGenerator(out)) {
            json.writeStartObject();
            json.writeNumberField("buses", supplied.buses().size());
            json.writeNumberField("loadMw", loadMw(supplied.buses()));
            own.write(json);
            json.writeNumberField(
                    "unservedMw",
                    loadMw(supplied.unsupplied().stream().flatMap(List::stream).toList()));
            json.writeArrayFieldStart("unsuppliedIslands");
            for (List<Bus> island : supplied.unsupplied()) {
                json.writeArray(island.stream().mapToInt(Bus::id).toArray(), 0, island.size());
            }
            json.writeEndArray();
            json.writeArrayFieldStart("notes");
            for (String note : supplied.notes()) {
                json.writeString(note);
            }
            json.writeEndArray();
            json.writeEndObject();
        }
        out.println();
    }

    /** What was read and assumed, and any island that is left out. */
    void printHeading(SuppliedCase supplied, PrintWriter out) {
        out.printf(
                Locale.ROOT,
                "%s has in service: buses %d, branches %d, generators %d, load %.3f MW%n",
                Text.printable(name),
                supplied.buses().size(),
                supplied.snapshot().network().branches().size(),
                supplied.snapshot().sources().size(),
                loadMw(supplied.buses()));
        supplied.notes().forEach(note -> out.println("note: " + Text.printable(note)));
        printIslands(supplied, out);
        out.println();
    }

    static void printIslands(SuppliedCase supplied, PrintWriter out) {
        for (List<Bus> island : supplied.unsupplied()) {
            out.printf(
                    Locale.ROOT,
                    "NOT SUPPLIED: the island of buses %s has no generator in service; %.3f MW of load is unserved.%n",
                    named(island.stream().map(bus -> String.valueOf(bus.id())).toList()),
                    loadMw(island));
        }
    }

    static String named(List<String> names) {
        return names.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
    }

    private static double loadMw(List<Bus> buses) {
        return buses.stream().mapToDouble(Bus::loadMw).sum();
    }
}
