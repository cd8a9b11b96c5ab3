/** The importer for MATPOWER's case files. */
@NullMarked
package org.fairgrid.scenarios.internal.matpower;

import org.jspecify.annotations.NullMarked;
