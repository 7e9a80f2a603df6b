/** What a node tells Prometheus. */
@NullMarked
package io.chairtime.metrics;

import org.jspecify.annotations.NullMarked;
