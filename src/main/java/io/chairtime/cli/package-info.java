/** The commands and their flags. */
@NullMarked
package io.chairtime.cli;

import org.jspecify.annotations.NullMarked;
