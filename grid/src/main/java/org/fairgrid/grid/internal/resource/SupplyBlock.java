package org.fairgrid.grid.internal.resource;

/**
 * A range of output in the merit order, over which the marginal cost rises linearly from {@code lowPrice} to {@code
 * highPrice}. A plant's output is the sum over its blocks, so only its first block carries its minimum.
 */
public record SupplyBlock(double minMw, double maxMw, double lowPrice, double highPrice, double tonnesPerMwh) {
    /** Clean power that is used before any other. */
    public static SupplyBlock mustTake(double mw) {
        return new SupplyBlock(0, mw, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, 0);
    }

    /** A range with one marginal cost. */
    public static SupplyBlock flat(double minMw, double maxMw, double price, double tonnesPerMwh) {
        return new SupplyBlock(minMw, maxMw, price, price, tonnesPerMwh);
    }

    public boolean isMustTake() {
        return highPrice == Double.NEGATIVE_INFINITY;
    }

    /**
     * The output at a price.
     *
     * @param shareIfTied how far a block with one marginal cost is loaded when the price equals that cost
     */
    public double mwAt(double price, double shareIfTied) {
        double loaded = lowPrice == highPrice
                ? (price == lowPrice ? shareIfTied : price > lowPrice ? 1 : 0)
                : Math.max(0, Math.min(1, (price - lowPrice) / (highPrice - lowPrice)));
        return minMw + loaded * (maxMw - minMw);
    }
}
