/**
 * Runs the leader's dispatch from start to end: it calls the search, repairs and audits the schedule, and reports the
 * result. The offered {@code Dispatcher} and {@code JointDispatch} delegate to it.
 */
@NullMarked
package org.fairgrid.grid.internal.dispatch;

import org.jspecify.annotations.NullMarked;
