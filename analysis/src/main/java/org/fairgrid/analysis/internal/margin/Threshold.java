package org.fairgrid.analysis.internal.margin;

/**
 * A value of the key at which play starts or stops settling.
 *
 * @param low with {@code high}, the neighbouring values that were played; with randomness, the 95% interval
 * @param stableBelow whether play settles below the value
 */
record Threshold(double value, double low, double high, boolean stableBelow) {}
