package org.fairgrid.scenarios.internal.guest;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.fairgrid.scenarios.ScenarioFile;
import org.jspecify.annotations.Nullable;

/** A scenario as each guest may see it. {@link ScenarioFile} supplies the maker, which so stays out of its public face. */
public abstract class GuestCopies {
    private static volatile @Nullable Function<ScenarioFile, GuestCopies> maker;

    public static void makeWith(Function<ScenarioFile, GuestCopies> given) {
        maker = given;
    }

    public static GuestCopies of(ScenarioFile file) {
        return Objects.requireNonNull(maker).apply(file);
    }

    /** The files for {@link ScenarioFile#received}, in the process that plays these followers. */
    public abstract Map<String, String> filesFor(List<String> followers);
}
