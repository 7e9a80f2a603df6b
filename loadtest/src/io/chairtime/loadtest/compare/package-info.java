/** Chairtime beside the floor, Redis and Postgres. */
@NullMarked
package io.chairtime.loadtest.compare;

import org.jspecify.annotations.NullMarked;
