/** Declares keys and their types. Checking, defaults, the resolved YAML and the JSON Schema all follow from that. */
@NullMarked
package org.fairgrid.scenarios.internal.schema;

import org.jspecify.annotations.NullMarked;
