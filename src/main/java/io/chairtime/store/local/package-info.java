/**
 * What a node keeps on its own machine: the data directory, the embedded Postgres and the off-heap
 * store of resting days.
 */
@NullMarked
package io.chairtime.store.local;

import org.jspecify.annotations.NullMarked;
