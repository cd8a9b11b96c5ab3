package org.fairgrid.grid.internal.resource;

import java.util.Optional;
import org.fairgrid.grid.Schedule;
import org.fairgrid.solver.ConicProgram;

/**
 * One plant of the leader, as the dispatch sees it. It takes three forms, which must describe the same limits and
 * costs:
 *
 * <ul>
 * <li>{@link ResourceVariables}, in a program over the whole horizon;
 * <li>{@link PricedResource}, in one period alone, for the lower bounds of the commitment search;
 * <li>{@link ResourcePlan}, in a finished schedule.
 * </ul>
 *
 * <p>A priced form that overstates a cost, or leaves out something that the plant can do, makes a false proof.
 */
public interface Resource {
    /** Marks a period whose discrete decision has not been taken. The program relaxes that decision. */
    char OPEN = '?';

    /** Marks a period in which the plant may only take power from the network. */
    char ONLY_TAKE = 't';

    /** Marks a period in which the plant may only give power to the network. */
    char ONLY_GIVE = 'g';

    Nameplate nameplate();

    /**
     * Adds the plant's variables, limits and linear costs for every period. Every variable needs finite bounds, since
     * the simplex method solves the same rows.
     *
     * @param decisions a character for each period: {@link #OPEN}, or how its {@linkplain ResourceVariables#choice
     *     choice} was made
     */
    ResourceVariables addTo(ConicProgram program, PowerBase base, String decisions);

    /** The plant in one period, with the constraints that link its periods replaced by their prices. */
    PricedResource priced(PowerBase base, Multipliers multipliers, int period);

    /** The part of the plant's Lagrangian bound that belongs to no period, in money. */
    double pricedConstant(Multipliers multipliers);

    /** Finds the plant's own part of a schedule. */
    ResourcePlan planIn(Schedule schedule);

    /** The output that the leader can avoid only by stopping the plant or by paying a penalty. */
    double inflexibleMw(int period);

    /** What the leader is paid for each MWh that the plant gives in a period, after carbon; 0 if it has to pay. */
    default double rewardPerMwh(int period, double carbonPricePerT) {
        return 0;
    }

    /** A sentence for the user, if the plant cannot keep to its own limits whatever the network does. */
    Optional<String> contradiction(String decisions);
}
