package org.fairgrid.market.internal.follower;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Values by name that keep the order in which they were given, so that no result depends on hash order. */
public final class Named {
    private Named() {}

    public static <T> Map<String, T> copyOf(Map<String, T> values) {
        return map(values, (name, value) -> value);
    }

    public static <T, R> Map<String, R> map(Map<String, T> values, BiFunction<String, T, R> change) {
        return of(values.entrySet(), Map.Entry::getKey, entry -> change.apply(entry.getKey(), entry.getValue()));
    }

    public static <T, R> Map<String, R> of(Collection<T> items, Function<T, String> name, Function<T, R> value) {
        Map<String, R> named = new LinkedHashMap<>();
        items.forEach(item -> named.put(name.apply(item), Objects.requireNonNull(value.apply(item))));
        return Collections.unmodifiableMap(named);
    }
}
