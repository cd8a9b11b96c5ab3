package org.fairgrid.grid;

import java.util.List;

/**
 * The leader's carbon cost over the horizon. Below the quota it sells allowances at the first price.
 *
 * @param thresholdsT tonnes above the quota at which the next price starts; one fewer than the prices
 * @param pricesPerT never falling; empty when carbon is free
 */
public record CarbonTiers(double quotaT, List<Double> thresholdsT, List<Double> pricesPerT) {
    public static final CarbonTiers FREE = new CarbonTiers(0, List.of(), List.of());

    public CarbonTiers {
        thresholdsT = List.copyOf(thresholdsT);
        pricesPerT = List.copyOf(pricesPerT);
    }

    public double cost(double emissionsT) {
        double cost = pricesPerT.isEmpty() ? 0 : pricesPerT.get(0) * (emissionsT - quotaT);
        for (int k = 0; k < thresholdsT.size(); k++) {
            double priceRise = pricesPerT.get(k + 1) - pricesPerT.get(k);
            cost += priceRise * Math.max(0, emissionsT - quotaT - thresholdsT.get(k));
        }
        return cost;
    }
}
