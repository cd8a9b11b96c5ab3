/** Attributes the emissions of a dispatch to the loads, pro rata or along the power flows. */
@NullMarked
package org.fairgrid.market.internal.carbon;

import org.jspecify.annotations.NullMarked;
