/** Helps this JVM's threads, and the JVM itself, to end cleanly. */
@NullMarked
package org.fairgrid.agents.internal.process;

import org.jspecify.annotations.NullMarked;
