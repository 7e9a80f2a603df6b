/** One shop in memory: the commands that it accepts, and the handlers that carry them out. */
@NullMarked
package io.chairtime.engine.shop;

import org.jspecify.annotations.NullMarked;
