package org.fairgrid.analysis.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.Writer;

/** Starts a JSON file in the layout that all results share. */
public final class JsonFile {
    private JsonFile() {}

    /** Closing the generator leaves the writer open. */
    public static JsonGenerator open(Writer out) throws IOException {
        // Jackson's own digits are the same on every Java; those of Double.toString changed in Java 19.
        JsonFactory factory = JsonFactory.builder()
                .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .build();
        return factory.createGenerator(out)
                .setPrettyPrinter(new DefaultPrettyPrinter(Separators.createDefaultInstance()
                                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                                .withArrayEmptySeparator(""))
                        .withObjectIndenter(new DefaultIndenter("  ", "\n")));
    }

    /** JSON has no NaN, so a value that is missing is written as null. */
    public static void number(JsonGenerator json, double value) throws IOException {
        if (Double.isFinite(value)) {
            // Adding zero turns -0.0 into 0.0.
            json.writeNumber(value + 0.0);
        } else {
            json.writeNull();
        }
    }
}
