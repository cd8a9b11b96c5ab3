package org.fairgrid.scenarios.internal.importer;

import java.util.function.Consumer;
import org.fairgrid.scenarios.InvalidInputException.Problem;
import org.fairgrid.scenarios.internal.text.Findings;

/**
 * Where an {@link Importer} reports what it finds, so that the user hears of all faults at once.
 *
 * @param notes takes a sentence for each thing that was assumed or left out
 * @param faults takes the problems that refuse the case; they are thrown when the importer returns
 * @param badLimits takes each limit that cannot be used, which the importer then leaves out; a power flow can do without
 *     limits, and every other use refuses the case
 */
public record ImportLog(Consumer<String> notes, Findings faults, Consumer<Problem> badLimits) {
    /** A log in which a bad limit is a fault like any other. */
    public static ImportLog strict(Consumer<String> notes) {
        Findings faults = new Findings();
        return new ImportLog(notes, faults, faults::add);
    }

    /** Returns what an importer gave, unless it also reported a fault. */
    <T> T checked(T result) {
        faults.throwIfAny();
        return result;
    }
}
