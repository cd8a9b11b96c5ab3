/**
 * Runs parties as agents on an embedded JADE platform. No other package imports JADE, and this one knows nothing of the
 * game. Its public types serve FairGrid's other packages and JADE; users do not need them.
 */
@NullMarked
package org.fairgrid.agents.platform;

import org.jspecify.annotations.NullMarked;
