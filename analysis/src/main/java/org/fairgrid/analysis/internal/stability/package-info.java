/**
 * Predicts whether play is stable near an equilibrium, from the eigenvalues of the map from loads to replies. Start at
 * {@code Linearisation}.
 */
@NullMarked
package org.fairgrid.analysis.internal.stability;

import org.jspecify.annotations.NullMarked;
