/**
 * What nodes agree on through Postgres: leases, the time, shared keys, and what to drop from
 * memory.
 */
@NullMarked
package io.chairtime.store.node;

import org.jspecify.annotations.NullMarked;
