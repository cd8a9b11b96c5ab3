/** Reads dates, times and time zones as people and their programs write them. */
@NullMarked
package org.fairgrid.scenarios.internal.time;

import org.jspecify.annotations.NullMarked;
