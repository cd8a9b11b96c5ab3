/** The class game, in which students play the followers: its rooms, their saved events, and what each person sees. */
@NullMarked
package org.fairgrid.app.internal.classroom.room;

import org.jspecify.annotations.NullMarked;
