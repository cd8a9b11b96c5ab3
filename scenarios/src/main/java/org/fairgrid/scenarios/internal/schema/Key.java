package org.fairgrid.scenarios.internal.schema;

/**
 * The one declaration of a key. Reading, messages, the resolved scenario and the manual's tables all come from it.
 *
 * @param fallback for {@code DEFAULTED} the default in YAML; for {@code DERIVED} what happens without it, in words
 */
public record Key<T>(
        String name, ValueType<T> type, Presence presence, String fallback, String unit, String description) {
    public enum Presence {
        REQUIRED,
        DEFAULTED,
        DERIVED
    }
}
