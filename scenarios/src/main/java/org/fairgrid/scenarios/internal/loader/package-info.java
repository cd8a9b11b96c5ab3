/** Loads a whole scenario from a file, a built-in name or text, and writes it out again with all defaults. */
@NullMarked
package org.fairgrid.scenarios.internal.loader;

import org.jspecify.annotations.NullMarked;
