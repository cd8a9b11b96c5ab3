/** Followers with devices: what they own, what they declare of it, and what running it costs them. */
@NullMarked
package org.fairgrid.market.hub;

import org.jspecify.annotations.NullMarked;
