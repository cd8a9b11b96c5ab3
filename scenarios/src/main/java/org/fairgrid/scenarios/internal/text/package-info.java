/** Decodes input files, reads numbers, and collects and words the problems that readers report. */
@NullMarked
package org.fairgrid.scenarios.internal.text;

import org.jspecify.annotations.NullMarked;
