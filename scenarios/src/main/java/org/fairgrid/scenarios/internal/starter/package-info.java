/** Makes the starting scenario of {@code fairgrid init} from a case. */
@NullMarked
package org.fairgrid.scenarios.internal.starter;

import org.jspecify.annotations.NullMarked;
