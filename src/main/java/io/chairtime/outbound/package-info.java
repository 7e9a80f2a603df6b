/** HTTP calls to other systems. */
@NullMarked
package io.chairtime.outbound;

import org.jspecify.annotations.NullMarked;
