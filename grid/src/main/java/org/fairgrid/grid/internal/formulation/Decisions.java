package org.fairgrid.grid.internal.formulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.fairgrid.grid.internal.plant.GeneratorResource;
import org.fairgrid.grid.internal.resource.Resource;

/**
 * The discrete decisions that have been taken. Each resource has a character for each period: '0' or '1' for a
 * generator, {@link Resource#ONLY_TAKE} or {@link Resource#ONLY_GIVE} for the mode of a store, or else {@link
 * Resource#OPEN}.
 *
 * @param units the number of generators, which come first
 */
public record Decisions(List<String> byResource, int units) {
    public Decisions {
        byResource = List.copyOf(byResource);
    }

    /** Takes only the decisions that users' schedules and initial states force. */
    public static Decisions open(PerUnitSystem system) {
        return committed(
                system,
                system.units.stream().map(GeneratorResource::forcedCommitment).toList());
    }

    /** Takes a commitment, and leaves every mode open. */
    public static Decisions committed(PerUnitSystem system, List<String> commitment) {
        if (commitment.size() != system.units.size()) {
            throw new IllegalArgumentException(
                    "a commitment of " + commitment.size() + " units for " + system.units.size() + " generators");
        }
        List<String> byResource = new ArrayList<>(commitment);
        String open = String.valueOf(Resource.OPEN).repeat(system.periods);
        byResource.addAll(Collections.nCopies(system.resources.size() - system.units.size(), open));
        return new Decisions(byResource, system.units.size());
    }

    public List<String> commitment() {
        return byResource.subList(0, units);
    }

    public char at(int resource, int period) {
        return byResource.get(resource).charAt(period);
    }

    /** Whether a complete commitment agrees with the decisions taken. */
    public boolean allows(List<String> commitment) {
        for (int g = 0; g < units; g++) {
            if (!commitment.get(g).matches(byResource.get(g).replace(Resource.OPEN, '.'))) {
                return false;
            }
        }
        return true;
    }

    /** Whether every generator's state is decided in every period. */
    public boolean isCommitted() {
        return commitment().stream().allMatch(states -> states.indexOf(Resource.OPEN) < 0);
    }
}
