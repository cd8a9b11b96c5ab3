package org.fairgrid.analysis.rolling;

/**
 * The periods of one game, counted from 0.
 *
 * @param next the first period that is not carried out, but left to the next game
 * @param end the first period that the game does not see
 */
public record Window(int from, int next, int end) {}
