/**
 * Compares Chairtime with three baselines: the bare HTTP server (the "floor"), Redis and Postgres.
 */
@NullMarked
package io.chairtime.loadtest.compare;

import org.jspecify.annotations.NullMarked;
