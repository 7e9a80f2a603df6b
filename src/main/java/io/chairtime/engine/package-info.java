/**
 * Decides claims. Each shop is a {@link io.chairtime.engine.Shard} on one event loop, and each of
 * its stylist-days in use is a {@link io.chairtime.engine.StylistDayVerticle} on the same loop.
 */
@NullMarked
package io.chairtime.engine;

import org.jspecify.annotations.NullMarked;
