/** A company's public site: its home, its images and its shop finder. */
@NullMarked
package io.chairtime.site;

import org.jspecify.annotations.NullMarked;
