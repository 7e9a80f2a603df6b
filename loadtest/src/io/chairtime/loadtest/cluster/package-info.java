/** Runs against a cluster of real processes: hand-overs timed, and faults injected. */
@NullMarked
package io.chairtime.loadtest.cluster;

import org.jspecify.annotations.NullMarked;
