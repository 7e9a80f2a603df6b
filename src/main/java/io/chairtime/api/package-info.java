/**
 * Chairtime's own API, under {@code /v1}. It translates, and has no rules of its own. The packages
 * below hold the routes of each area.
 */
@NullMarked
package io.chairtime.api;

import org.jspecify.annotations.NullMarked;
