/** Behaviours that learn from day to day how far to respond, by trial and error. */
@NullMarked
package org.fairgrid.agents.internal.learning;

import org.jspecify.annotations.NullMarked;
