/** Solves the quadratic program of a follower's best response, and checks that the answer is optimal. */
@NullMarked
package org.fairgrid.market.internal.response;

import org.jspecify.annotations.NullMarked;
