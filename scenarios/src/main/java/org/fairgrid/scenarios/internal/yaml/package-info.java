/** Parses YAML into a tree that remembers line numbers, and applies {@code --set} arguments to it. */
@NullMarked
package org.fairgrid.scenarios.internal.yaml;

import org.jspecify.annotations.NullMarked;
