/** Sends requests at a set rate, and times their answers. */
@NullMarked
package io.chairtime.loadtest.traffic;

import org.jspecify.annotations.NullMarked;
