/**
 * A node's own machine: its data directory, the embedded Postgres and the off-heap cache of days.
 */
@NullMarked
package io.chairtime.store.local;

import org.jspecify.annotations.NullMarked;
