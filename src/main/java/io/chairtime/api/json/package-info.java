/** The JSON that the routes of several areas read and write. */
@NullMarked
package io.chairtime.api.json;

import org.jspecify.annotations.NullMarked;
