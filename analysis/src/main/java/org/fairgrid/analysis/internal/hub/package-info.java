/** What a run reports of followers with devices: their tables, figures and notes. */
@NullMarked
package org.fairgrid.analysis.internal.hub;

import org.jspecify.annotations.NullMarked;
