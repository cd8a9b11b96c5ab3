package org.fairgrid.scenarios.internal.starter;

/**
 * The limits and the load that a starting scenario is written with.
 *
 * @param level the followers' peak, as a multiple of the case's load
 * @param passed whether a trial dispatch served that load within those limits
 */
record StarterFit(StarterLimits limits, double level, boolean passed) {}
