/** The entry point of the {@code fairgrid} command. */
@NullMarked
package org.fairgrid.app;

import org.jspecify.annotations.NullMarked;
