/** Builds a node from its settings, and starts and stops its parts in order. */
@NullMarked
package io.chairtime.node;

import org.jspecify.annotations.NullMarked;
