/** Defines the studies that run by name, with their own tables and figures. */
@NullMarked
package org.fairgrid.analysis.internal.study.builtin;

import org.jspecify.annotations.NullMarked;
