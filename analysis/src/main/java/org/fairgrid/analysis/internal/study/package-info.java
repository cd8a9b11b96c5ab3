/** Plays a study's runs, keeps their rows, and computes and reports their statistics. */
@NullMarked
package org.fairgrid.analysis.internal.study;

import org.jspecify.annotations.NullMarked;
