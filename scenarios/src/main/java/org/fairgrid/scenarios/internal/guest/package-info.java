/** Cuts a scenario down to the part that a process which joins a game may see. */
@NullMarked
package org.fairgrid.scenarios.internal.guest;

import org.jspecify.annotations.NullMarked;
