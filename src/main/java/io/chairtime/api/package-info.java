/** Chairtime's own API, under {@code /v1}. It translates, and has no rules of its own. */
@NullMarked
package io.chairtime.api;

import org.jspecify.annotations.NullMarked;
