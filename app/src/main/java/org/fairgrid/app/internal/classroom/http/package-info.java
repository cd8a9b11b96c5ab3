/** What all of the classroom's routes share: the checks on a request, JSON, refusals, secrets and static files. */
@NullMarked
package org.fairgrid.app.internal.classroom.http;

import org.jspecify.annotations.NullMarked;
