/** Writes files into a result folder, so that each appears whole or not at all. */
@NullMarked
package org.fairgrid.analysis.internal.output;

import org.jspecify.annotations.NullMarked;
