/**
 * What a follower can do, and what that costs it. The rest of FairGrid knows a follower through {@link FollowerModel}
 * and {@link FollowerLimits}, which it gets from {@link FollowerKinds}. The kind that is built in curtails and shifts
 * load.
 */
@NullMarked
package org.fairgrid.market.internal.follower;

import org.jspecify.annotations.NullMarked;
