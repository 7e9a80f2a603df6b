/** Checks, re-encodes and serves logos and photos. */
@NullMarked
package io.chairtime.site.images;

import org.jspecify.annotations.NullMarked;
