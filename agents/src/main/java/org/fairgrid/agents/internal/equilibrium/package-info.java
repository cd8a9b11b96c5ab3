/**
 * Decides how play moves towards an equilibrium, and when it ends. The market follows an {@code UpdateRule} and a
 * {@code StoppingRule}, which {@code PlayRules} chooses; the leader follows a {@code CommitmentPolicy}.
 */
@NullMarked
package org.fairgrid.agents.internal.equilibrium;

import org.jspecify.annotations.NullMarked;
