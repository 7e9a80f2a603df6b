/** The API of Booxi, translated to the application services. */
@NullMarked
package io.chairtime.compat.booxi;

import org.jspecify.annotations.NullMarked;
