package org.fairgrid.agents.internal.equilibrium;

import java.util.List;
import org.fairgrid.agents.Round;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.scenarios.GameSettings;

/** Stops when loads and prices have settled, or when they cycle and the update rule can do nothing more about it. */
final class SettledOrCycling implements StoppingRule {
    private final GameSettings settings;
    private final UpdateRule update;
    private boolean provedDuringCycle;

    SettledOrCycling(GameSettings settings, UpdateRule update) {
        this.settings = settings;
        this.update = update;
    }

    @Override
    public boolean stops(Observation round) {
        return round.reading().settled() || cycles(round);
    }

    /** When loads oscillate, the leader re-optimises its commitment once. If they oscillate again, the game stops. */
    @Override
    public boolean wantsProof(Observation round) {
        boolean cyclesAgain =
                provedDuringCycle && cycles(round) && !round.reading().settled();
        provedDuringCycle |= cycles(round);
        return !cyclesAgain;
    }

    @Override
    public Content.Verdict verdict(List<Round> rounds, Observation last, Content.Dispatched settlement) {
        return Verdicts.of(settings, update.damping(), rounds, last.reading(), last.dispatch(), settlement);
    }

    private boolean cycles(Observation round) {
        return round.reading().cycleLength() > 0 && !update.canDampMore();
    }
}
