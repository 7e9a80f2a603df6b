/** A company's public site: its home and its shop finder. */
@NullMarked
package io.chairtime.site;

import org.jspecify.annotations.NullMarked;
