/** What FairGrid knows of its own process. */
@NullMarked
package org.fairgrid.agents.internal.process;

import org.jspecify.annotations.NullMarked;
