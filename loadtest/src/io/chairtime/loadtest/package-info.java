/** Load runs and benchmarks. {@code loadtest/run} starts them. */
@NullMarked
package io.chairtime.loadtest;

import org.jspecify.annotations.NullMarked;
