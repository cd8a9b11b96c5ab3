package org.fairgrid.agents.internal.search;

import java.util.List;
import org.fairgrid.grid.Horizon;
import org.fairgrid.scenarios.GameSettings;
import org.jspecify.annotations.Nullable;

/**
 * What the market knows before a search.
 *
 * @param draw a random number that picks the schedule that happens, or null if the day is settled in expectation
 */
public record SearchSetup(
        Horizon horizon,
        GameSettings settings,
        List<String> followers,
        @Nullable Double draw) {}
