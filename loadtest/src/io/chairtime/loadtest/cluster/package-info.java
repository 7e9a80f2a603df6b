/** Benchmarks and chaos runs against a cluster of real node processes. */
@NullMarked
package io.chairtime.loadtest.cluster;

import org.jspecify.annotations.NullMarked;
