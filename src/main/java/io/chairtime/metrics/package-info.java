/** The metrics that a node exposes to Prometheus. */
@NullMarked
package io.chairtime.metrics;

import org.jspecify.annotations.NullMarked;
