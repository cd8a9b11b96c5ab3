/** The lab, in which a browser changes a scenario's settings and watches it being played. */
@NullMarked
package org.fairgrid.app.internal.classroom.lab;

import org.jspecify.annotations.NullMarked;
