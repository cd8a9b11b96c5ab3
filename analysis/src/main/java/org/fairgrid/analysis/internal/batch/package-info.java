/** Plays many games side by side, and keeps a short record of each. */
@NullMarked
package org.fairgrid.analysis.internal.batch;

import org.jspecify.annotations.NullMarked;
