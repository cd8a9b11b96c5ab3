/** Loads networks through importers, one for each file format. To add a format, start at {@code Importer}. */
@NullMarked
package org.fairgrid.scenarios.internal.importer;

import org.jspecify.annotations.NullMarked;
