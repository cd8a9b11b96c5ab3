/** The network in per-unit form, the spread of loads over its buses, and the AC power flow. */
@NullMarked
package org.fairgrid.grid.internal.network;

import org.jspecify.annotations.NullMarked;
