/** What rolling operation and its report both need to know. */
@NullMarked
package org.fairgrid.analysis.internal.rolling;

import org.jspecify.annotations.NullMarked;
