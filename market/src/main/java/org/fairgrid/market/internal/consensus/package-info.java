/** The numerical parts of ADMM: its iterates, its penalty parameters and the methods that accelerate it. */
@NullMarked
package org.fairgrid.market.internal.consensus;

import org.jspecify.annotations.NullMarked;
