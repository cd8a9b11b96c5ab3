package org.fairgrid.scenarios.internal.keys;

import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.Objects;
import org.fairgrid.scenarios.BehaviourSpec;
import org.fairgrid.scenarios.internal.text.Place;
import org.jspecify.annotations.Nullable;

/**
 * Lets the readers call the constructor of {@link BehaviourSpec}. That constructor checks nothing, so it is not public;
 * the class hands it over when it is initialised.
 */
public final class BehaviourSpecs {
    private static volatile @Nullable Factory factory;

    /** The constructor's signature. */
    public interface Factory {
        BehaviourSpec create(String type, Map<String, Object> parameters, Place place, String path);
    }

    private BehaviourSpecs() {}

    public static void setFactory(Factory constructor) {
        factory = constructor;
    }

    static BehaviourSpec create(String type, Map<String, Object> parameters, Place place, String path) {
        try {
            MethodHandles.lookup().ensureInitialized(BehaviourSpec.class);
        } catch (IllegalAccessException e) {
            throw new LinkageError("BehaviourSpec must be public", e);
        }
        return Objects.requireNonNull(factory).create(type, parameters, place, path);
    }
}
