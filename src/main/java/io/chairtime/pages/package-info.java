/** Serves the pages, which are static files that call the public API like any other client. */
@NullMarked
package io.chairtime.pages;

import org.jspecify.annotations.NullMarked;
