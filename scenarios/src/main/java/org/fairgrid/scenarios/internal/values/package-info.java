/** The kinds of value that keys of several blocks share: series, and items with a type. */
@NullMarked
package org.fairgrid.scenarios.internal.values;

import org.jspecify.annotations.NullMarked;
