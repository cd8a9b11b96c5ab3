/** Makes copies of a scenario with some values replaced. */
@NullMarked
package org.fairgrid.analysis.internal.scenario;

import org.jspecify.annotations.NullMarked;
