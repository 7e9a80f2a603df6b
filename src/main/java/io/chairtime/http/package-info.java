/**
 * The HTTP server that every API shares: routing, size and rate limits, permission checks, and
 * reading and writing JSON.
 */
@NullMarked
package io.chairtime.http;

import org.jspecify.annotations.NullMarked;
