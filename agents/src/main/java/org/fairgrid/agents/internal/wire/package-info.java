/** The bytes between the processes of a game: how large a packet may be, and how a shared key guards it. */
@NullMarked
package org.fairgrid.agents.internal.wire;

import org.jspecify.annotations.NullMarked;
