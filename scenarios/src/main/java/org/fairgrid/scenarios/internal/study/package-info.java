/** Reads a study file, and makes the scenario of each of its runs. */
@NullMarked
package org.fairgrid.scenarios.internal.study;

import org.jspecify.annotations.NullMarked;
