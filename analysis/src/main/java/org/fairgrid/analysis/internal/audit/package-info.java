/** Searches for the lies by which followers and cartels gain, and reports them. */
@NullMarked
package org.fairgrid.analysis.internal.audit;

import org.jspecify.annotations.NullMarked;
