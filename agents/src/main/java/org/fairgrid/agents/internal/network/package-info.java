/** Simulates the links between the parties, with their delays and faults, and repeats requests that get lost. */
@NullMarked
package org.fairgrid.agents.internal.network;

import org.jspecify.annotations.NullMarked;
