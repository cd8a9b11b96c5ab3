package org.fairgrid.scenarios.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.fairgrid.scenarios.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * A thread-safe cache for reading. It reads each key once, and gives every caller the same notes and the same value or
 * refusal.
 */
public final class Memo<K, V> {
    private record Result<V>(@Nullable V value, @Nullable InvalidInputException refusal, List<String> notes) {}

    private final Map<K, Result<V>> results = new ConcurrentHashMap<>();

    /** Calls the reader unless the key is cached. The reader's argument takes its notes. */
    public V get(K key, Consumer<String> notes, Function<Consumer<String>, V> reader) {
        Result<V> result = results.computeIfAbsent(key, unused -> read(reader));
        result.notes().forEach(notes);
        if (result.refusal() != null) {
            throw result.refusal();
        }
        return Objects.requireNonNull(result.value());
    }

    private Result<V> read(Function<Consumer<String>, V> reader) {
        List<String> notes = new ArrayList<>();
        try {
            return new Result<>(reader.apply(notes::add), null, notes);
        } catch (InvalidInputException e) {
            return new Result<>(null, e, notes);
        }
    }

    public Set<K> keys() {
        return results.keySet();
    }
}
