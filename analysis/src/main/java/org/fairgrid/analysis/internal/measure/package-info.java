/** Defines the named figures of a run, and says which outputs show each. */
@NullMarked
package org.fairgrid.analysis.internal.measure;

import org.jspecify.annotations.NullMarked;
