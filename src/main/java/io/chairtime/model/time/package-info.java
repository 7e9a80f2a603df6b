/** Minutes, ranges, bitmaps and time zones, and the time that a claim takes. */
@NullMarked
package io.chairtime.model.time;

import org.jspecify.annotations.NullMarked;
