/** Works out what followers pay at given prices, and how fairly that burden falls. */
@NullMarked
package org.fairgrid.market.internal.billing;

import org.jspecify.annotations.NullMarked;
