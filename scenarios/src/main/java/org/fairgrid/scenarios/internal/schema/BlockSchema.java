package org.fairgrid.scenarios.internal.schema;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The keys of one kind of block, in the order in which they are declared and written. */
public final class BlockSchema {
    private final Map<String, Key<?>> keys = new LinkedHashMap<>();

    public <T> Key<T> required(String name, ValueType<T> type, String unit, String description) {
        return add(new Key<>(name, type, Key.Presence.REQUIRED, "", unit, description));
    }

    public <T> Key<T> optional(String name, ValueType<T> type, String defaultYaml, String unit, String description) {
        return add(new Key<>(name, type, Key.Presence.DEFAULTED, defaultYaml, unit, description));
    }

    /** A key whose default depends on other values, or which may stay without a value. */
    public <T> Key<T> derived(String name, ValueType<T> type, String rule, String unit, String description) {
        return add(new Key<>(name, type, Key.Presence.DERIVED, rule, unit, description));
    }

    public Key<Block> block(String name, BlockSchema shape, String description) {
        return optional(name, ValueTypes.block(shape), "{}", "", description);
    }

    public Key<List<Block>> blocks(String name, BlockSchema shape, String description) {
        return optional(name, ValueTypes.blocks(shape), "[]", "", description);
    }

    public List<Key<?>> keys() {
        return List.copyOf(keys.values());
    }

    public Set<String> names() {
        return Collections.unmodifiableSet(keys.keySet());
    }

    private <T> Key<T> add(Key<T> key) {
        keys.put(key.name(), key);
        return key;
    }
}
