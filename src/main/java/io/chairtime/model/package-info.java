/**
 * The rules of booking, with no I/O and no clock of their own. This package has the few types that
 * every layer uses, such as errors, pages and ids.
 *
 * <p>Here and in the packages below, a bare {@code long} that names a point in time is an epoch
 * minute, unless its name ends in {@code Millis}. Every range includes its {@code from} and
 * excludes its {@code to}.
 */
@NullMarked
package io.chairtime.model;

import org.jspecify.annotations.NullMarked;
