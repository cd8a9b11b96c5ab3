package org.fairgrid.agents.platform;

import org.jspecify.annotations.Nullable;

/**
 * Why a run broke off.
 *
 * @param party null when the carrier threw
 * @param problem what became of the party, in words that can follow its name, such as "died"
 */
public record Failure(
        @Nullable String party, String problem, @Nullable Throwable cause) {}
