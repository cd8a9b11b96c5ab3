/** Says which version and build of FairGrid is running. */
@NullMarked
package org.fairgrid.analysis.internal.version;

import org.jspecify.annotations.NullMarked;
