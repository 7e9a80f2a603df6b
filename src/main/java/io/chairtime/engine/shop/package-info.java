/** One shop in memory: the commands that it takes, and the handlers that decide them. */
@NullMarked
package io.chairtime.engine.shop;

import org.jspecify.annotations.NullMarked;
