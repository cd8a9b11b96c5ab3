/** Guards the connections between the processes of a game: it limits a packet's size, and encrypts with a shared key. */
@NullMarked
package org.fairgrid.agents.internal.wire;

import org.jspecify.annotations.NullMarked;
