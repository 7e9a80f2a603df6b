/**
 * Gives each shop a {@link io.chairtime.engine.Shard} on one event loop, and loads, unloads and
 * hands over shops.
 */
@NullMarked
package io.chairtime.engine;

import org.jspecify.annotations.NullMarked;
