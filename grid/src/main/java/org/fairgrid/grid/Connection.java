package org.fairgrid.grid;

/**
 * The leader's link to an outer grid. Prices are per MWh.
 *
 * @param maxMvar it gives or takes any reactive power up to this
 * @param exportPrice at most the import price
 * @param emissionTPerMwh of what it imports; exports earn no credit
 */
public record Connection(
        String name,
        int bus,
        double maxImportMw,
        double maxExportMw,
        double maxMvar,
        Series importPrice,
        Series exportPrice,
        Series emissionTPerMwh) {}
