/** Measures a node that has just started. */
@NullMarked
package io.chairtime.loadtest.restart;

import org.jspecify.annotations.NullMarked;
