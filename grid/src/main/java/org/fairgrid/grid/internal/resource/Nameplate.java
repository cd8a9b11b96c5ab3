package org.fairgrid.grid.internal.resource;

/**
 * The facts about a plant that hold in every period.
 *
 * @param bus the user's number for it
 * @param sizeMw a rough size of its power, by which the flows on nearby lines are scaled
 * @param maxIntakeMw the most active power that it can take from the network
 * @param priceAtMinPerMwh the rough size of its cost at its least output, which scales penalties; 0 if it buys no
 *     energy
 * @param priceAtMaxPerMwh the same at its greatest output, which scales the floor of the gap
 */
public record Nameplate(
        String name,
        int bus,
        double sizeMw,
        double maxIntakeMw,
        double minMvar,
        double maxMvar,
        double priceAtMinPerMwh,
        double priceAtMaxPerMwh) {}
