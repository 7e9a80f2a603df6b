/** The HTTP front that every API stands behind: limits, access policies, JSON in and out. */
@NullMarked
package io.chairtime.http;

import org.jspecify.annotations.NullMarked;
