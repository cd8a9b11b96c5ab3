package org.fairgrid.app.internal.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/** Figures for each bus, branch or generator, under the same names on the terminal and in JSON. */
final class CaseTable {
    private final String name;
    private final int rows;
    private final Map<String, IntUnaryOperator> ids = new LinkedHashMap<>();
    private final Map<String, IntToDoubleFunction> numbers = new LinkedHashMap<>();

    CaseTable(String name, int rows) {
        this.name = name;
        this.rows = rows;
    }

    CaseTable ids(String header, IntUnaryOperator column) {
        ids.put(header, column);
        return this;
    }

    CaseTable numbers(String header, IntToDoubleFunction column) {
        numbers.put(header, column);
        return this;
    }

    void print(PrintWriter out) {
        out.println();
        ids.keySet().forEach(header -> out.printf(" %7s", header));
        numbers.keySet().forEach(header -> out.printf(" %14s", header));
        out.println();
        for (int row = 0; row < rows; row++) {
            for (IntUnaryOperator column : ids.values()) {
                out.printf(Locale.ROOT, " %7d", column.applyAsInt(row));
            }
            for (IntToDoubleFunction column : numbers.values()) {
                out.printf(Locale.ROOT, " %14.6f", Math.rint(1e6 * column.applyAsDouble(row)) / 1e6 + 0.0);
            }
            out.println();
        }
    }

    void write(JsonGenerator json) {
        try {
            json.writeArrayFieldStart(name);
            for (int row = 0; row < rows; row++) {
                json.writeStartObject();
                for (Map.Entry<String, IntUnaryOperator> column : ids.entrySet()) {
                    json.writeNumberField(column.getKey(), column.getValue().applyAsInt(row));
                }
                for (Map.Entry<String, IntToDoubleFunction> column : numbers.entrySet()) {
                    json.writeNumberField(column.getKey(), column.getValue().applyAsDouble(row));
                }
                json.writeEndObject();
            }
            json.writeEndArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
