package org.fairgrid.agents.internal.equilibrium;

import org.fairgrid.scenarios.GameSettings;

/** The two rules by which one game is played. */
public record PlayRules(UpdateRule update, StoppingRule stopping) {
    /** New instances of the rules that the settings ask for. */
    public static PlayRules of(GameSettings settings) {
        UpdateRule update = new Damping(settings);
        return new PlayRules(update, new SettledOrCycling(settings, update));
    }
}
