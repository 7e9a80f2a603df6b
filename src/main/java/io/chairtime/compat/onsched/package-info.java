/** The API of OnSched, translated to the application services. */
@NullMarked
package io.chairtime.compat.onsched;

import org.jspecify.annotations.NullMarked;
