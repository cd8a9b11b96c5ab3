/** The commands of {@code fairgrid}, and the options that they share. */
@NullMarked
package org.fairgrid.app.internal.cli;

import org.jspecify.annotations.NullMarked;
