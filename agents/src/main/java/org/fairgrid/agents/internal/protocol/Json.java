package org.fairgrid.agents.internal.protocol;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.fairgrid.grid.Series;
import org.fairgrid.market.hub.Device;
import org.jspecify.annotations.Nullable;

/**
 * Writes records as JSON and reads them back, keeping every bit of each number. The text never names a class.
 *
 * <p>It uses only Jackson's streaming layer. Jackson's data binding gives the same text, but loads about 580 more classes.
 * That slowed the whole of {@code fairgrid run town} from 1.1 s to 1.2 s, and from 1.7 to 2.0 CPU seconds (medians of nine
 * interleaved runs on two cores, each with its class archive).
 */
public final class Json {
    /** The fast writer also prints the same digits on every version of Java. */
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .build();

    private static final ClassValue<Shape> SHAPES = new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
            List<RecordComponent> components = List.of(type.getRecordComponents());
            try {
                Constructor<?> constructor = type.getDeclaredConstructor(
                        components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new));
                // A record need not be public to travel.
                constructor.setAccessible(true);
                components.forEach(component -> component.getAccessor().setAccessible(true));
                return new Shape(components, constructor);
            } catch (NoSuchMethodException e) {
                throw new IllegalArgumentException(type + " has no canonical constructor", e);
            }
        }
    };

    /** The field that says which kind of device a record is. */
    private static final String KIND = "type";

    private record Shape(List<RecordComponent> components, Constructor<?> constructor) {}

    private Json() {}

    /** Also takes a map, such as a request to a user's program. Only records can be read back. */
    public static String write(Object record) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = FACTORY.createGenerator(text)) {
            write(record, out);
        } catch (IOException | ReflectiveOperationException e) {
            throw new IllegalArgumentException(
                    "cannot write a " + record.getClass().getSimpleName(), e);
        }
        return text.toString();
    }

    /** A record's fields by name, without those that are null or an empty map. */
    public static Map<String, Object> fieldsInUse(Record record) {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (RecordComponent component : SHAPES.get(record.getClass()).components()) {
            try {
                Object value = component.getAccessor().invoke(record);
                if (value != null && !value.equals(Map.of())) {
                    fields.put(component.getName(), value);
                }
            } catch (ReflectiveOperationException e) {
                throw new IllegalArgumentException(
                        "cannot read a " + record.getClass().getSimpleName(), e);
            }
        }
        return fields;
    }

    public static <T> T read(String text, Class<T> type) {
        try (JsonParser in = FACTORY.createParser(text)) {
            in.nextToken();
            return type.cast(readRecord(type, in));
        } catch (IOException | ReflectiveOperationException e) {
            throw new IllegalArgumentException("cannot read a " + type.getSimpleName(), e);
        }
    }

    private static void write(@Nullable Object value, JsonGenerator out)
            throws IOException, ReflectiveOperationException {
        if (value instanceof Series series) {
            out.writeArray(series.toArray(), 0, series.size());
        } else if (value instanceof List<?> list) {
            out.writeStartArray();
            for (Object item : list) {
                write(item, out);
            }
            out.writeEndArray();
        } else if (value instanceof Map<?, ?> map) {
            out.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                out.writeFieldName(entry.getKey().toString());
                write(entry.getValue(), out);
            }
            out.writeEndObject();
        } else if (value instanceof Enum<?> constant) {
            out.writeString(constant.name());
        } else if (value instanceof Record) {
            out.writeStartObject();
            if (value instanceof Device) {
                out.writeStringField(KIND, kindOf(value.getClass()));
            }
            for (RecordComponent component : SHAPES.get(value.getClass()).components()) {
                out.writeFieldName(component.getName());
                write(component.getAccessor().invoke(value), out);
            }
            out.writeEndObject();
        } else {
            out.writeObject(value);
        }
    }

    private static @Nullable Object read(Type type, JsonParser in) throws IOException, ReflectiveOperationException {
        if (in.hasToken(JsonToken.VALUE_NULL)) {
            return null;
        } else if (type instanceof ParameterizedType many) {
            Type[] parameters = many.getActualTypeArguments();
            return many.getRawType().equals(Map.class) ? readMap(parameters[1], in) : readList(parameters[0], in);
        } else if (type.equals(Series.class)) {
            return readSeries(in);
        } else if (type.equals(double.class) || type.equals(Double.class)) {
            return readDouble(in);
        } else if (type.equals(int.class) || type.equals(Integer.class)) {
            return in.getIntValue();
        } else if (type.equals(long.class) || type.equals(Long.class)) {
            return in.getLongValue();
        } else if (type.equals(boolean.class)) {
            return in.getBooleanValue();
        } else if (type.equals(String.class)) {
            return in.getText();
        }
        Class<?> named = (Class<?>) type;
        if (named.isSealed()) {
            return readKind(named, in);
        }
        return named.isEnum() ? readConstant(named, in.getText()) : readRecord(named, in);
    }

    /** Fields come in the order in which they are written. */
    private static Object readRecord(Class<?> type, JsonParser in) throws IOException, ReflectiveOperationException {
        Shape shape = SHAPES.get(type);
        @Nullable Object[] values = new Object[shape.components().size()];
        for (int i = 0; i < values.length; i++) {
            RecordComponent component = shape.components().get(i);
            if (!component.getName().equals(in.nextFieldName())) {
                throw new IOException("expected the field " + component.getName());
            }
            in.nextToken();
            values[i] = read(component.getGenericType(), in);
        }
        if (in.nextToken() != JsonToken.END_OBJECT) {
            throw new IOException("unexpected field " + in.currentName());
        }
        return shape.constructor().newInstance(values);
    }

    /** The text can choose only among the records that a sealed interface permits. */
    private static Object readKind(Class<?> sealed, JsonParser in) throws IOException, ReflectiveOperationException {
        String kind = KIND.equals(in.nextFieldName()) ? in.nextTextValue() : null;
        for (Class<?> permitted : sealed.getPermittedSubclasses()) {
            if (kindOf(permitted).equals(kind)) {
                return readRecord(permitted, in);
            }
        }
        throw new IOException(kind + " is no " + sealed.getSimpleName());
    }

    private static String kindOf(Class<?> record) {
        return record.getSimpleName().toLowerCase(Locale.ROOT);
    }

    private static Map<String, Object> readMap(Type value, JsonParser in)
            throws IOException, ReflectiveOperationException {
        Map<String, Object> values = new LinkedHashMap<>();
        for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
            in.nextToken();
            values.put(name, Objects.requireNonNull(read(value, in)));
        }
        return values;
    }

    private static List<Object> readList(Type item, JsonParser in) throws IOException, ReflectiveOperationException {
        List<Object> items = new ArrayList<>();
        while (in.nextToken() != JsonToken.END_ARRAY) {
            items.add(Objects.requireNonNull(read(item, in)));
        }
        return List.copyOf(items);
    }

    private static Series readSeries(JsonParser in) throws IOException {
        double[] values = new double[32];
        int size = 0;
        while (in.nextToken() != JsonToken.END_ARRAY) {
            if (size == values.length) {
                values = Arrays.copyOf(values, 2 * size);
            }
            values[size++] = readDouble(in);
        }
        return Series.of(Arrays.copyOf(values, size));
    }

    /** JSON has no infinite numbers, so they travel as text. */
    private static double readDouble(JsonParser in) throws IOException {
        return in.hasToken(JsonToken.VALUE_STRING) ? Double.parseDouble(in.getText()) : in.getDoubleValue();
    }

    private static Object readConstant(Class<?> type, String name) throws IOException {
        for (Object constant : type.getEnumConstants()) {
            if (((Enum<?>) constant).name().equals(name)) {
                return constant;
            }
        }
        throw new IOException(name + " is no " + type.getSimpleName());
    }
}
