/** The model of a follower with devices: its balances, its best plan, and the checks of a plan and of the devices. */
@NullMarked
package org.fairgrid.market.internal.hub;

import org.jspecify.annotations.NullMarked;
