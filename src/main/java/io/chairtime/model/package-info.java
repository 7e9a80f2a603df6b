/**
 * The rules of booking, with no I/O and no clock of their own.
 *
 * <p>A bare {@code long} that names a point in time is an epoch minute, unless its name ends in
 * {@code Millis}. Every range includes its {@code from} and excludes its {@code to}.
 */
@NullMarked
package io.chairtime.model;

import org.jspecify.annotations.NullMarked;
