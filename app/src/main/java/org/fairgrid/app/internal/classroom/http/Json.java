package org.fairgrid.app.internal.classroom.http;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.util.Objects;
import java.util.stream.Collectors;
import org.fairgrid.grid.Series;

/** Records as JSON, for the browser and for saved rooms. Reading is strict: nothing is guessed or dropped. */
public final class Json {
    public static final ObjectMapper MAPPER = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES, DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
            .defaultSetterInfo(JsonSetter.Value.forContentNulls(Nulls.FAIL))
            .addModule(new SimpleModule().addSerializer(Series.class, new SeriesWriter()))
            .build();

    private Json() {}

    public static String write(Object value) {
        try {
            return MAPPER.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("cannot write a " + value.getClass(), e);
        }
    }

    /** Reads a value of this type, and throws a {@link Refusal} if the text is anything else. */
    public static <T> T read(String text, Class<T> type) {
        try {
            return Refusal.present("The content", MAPPER.readValue(text, type));
        } catch (JsonMappingException e) {
            if (e.getCause() instanceof Refusal refusal) {
                throw refusal;
            }
            String field = e.getPath().stream()
                    .map(JsonMappingException.Reference::getFieldName)
                    .filter(Objects::nonNull)
                    .collect(Collectors.joining("."));
            String fault = e instanceof UnrecognizedPropertyException ? "unknown" : "missing or of the wrong kind";
            throw Refusal.bad(field.isEmpty() ? "Expected one JSON object." : "'" + field + "' is " + fault + ".");
        } catch (JsonProcessingException e) {
            throw Refusal.bad("This is not valid JSON.");
        }
    }

    private static final class SeriesWriter extends JsonSerializer<Series> {
        @Override
        public void serialize(Series series, JsonGenerator out, SerializerProvider provider) throws IOException {
            out.writeArray(series.toArray(), 0, series.size());
        }
    }
}
