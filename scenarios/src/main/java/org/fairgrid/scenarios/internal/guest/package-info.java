/** Lets the host of a game ask for the part of a scenario that one guest may see. */
@NullMarked
package org.fairgrid.scenarios.internal.guest;

import org.jspecify.annotations.NullMarked;
