/** The keys of a scenario file, with a class for each block, and the checks on their values. */
@NullMarked
package org.fairgrid.scenarios.internal.keys;

import org.jspecify.annotations.NullMarked;
