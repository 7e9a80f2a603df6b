/** The API of Odys, translated to the application services. */
@NullMarked
package io.chairtime.compat.odys;

import org.jspecify.annotations.NullMarked;
