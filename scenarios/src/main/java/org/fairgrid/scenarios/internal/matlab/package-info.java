/** Evaluates the subset of MATLAB that case files are written in, with no access to files or programs. */
@NullMarked
package org.fairgrid.scenarios.internal.matlab;

import org.jspecify.annotations.NullMarked;
