/**
 * The stylist-days of one shop. Each day in use is a {@link
 * io.chairtime.engine.day.StylistDayVerticle} on the shop's event loop.
 */
@NullMarked
package io.chairtime.engine.day;

import org.jspecify.annotations.NullMarked;
