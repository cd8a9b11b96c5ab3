package org.fairgrid.grid;

import org.jspecify.annotations.Nullable;

/**
 * How far a proof of the leader's schedule has come.
 *
 * @param work so far: each program solved counts the periods in it
 * @param gap between the best schedule and the bound so far; null until there are both
 */
public record ProofProgress(long work, @Nullable Double gap) {}
