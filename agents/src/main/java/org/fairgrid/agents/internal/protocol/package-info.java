/** Defines the messages that the roles exchange, and writes and reads them as JSON. */
@NullMarked
package org.fairgrid.agents.internal.protocol;

import org.jspecify.annotations.NullMarked;
